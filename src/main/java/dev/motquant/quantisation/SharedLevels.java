package dev.motquant.quantisation;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Quantile levels that several dates share. A level u is held as a key, −1/u up to the median and 1/(1 − u) above it,
 * which rises with u and keeps the digits of both tails.
 */
public final class SharedLevels {

    /** Levels this close, as a share of their tail, differ only by rounding. */
    private static final double SAME_LEVEL = 4e-13;

    private SharedLevels() {}

    /** The levels at which a law passes the edges of its cells. Empty cells have none. */
    public static QuantileLevels of(LineLaw law, Intervals cells) {
        return fromKeys(keys(law, cells));
    }

    /** The ranges between the edges of all these. */
    public static QuantileLevels union(List<QuantileLevels> all) {
        if (all.stream()
                .allMatch(levels -> Arrays.equals(levels.masses(), all.get(0).masses()))) {
            return all.get(0);
        }
        return fromKeys(all.stream()
                .flatMapToDouble(levels ->
                        IntStream.range(1, levels.size()).mapToDouble(i -> key(levels.below(i), levels.above(i))))
                .toArray());
    }

    /** Each range cut into equal parts. */
    static QuantileLevels divided(QuantileLevels levels, int parts) {
        double[] masses = new double[levels.size() * parts];
        Arrays.setAll(masses, i -> levels.masses()[i / parts] / parts);
        return QuantileLevels.of(masses);
    }

    /** The cell of each range, where no range lies across an edge. */
    static int[] cells(QuantileLevels levels, LineLaw law, Intervals cells) {
        double[] keys = keys(law, cells);
        int[] found = new int[levels.size()];
        for (int i = 0; i < found.length; i++) {
            double half = 0.5 * levels.masses()[i];
            found[i] = Sorted.countBelow(keys, key(levels.below(i) + half, levels.above(i + 1) + half));
        }
        return found;
    }

    private static double[] keys(LineLaw law, Intervals cells) {
        return Arrays.stream(cells.edges())
                .map(edge -> key(law.cdf(edge), law.survival(edge)))
                .toArray();
    }

    private static double key(double below, double above) {
        return below <= above ? -1 / Math.abs(below) : 1 / Math.abs(above);
    }

    private static QuantileLevels fromKeys(double[] keys) {
        DoubleStream.Builder masses = DoubleStream.builder();
        double previous = Double.NEGATIVE_INFINITY;
        for (double key : Sorted.union(keys)) {
            if (Math.abs(key) < 1 / Roundoff.NEGLIGIBLE && between(previous, key) > SAME_LEVEL / Math.abs(key)) {
                masses.add(between(previous, key));
                previous = key;
            }
        }
        return QuantileLevels.of(
                masses.add(between(previous, Double.POSITIVE_INFINITY)).build().toArray());
    }

    private static double between(double from, double to) {
        return (from < 0 && to > 0 ? 1 + 1 / from : 1 / from) - 1 / to;
    }
}
