package dev.motquant.partition;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of the points nearest to each centre, in several dimensions. Cell i belongs to centre i. */
public final class Voronoi implements Partition {

    /** The size of the lattice that bounds the diameters. */
    private static final int PROBES = 4096;

    private final double[][] centres;

    /** The search runs outwards along the axis on which the centres spread most, and stops when that alone is far. */
    private final int axis;

    private final int[] order;
    private final double[] along;

    /** Takes centres of shape (n, d). */
    public Voronoi(double[][] centres) {
        this.centres = centres;
        int widest = IntStream.range(0, centres[0].length)
                .boxed()
                .max(Comparator.comparingDouble(k -> range(centres, k)))
                .orElseThrow();
        axis = widest;
        order = IntStream.range(0, centres.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> centres[i][widest]))
                .mapToInt(Integer::intValue)
                .toArray();
        along = Arrays.stream(order).mapToDouble(i -> centres[i][widest]).toArray();
    }

    /** At most this many cells, at a local minimum of the mean squared error under a sample of the law. */
    public static Voronoi optimal(DiscreteMeasure sample, int cells, Monitor monitor) {
        return new Voronoi(Lloyd.centres(sample, cells, monitor));
    }

    private static double range(double[][] points, int k) {
        var statistics = Arrays.stream(points).mapToDouble(point -> point[k]).summaryStatistics();
        return statistics.getMax() - statistics.getMin();
    }

    @Override
    public int size() {
        return centres.length;
    }

    @Override
    public int cell(double[] point) {
        int start = Sorted.countBelow(along, point[axis]);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 1; step >= -1; step -= 2) {
            for (int s = step > 0 ? start : start - 1; s >= 0 && s < order.length; s += step) {
                double gap = along[s] - point[axis];
                if (gap * gap > least) {
                    break;
                }
                double square = squaredDistance(point, centres[order[s]]);
                if (square < least || (square == least && order[s] < best)) {
                    least = square;
                    best = order[s];
                }
            }
        }
        return best;
    }

    @Override
    public List<Intervals> axes() {
        return List.of();
    }

    /**
     * Twice a radius that covers each cell. Every point of the box is within r of a lattice point g, so a cell can reach
     * it only if its centre is within 2r of being the nearest to g.
     */
    @Override
    public double[] diameters(double[] lower, double[] upper) {
        int d = lower.length;
        double diagonal = Math.sqrt(squaredDistance(lower, upper));
        double[] diameters = new double[size()];
        if (Double.isInfinite(diagonal)) {
            Arrays.fill(diameters, diagonal);
            return diameters;
        }
        int side = (int) Math.pow(PROBES + 0.5, 1.0 / d);
        double r = diagonal / (2 * side);
        double[] probe = new double[d];
        for (int index = 0, probes = (int) Math.pow(side, d); index < probes; index++) {
            for (int k = 0, rest = index; k < d; k++, rest /= side) {
                probe[k] = lower[k] + (upper[k] - lower[k]) * (rest % side + 0.5) / side;
            }
            double nearest = Math.sqrt(squaredDistance(probe, centres[cell(probe)]));
            for (int j = 0; j < diameters.length; j++) {
                if (squaredDistance(probe, centres[j]) <= (nearest + 2 * r) * (nearest + 2 * r)) {
                    diameters[j] = Math.max(diameters[j], Math.min(diagonal, 2 * (nearest + r)));
                }
            }
        }
        return diameters;
    }

    /** The cells of the stretched centres. */
    @Override
    public Voronoi scaled(double[] factors) {
        return new Voronoi(Arrays.stream(centres)
                .map(centre -> IntStream.range(0, centre.length)
                        .mapToDouble(k -> centre[k] * factors[k])
                        .toArray())
                .toArray(double[][]::new));
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
