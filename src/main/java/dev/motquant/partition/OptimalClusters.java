package dev.motquant.partition;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Roundoff;

/**
 * The best quantiser of a discrete law on the line, by dynamic programming over runs of atoms. The best start of the
 * last run never falls as its end rises, so each cell costs O(n log n).
 */
final class OptimalClusters {

    private static final long MAX_TABLE = 2_000_000;

    /** The mass and the centred moment of the first i atoms. */
    private final double[] mass;

    private final double[] moment;

    private OptimalClusters(DiscreteLaw law) {
        int n = law.points().length;
        mass = new double[n + 1];
        moment = new double[n + 1];
        for (int i = 0; i < n; i++) {
            mass[i + 1] = mass[i] + law.weights()[i];
            moment[i + 1] = moment[i] + law.weights()[i] * (law.points()[i] - law.mean());
        }
    }

    static boolean affordable(DiscreteLaw law, int cells) {
        return law.points().length <= cells || (long) law.points().length * cells <= MAX_TABLE;
    }

    static Intervals optimal(DiscreteLaw law, int cells) {
        double[] points = law.points();
        int n = points.length;
        if (n <= cells) {
            return Intervals.around(points);
        }
        OptimalClusters clusters = new OptimalClusters(law);
        double[] best = new double[n + 1];
        for (int end = 1; end <= n; end++) {
            best[end] = clusters.explained(0, end);
        }
        int[][] starts = new int[cells][n + 1];
        for (int cell = 1; cell < cells; cell++) {
            double[] better = new double[n + 1];
            clusters.extend(best, better, starts[cell], cell + 1, n, cell, n - 1);
            best = better;
        }
        double[] edges = new double[cells - 1];
        for (int cell = cells - 1, end = n; cell > 0; cell--) {
            end = starts[cell][end];
            edges[cell - 1] = Intervals.between(points[end - 1], points[end]);
        }
        return new Intervals(edges);
    }

    /** Adds one run for each end in [from, to], given that its best start lies in [earliest, latest]. */
    private void extend(double[] best, double[] better, int[] starts, int from, int to, int earliest, int latest) {
        if (from > to) {
            return;
        }
        int end = (from + to) >>> 1;
        better[end] = Double.NEGATIVE_INFINITY;
        for (int start = earliest; start <= Math.min(latest, end - 1); start++) {
            double value = best[start] + explained(start, end);
            if (value > better[end]) {
                better[end] = value;
                starts[end] = start;
            }
        }
        extend(best, better, starts, from, end - 1, earliest, starts[end]);
        extend(best, better, starts, end + 1, to, starts[end], latest);
    }

    /** The variance that one run keeps. The error is the law's variance less the sum of these. */
    private double explained(int start, int end) {
        double weight = mass[end] - mass[start];
        double sum = moment[end] - moment[start];
        return weight > Roundoff.ARITHMETIC ? sum * sum / weight : 0;
    }
}
