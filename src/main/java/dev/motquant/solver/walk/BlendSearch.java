package dev.motquant.solver.walk;

import dev.motquant.certificate.BackwardInduction;
import dev.motquant.certificate.ProofGrid;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.PrimalDual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One bound by Dantzig–Wolfe decomposition. A static hedge gives a {@link Policy}, and so a bound. The best mixture of the
 * policies so far is a model, and its duals are the next hedge to try. They are kept in a box around the best, or they
 * would swing from one extreme to another. Amounts are in the payoff's scale, and signed so that the bound is a minimum.
 */
final class BlendSearch {

    static double P(String name, double value) { return Double.parseDouble(System.getProperty(name, "" + value)); }
    static final boolean LOG = Boolean.getBoolean("log");

    /** The distance from the best hedge to the best model on the mesh, as a share of the bound. */
    private static final double GAP = P("gap", 3e-3);

    private static final int MOST_ROUNDS = (int) P("rounds", 300);

    /** In multiplications, or work that takes as long. It is about 20 seconds. */
    private static final double MOST_WORK = P("work", 2e11);

    /** The mixture is found with no box once in so many rounds. */
    private static final int PERIOD = (int) P("period", 5);

    private static final double FIRST_BOX = P("box", 0.2);

    /** What missing a row by 1 costs where there is no box. */
    private static final double PENALTY = 1e3;

    private final MemoryClaim claim;
    private final MemoryMesh mesh;
    private final CentralLaws laws;
    private final Side side;
    private final Monitor monitor;
    private final QuoteRows quotes;
    private final BlendMaker maker;
    private List<PriceRange> ranges;

    private List<Blend> pool = new ArrayList<>();

    /** A static hedge with its policy, and the bound that they give. */
    private record Trial(double[] statics, double[] units, Policy policy, double value) {}

    private Trial best;

    /** The latest mixture with no box, which meets the rows. */
    private Blend mixture;

    private double box = FIRST_BOX;
    private double work;
    private int steps;
    long tDp, tRun, tLp;

    BlendSearch(MemoryMesh mesh, CentralLaws laws, Side side, Monitor monitor) {
        this.mesh = mesh;
        this.laws = laws;
        this.side = side;
        this.monitor = monitor;
        claim = mesh.claim;
        quotes = new QuoteRows(claim.timeline, laws);
        maker = new BlendMaker(mesh, quotes, laws.model, monitor);
        ranges = IntStream.range(1, claim.scales.length)
                .mapToObj(c -> claim.problem.knownPrices().get(c - 1).range().over(claim.scales[c]))
                .toList();
        mixture = maker.central;
        pool.add(mixture);
        best = straddles(0);
    }

    Proposal proposal() {
        long t0 = System.nanoTime();
        for (double sold = 0.125; sold < 10; sold *= 2) {
            Trial trial = straddles(sold);
            best = trial.value > best.value ? trial : best;
            if (trial.value < best.value) { break; }
        }
        pool.addAll(maker.of(best.policy, best.policy.slope));
        int round = 0;
        while (round < MOST_ROUNDS && work < MOST_WORK) {
            step();
            if (++round % PERIOD == 0) {
                mix(false);
                if (LOG) System.out.printf("%s r%d lb %.5g ub %.5g true %.5g box %.2g rows %d pool %d steps %d work %.2g dp %.1f run %.1f lp %.1f%n", side, round, best.value * claim.scales[0], price(mixture) * claim.scales[0], price(diluted()) * claim.scales[0], box, quotes.count(), pool.size(), steps, work, tDp / 1e9, tRun / 1e9, tLp / 1e9);
                if (gap() < P("rowsAt", 0.1) * size()) {
                    addRows();
                }
                if (gap() < GAP * size() && price(diluted()) - best.value < 1.5 * GAP * size()) {
                    break;
                }
            }
        }
        for (int pass = 0; pass < 12; pass++) {
            mix(true);
            if (LOG) System.out.printf("  final ub %.5g true %.5g rows %d%n", price(mixture) * claim.scales[0], price(diluted()) * claim.scales[0], quotes.count());
            if (price(diluted()) - price(mixture) < GAP / 10 * size() || !addRows()) {
                break;
            }
        }
        long t1 = System.nanoTime();
        Model model = maker.model(diluted(), laws.model, monitor);
        Polyline[] lines = quotes.lines(claim.timeline, Vectors.times(claim.scales[0], best.statics));
        double[] units = new double[ranges.size()];
        Arrays.setAll(units, c -> best.units[c] * claim.scales[0] / claim.scales[1 + c]);
        MemoryHedge hedge = StaticHedge.of(claim, side, t -> lines[t].values, units, (int) P("R", 800));
        System.out.printf("%s rounds %d lb %.5g ub %.5g rows %d steps %d work %.2g moves %.2g dp %.1f run %.1f lp %.1f search %.1f model %.1f size %d%n", side, round, best.value * claim.scales[0] * claim.discount(), price(diluted()) * claim.scales[0] * claim.discount(), quotes.count(), steps, work, (double) maker.moves, tDp / 1e9, tRun / 1e9, tLp / 1e9, (t1 - t0) / 1e9, (System.nanoTime() - t1) / 1e9, model.dates().stream().mapToInt(Model.Moves::size).sum());
        for (String r : System.getProperty("Rs", "").split(",")) if (!r.isEmpty()) {
            long t2 = System.nanoTime();
            MemoryHedge h = new MemoryHedge(side, 0, hedge.holdings(), hedge.quantities(), Integer.parseInt(r));
            double v = BackwardInduction.completed(claim, h, monitor).cost(claim.problem);
            System.out.printf("   %s R=%s boxes %.2g: %.5g in %.1f s%n", side, r, new ProofGrid(claim, h.holdings(), h.resolution()).boxes(), v, (System.nanoTime() - t2) / 1e9);
        }
        if (Boolean.getBoolean("psi")) for (int t = 0; t < claim.dates(); t++) { int d = t; QuotedOptions q = claim.timeline.get(t);
            System.out.println(side + " " + q.expiry.name() + " n=" + mesh.prices[t].length + " rows=" + mesh.rows[t].length + " " + q.lower + ".." + q.upper + " strikes " + q.knots[1] + ".." + q.knots[q.knots.length - 2] + " " + DoubleStream.of(q.lower, 1000, 2000, 3000, 4000, 5000, 6000, 6500, 7000, 7500, 8000, 9000, 12000, 20000, q.upper).mapToObj(x -> "%.3g".formatted(lines[d].at(x))).toList()); }
        return new Proposal(model, hedge, new Effort(steps, 0, 0, 0));
    }

    private boolean addRows() {
        double excess = Math.max(price(maker.central) - price(mixture), size());
        return quotes.addMissed(mixture.laws, maker.central.laws, GAP / 10 * size() / excess);
    }

    private Blend diluted() {
        double share = quotes.dilution(mixture.laws, maker.central.laws);
        return Blend.mix(List.of(mixture, maker.central), new double[] {1 - share, share});
    }

    private double price(Blend blend) {
        double missed = IntStream.range(0, ranges.size()).mapToDouble(c -> ranges.get(c).miss(blend.paid[1 + c])).sum();
        return side.sign() * blend.paid[0] + PENALTY * missed;
    }

    private double gap() {
        return Math.max(price(mixture) - best.value, GAP / 10 * size());
    }

    private double size() {
        return claim.size(best.value * claim.scales[0]) / claim.scales[0];
    }

    /** With no options against it, a policy would jump to the ends of the domain. Sold straddles make that dear. */
    private Trial straddles(double sold) {
        double[] values = quotes.dates.stream()
                .flatMapToDouble(date -> Arrays.stream(date.rows.knots())
                        .map(knot -> -sold * Math.hypot(1, (knot - 1) / claim.widths[date.date]) / quotes.dates.size()))
                .toArray();
        return trial(quotes.atKnots(values, 0), new double[ranges.size()]);
    }

    private Trial trial(double[] statics, double[] units) {
        double[] weights = new double[1 + units.length];
        Arrays.setAll(weights, c -> c == 0 ? side.sign() : -units[c - 1]);
        tDp -= System.nanoTime();
        Policy policy = new Policy(mesh, quotes.lines(claim.timeline, statics), weights, monitor);
        tDp += System.nanoTime();
        double known = IntStream.range(0, units.length).mapToDouble(c -> ranges.get(c).worth(units[c])).sum();
        return new Trial(statics, units, policy, policy.value + quotes.worth(statics) + known);
    }

    private InteriorPath path(double reach, double gap) {
        double[] centre = DoubleStream.concat(
                        DoubleStream.concat(DoubleStream.of(best.policy.value, best.policy.slope), Arrays.stream(best.units)),
                        Arrays.stream(quotes.atRows(best.statics)))
                .toArray();
        double[] limits = DoubleStream.concat(
                        DoubleStream.generate(() -> reach).limit(BlendProgram.FIRST_KNOWN + (long) ranges.size()),
                        quotes.dates.stream().flatMapToDouble(date -> Arrays.stream(date.rows.knots())
                                .map(knot -> reach * (1 + Math.abs(knot - 1) / claim.widths[date.date]))))
                .toArray();
        BlendProgram program = new BlendProgram(pool, side.sign(), quotes, ranges, centre, limits);
        cost = program.work();
        return new InteriorPath(program.start(gap));
    }
    double cost;

    private void step() {
        tLp -= System.nanoTime();
        InteriorPath path = path(box, P("mu", 5) * Math.min(gap(), 10));
        path.follow(worth -> Math.max(P("loose", 0.7) * (worth - best.value), GAP / 100 * size()), P("miss", 1), monitor.aside());
        tLp += System.nanoTime();
        steps += path.steps;
        work += path.steps * cost;
        double[] duals = path.point.duals;
        int first = BlendProgram.FIRST_KNOWN;
        double[] units = new double[ranges.size()];
        Arrays.setAll(units, c -> Double.isFinite(ranges.get(c).worth(duals[first + c])) ? duals[first + c] : 0);
        Trial trial = trial(quotes.atKnots(duals, first + units.length), units);
        double hoped = path.point.worth() - best.value;
        double gained = trial.value - best.value;
        if (gained > 0) {
            best = trial;
        }
        if (gained > P("good", 0.5) * hoped) {
            box *= 1.5;
        } else if (hoped < P("lo", 0.15) * gap()) {
            box *= 1.3;
        } else if (gained <= 0 && hoped > P("hi", 0.4) * gap()) {
            box *= 0.85;
        }
        prune(path.point);
        tRun -= System.nanoTime();
        pool.addAll(maker.of(trial.policy, duals[1]));
        tRun += System.nanoTime();
    }

    /** The lightest blends become one, so the latest solution stays within reach. */
    private void prune(PrimalDual<?> point) {
        int room = (int) Math.max(P("pool", 800), P("perRow", 2) * quotes.count());
        if (pool.size() <= room) {
            return;
        }
        double[] masses = Arrays.copyOf(point.masses, pool.size());
        double least = Arrays.stream(masses).sorted().toArray()[pool.size() - room];
        List<Blend> kept = new ArrayList<>();
        for (int b = 0; b < masses.length; b++) {
            if (masses[b] >= least || pool.get(b).equals(maker.central) || pool.get(b).equals(mixture)) {
                kept.add(pool.get(b));
                masses[b] = 0;
            }
        }
        if (Vectors.norm(masses) > 0) {
            kept.add(Blend.mix(pool, Vectors.times(1 / Vectors.norm(masses), masses)));
        }
        pool = kept;
    }

    private void mix(boolean closely) {
        tLp -= System.nanoTime();
        InteriorPath path = path(PENALTY, 10 * Math.min(gap(), 10));
        path.follow(worth -> Math.max(closely ? 0 : 0.1 * (worth - best.value), GAP / 20 * size()), closely ? 1e-9 : 1e-6, monitor.aside());
        tLp += System.nanoTime();
        steps += path.steps;
        work += path.steps * cost;
        mixture = Blend.fairMix(pool, Arrays.copyOf(path.point.masses, pool.size()));
        pool.add(mixture);
    }
}
