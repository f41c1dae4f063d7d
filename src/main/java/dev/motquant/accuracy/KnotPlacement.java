package dev.motquant.accuracy;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.payoff.Switches.Switch;
import dev.motquant.quantisation.SharedKnots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places one asset's knots on all dates. Some are required: the laws' atoms, the claims' kinks, and both sides of their
 * jumps. The rest follow the {@link PayoffProfile}s, on a lattice where the claims need one.
 */
public final class KnotPlacement {

    /** The knots beside a jump lie this share of the spacing from it. */
    private static final double BESIDE = 1e-3;

    /** An ordinary knot gives way to a required one within this share of the spacing, unless it is on a lattice. */
    private static final double CROWDED = 0.25;

    /** A gathered tail within this share of its law's spread from the end of the support stands for that end. */
    private static final double CLOSE = 0.02;

    /** Required knots closer than this share of the spacing are one. */
    private static final double COINCIDENT = 1e-7;

    /** This share of the knots at each end only moves to the nearest lattice point. In between, all points are used. */
    private static final double TAIL_KNOTS = 0.12;

    /** On more dates, each takes the required knots of so many neighbours only. A drift would give it a strike for each date. */
    private static final int FEW_DATES = 24;

    private static final int NEIGHBOURS = 2;

    private final List<Payoff> claims;
    private final List<PayoffProfile> profiles;
    private final boolean[] given;
    private final double[] growth;
    private final MovingStrikes moving;
    private final double accuracy;

    /** Dates that are {@code given} keep their own atoms. */
    public KnotPlacement(
            int asset,
            List<Payoff> claims,
            List<Law> laws,
            boolean[] given,
            double[] growth,
            FixedStrikes thresholds,
            double accuracy) {
        this.claims = claims;
        this.given = given;
        this.growth = growth;
        profiles = PayoffProfile.of(asset, claims, laws, thresholds);
        moving = MovingStrikes.of(asset, claims, laws, growth, thresholds);
        this.accuracy = accuracy;
    }

    /** The share of the claims that no number of knots brings into sight. */
    public double hidden() {
        return TailCut.of(profiles, given, accuracy, Integer.MAX_VALUE, 0).hidden();
    }

    /** Each date's measure on about this many knots. */
    public List<DiscreteMeasure> measures(int count, boolean ordered) {
        int summed = claims.stream()
                .filter(claim -> claim.steps().isEmpty())
                .mapToInt(Payoff::longestSum)
                .max()
                .orElse(0);
        TailCut cut = TailCut.of(profiles, given, accuracy, count, summed);
        SharedKnots quantiser =
                new SharedKnots(profiles.stream().map(PayoffProfile::law).toList(), growth, cut.lower(), cut.upper());
        double[] ordinary = new KnotDensity(profiles, given, growth, quantiser).knots(count);
        KnotLattice lattice = lattice(ordinary);
        List<double[]> required = IntStream.range(0, given.length)
                .mapToObj(t -> required(t, count, ordinary, quantiser))
                .toList();
        double[][] knots = new double[given.length][0];
        open().forEach(t -> knots[t] = knots(t, ordinary, required, lattice, quantiser));
        return quantiser.quantise(knots, ordered);
    }

    private @Nullable KnotLattice lattice(double[] ordinary) {
        int from = tailKnots(ordinary);
        int to = ordinary.length - 1 - from;
        if (to <= from) {
            return null;
        }
        double spacing = (ordinary[to] - ordinary[from]) / (to - from);
        if (moving.leaveTheDiagonal() && !moving.logarithmic()) {
            return moving.lattice(spacing);
        }
        if (moving.leaveTheDiagonal() && ordinary[from] > 0) {
            return moving.lattice(Math.log(ordinary[to] / ordinary[from]) / (to - from));
        }
        boolean mayAverage = given.length > 2
                && claims.stream().anyMatch(claim -> claim.steps().isEmpty())
                && profiles.stream().allMatch(profile -> profile.thresholds().isEmpty());
        return mayAverage ? KnotLattice.forSums(spacing, given.length) : null;
    }

    private static int tailKnots(double[] ordinary) {
        return (int) Math.ceil(TAIL_KNOTS * ordinary.length);
    }

    /** The knots that one date asks for, in its own prices, with the atoms first. */
    private double[] required(int date, int count, double[] ordinary, SharedKnots quantiser) {
        PayoffProfile profile = profiles.get(date);
        DoubleStream.Builder knots = DoubleStream.builder();
        Arrays.stream(heaviest(date, count)).forEach(knots);
        List<Switch> switches = new ArrayList<>(profile.thresholds());
        switches.addAll(struckAtAtoms(date, count / 4));
        for (Switch found : switches) {
            double beside = BESIDE * growth[date] * spacing(ordinary, found.below() / growth[date]);
            if (found.jump()) {
                knots.add(found.below() - beside).add(found.above() + beside);
            } else {
                knots.add(found.above());
            }
        }
        // A knot at the end of a bounded support keeps that date's mass inside it. One just beyond keeps the mass
        // of the other dates outside.
        LineLaw law = profile.law();
        for (int outwards : new int[] {-1, 1}) {
            double end = outwards < 0 ? quantiser.lowest(date) : quantiser.highest(date);
            double beside = BESIDE * growth[date] * spacing(ordinary, end / growth[date]);
            double bound = outwards < 0 ? law.lower() : law.upper();
            if (!given[date] && law.atom(bound) == 0 && Math.abs(bound - end) < CLOSE * law.spread()) {
                knots.add(end).add(end + outwards * beside);
            }
        }
        return knots.build().toArray();
    }

    private double[] heaviest(int date, int most) {
        LineLaw law = profiles.get(date).law();
        double[] atoms = law.atoms();
        return atoms.length <= most
                ? atoms
                : Arrays.stream(atoms)
                        .filter(atom -> law.atom(atom) * most >= 2)
                        .toArray();
    }

    /** From an atom of the date before, a strike that moves with the earlier price is a threshold. */
    private List<Switch> struckAtAtoms(int date, int most) {
        List<Switch> found = new ArrayList<>();
        for (Payoff claim : claims) {
            if (date > 0 && claim.assets() == 1) {
                for (double atom : heaviest(date - 1, most)) {
                    claim.steps()
                            .map(steps -> new Switches(steps.get(date - 1))
                                    .along(
                                            new double[][] {{atom}, {0}},
                                            1,
                                            0,
                                            profiles.get(date).prices()))
                            .ifPresent(found::addAll);
                }
            }
        }
        return found;
    }

    /** Every date has the knots that the others require, so that mass can stay on them. */
    private double[] knots(
            int date,
            double[] ordinary,
            List<double[]> required,
            @Nullable KnotLattice lattice,
            SharedKnots quantiser) {
        double scale = growth[date];
        TreeSet<Double> knots = new TreeSet<>();
        // Scaling may round an end to just inside the date's own tail, which would then get a second knot beside it.
        double lowest = Math.min(scale * ordinary[0], quantiser.lowest(date));
        double highest = Math.max(scale * ordinary[ordinary.length - 1], quantiser.highest(date));
        IntStream.range(0, given.length)
                .filter(t -> given.length <= FEW_DATES || given[t] || Math.abs(t - date) <= NEIGHBOURS)
                .boxed()
                .sorted(Comparator.comparing(t -> t != date))
                .flatMapToDouble(t -> Arrays.stream(required.get(t)).map(knot -> knot * (scale / growth[t])))
                .forEachOrdered(knot -> admit(knots, knot, COINCIDENT * scale * spacing(ordinary, knot / scale)));
        TreeSet<Double> kept = new TreeSet<>(knots);
        DoubleStream inner =
                Arrays.stream(ordinary, 1, Math.max(1, ordinary.length - 1)).map(knot -> knot * scale);
        if (lattice != null) {
            int from = tailKnots(ordinary);
            inner = DoubleStream.concat(
                    inner.map(knot -> lattice.nearest(date, knot)),
                    lattice.between(date, scale * ordinary[from], scale * ordinary[ordinary.length - 1 - from]));
            lowest = end(lattice, date, lowest, false);
            highest = end(lattice, date, highest, true);
        }
        for (double knot : inner.toArray()) {
            double room = (lattice == null ? CROWDED : BESIDE / 2) * scale * spacing(ordinary, knot / scale);
            if (knot > lowest && knot < highest && isClear(knots, knot, room)) {
                kept.add(knot);
            }
        }
        kept.add(lowest);
        kept.add(highest);
        return kept.stream().mapToDouble(knot -> knot + 0.0).toArray();
    }

    /** An outermost knot moves out to the lattice, if that is still among the prices that the laws allow. */
    private double end(KnotLattice lattice, int date, double price, boolean up) {
        double moved = lattice.beyond(date, price, up);
        boolean allowed = open().anyMatch(t -> {
            LineLaw law = profiles.get(t).law();
            double own = moved * growth[t] / growth[date];
            return own > law.lower() && own < law.upper();
        });
        return allowed ? moved : price;
    }

    private static void admit(NavigableSet<Double> knots, double knot, double room) {
        if (isClear(knots, knot, room)) {
            knots.add(knot);
        }
    }

    private static boolean isClear(NavigableSet<Double> knots, double knot, double room) {
        return knots.subSet(knot - room, true, knot + room, true).isEmpty();
    }

    /** The width of the cell around a price, or of the nearest. */
    private static double spacing(double[] knots, double price) {
        int above = Math.max(1, Math.min(knots.length - 1, Sorted.countBelow(knots, price)));
        return knots.length < 2 ? 0 : knots[above] - knots[above - 1];
    }

    /** The dates that are quantised. */
    private IntStream open() {
        return IntStream.range(0, given.length).filter(t -> !given[t]);
    }
}
