package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.Curtain;
import dev.motquant.coupling.DiscreteChain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * {@linkplain MartingaleQuantisation Martingale quantisation} of two laws on the line, with the event {Y = X} as a cell of
 * its own:
 *
 * <pre>
 * Xₙ = E[X | X ∈ Pᵢ ∩ Qⱼ, Y = X] = Yₙ     where Y = X,
 * Xₙ = E[X | X ∈ Pᵢ, Y ≠ X],   Yₙ = E[Y | X ∈ Pᵢ, Y ∈ Qⱼ, Y ≠ X]     elsewhere.
 * </pre>
 *
 * <p>The coupling leaves the common mass μ ∧ ν where it is, and takes (μ − ν)⁺ to (ν − μ)⁺ by the left curtain. The mass
 * that stays has the same atom on both dates, so the discrete problem lets it stay too.
 *
 * <p>The two remainders are first made discrete on fine pieces, cut wherever the densities or the distribution functions
 * cross. On each piece the difference of the call prices is then monotone and bends one way. So moving a piece's mass to
 * its mean cannot take that difference below zero, and the remainders stay in convex order.
 */
public final class StayingQuantisation {

    /** The pieces that each law adds to the cells. */
    private static final int FINE = 400;

    /** A mass and its first moment. */
    private record Lump(double mass, double moment) {

        Lump plus(Lump other) {
            return new Lump(mass + other.mass, moment + other.moment);
        }

        Lump minus(Lump other) {
            return new Lump(mass - other.mass, moment - other.moment);
        }

        /** With its mean held in an interval, out of which only rounding takes it. */
        Lump within(double a, double b) {
            return new Lump(mass, mass * Math.max(a, Math.min(b, moment / mass)));
        }
    }

    private final TreeMap<Long, Lump> staying = new TreeMap<>();
    private final List<Lump> leaving = new ArrayList<>();
    private final List<Lump> arriving = new ArrayList<>();

    private StayingQuantisation() {}

    /** The measures of two laws in convex order, on each date's cells. */
    public static List<DiscreteMeasure> of(
            LineLaw first, LineLaw second, Intervals from, Intervals to, Monitor monitor) {
        StayingQuantisation parts = new StayingQuantisation();
        double[] cuts = cuts(first, second, from, to);
        for (int j = 0; j <= cuts.length; j++) {
            double a = j == 0 ? Double.NEGATIVE_INFINITY : cuts[j - 1];
            double b = j == cuts.length ? Double.POSITIVE_INFINITY : cuts[j];
            long cells = (long) from.cell(b) * to.size() + to.cell(b);
            Lump one = atom(first, b);
            Lump other = atom(second, b);
            parts.add(between(first, a, b).minus(one), between(second, a, b).minus(other), cells, Math.nextUp(a), b);
            parts.add(one, other, cells, b, b);
        }
        DiscreteMeasure still = measure(List.copyOf(parts.staying.values()));
        if (parts.leaving.isEmpty() || parts.arriving.isEmpty()) {
            return List.of(still, still);
        }
        List<DiscreteMeasure> moving = List.of(measure(parts.leaving), measure(parts.arriving));
        double mass = Arrays.stream(moving.get(0).weights()).sum();
        Coupling curtain = new DiscreteChain(moving, List.of(Curtain.left(moving.get(0), moving.get(1))));
        return MartingaleQuantisation.of(curtain, List.of(from, to), monitor).measures().stream()
                .map(moved -> DiscreteMeasure.onLine(
                        join(still.axes()[0], moved.axes()[0]),
                        join(
                                still.weights(),
                                Arrays.stream(moved.weights())
                                        .map(share -> share * mass)
                                        .toArray())))
                .toList();
    }

    /** Parts the two laws' masses on one piece into the smaller, which stays, and the rest. */
    private void add(Lump one, Lump other, long cells, double a, double b) {
        boolean leaves = one.mass > other.mass;
        Lump common = leaves ? other : one;
        Lump rest = (leaves ? one : other).minus(common);
        if (common.mass > 0) {
            staying.merge(cells, common.within(a, b), Lump::plus);
        }
        if (rest.mass > Roundoff.COMPUTED * Math.abs(common.mass)) {
            (leaves ? leaving : arriving).add(rest.within(a, b));
        }
    }

    private static double[] cuts(LineLaw first, LineLaw second, Intervals from, Intervals to) {
        QuantileLevels levels = QuantileLevels.denseInTails(FINE);
        double[] probes = Sorted.union(
                from.edges(),
                to.edges(),
                first.knots(),
                second.knots(),
                UQuantisation.edges(first, levels),
                UQuantisation.edges(second, levels));
        double[] bends = Sorted.union(probes, crossings(probes, x -> second.density(x) - first.density(x)));
        return Sorted.union(bends, crossings(bends, x -> second.cdf(x) - first.cdf(x)));
    }

    /** Where a function that is continuous between the probes changes sign. */
    private static double[] crossings(double[] probes, DoubleUnaryOperator f) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (int j = 1; j < probes.length; j++) {
            double low = Math.nextUp(probes[j - 1]);
            double high = Math.nextDown(probes[j]);
            double sign = Math.signum(f.applyAsDouble(low));
            if (low < high && sign * f.applyAsDouble(high) < 0) {
                for (int halving = 0; halving < 52; halving++) {
                    double middle = (low + high) / 2;
                    boolean before = sign * f.applyAsDouble(middle) > 0;
                    low = before ? middle : low;
                    high = before ? high : middle;
                }
                found.add(high);
            }
        }
        return found.build().toArray();
    }

    private static Lump between(LineLaw law, double a, double b) {
        return new Lump(law.mass(a, b), law.moment(a, b));
    }

    private static Lump atom(LineLaw law, double price) {
        return Double.isFinite(price) ? new Lump(law.atom(price), law.atom(price) * price) : new Lump(0, 0);
    }

    private static DiscreteMeasure measure(List<Lump> lumps) {
        return DiscreteMeasure.onLine(
                lumps.stream().mapToDouble(lump -> lump.moment / lump.mass).toArray(),
                lumps.stream().mapToDouble(Lump::mass).toArray());
    }

    private static double[] join(double[] one, double[] other) {
        return Stream.of(one, other).flatMapToDouble(Arrays::stream).toArray();
    }
}
