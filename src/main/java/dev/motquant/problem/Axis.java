package dev.motquant.problem;

import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values that one remembered number can take, and where a grid on them should be close.
 *
 * @param low no path of the domain gives less
 * @param centre and {@code spread} say where the likely values lie. No proof depends on them.
 * @param atoms values that many paths share, such as a cap
 */
public record Axis(double low, double high, double centre, double spread, double[] atoms) {

    /** The nodes widen in proportion to their distance from the centre. So many spreads make one unit of that scale. */
    private static final double SPAN = 8;

    /** A value is an atom if one sample in so many has it. */
    private static final int COMMON = 50;

    /** The axis of a number whose likely values are like these. */
    static Axis of(double low, double high, double[] samples) {
        double[] sorted =
                Arrays.stream(samples).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return new Axis(low, high, (low + high) / 2, (high - low) / SPAN, sorted);
        }
        double median = sorted[sorted.length / 2];
        double spread = Vectors.norm(Arrays.stream(sorted).map(v -> v - median).toArray()) / sorted.length;
        int run = Math.max(1, sorted.length / COMMON);
        double[] atoms = IntStream.range(run, sorted.length)
                .filter(k -> sorted[k] == sorted[k - run])
                .mapToDouble(k -> sorted[k])
                .toArray();
        return new Axis(low, high, median, spread, Sorted.union(atoms));
    }

    /** The nodes of the grid that has these on each of its axes. With no axis there is one. */
    public static int count(double[][] nodes) {
        return Arrays.stream(nodes).mapToInt(axis -> axis.length).reduce(1, (a, b) -> a * b);
    }

    /** The same likely values, within another range. The nodes of the two coincide where both reach. */
    Axis within(double from, double to) {
        return new Axis(from, to, centre, spread, atoms);
    }

    /** The same with more atoms, except those that differ from one already there only by rounding. */
    Axis with(double[] others) {
        double[] all = atoms;
        for (double other : others) {
            all = Sorted.distance(all, other) > 1e-9 * spread ? Sorted.union(all, new double[] {other}) : all;
        }
        return new Axis(low, high, centre, spread, all);
    }

    /** Increasing nodes from end to end, about {@code count} of them within 27 spreads of the centre. */
    public double[] nodes(int count) {
        double unit = spread > 0 ? spread : (high - low) / SPAN / SPAN;
        if (!(unit > 0) || low == high) {
            return Sorted.union(new double[] {low, high});
        }
        // A range of many orders of magnitude would take all the nodes.
        double least = Math.max(unit, 1e-6 * Math.max(high - centre, centre - low));
        double step = SPAN / count;
        int reach = (int) Math.ceil(Math.log(2e6) / step);
        double[] fixed = Sorted.union(
                new double[] {low, high},
                Arrays.stream(atoms).filter(atom -> atom > low && atom < high).toArray());
        double[] graded = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k -> centre + least * Math.sinh(k * step))
                .filter(node -> node > low && node < high && Sorted.distance(fixed, node) > least * step / 4)
                .toArray();
        return Sorted.union(fixed, graded);
    }
}
