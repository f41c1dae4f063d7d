package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The hedge that fits the cost best in least squares when the dates are independent. It is where the search starts.
 *
 * <p>What a hedge replicates has the same price in every model, so only the remainder makes the problem hard. For a
 * payoff such as (y − x)² nothing remains, and this hedge is already optimal.
 *
 * @param dual the fit to +c
 * @param remainder the mean size of what the fit leaves
 */
record Regression(double[] dual, double remainder) {

    /** Keeps the covariance invertible where assets move as one. */
    private static final double RIDGE = 1e-13;

    static Regression of(CostTable table, Monitor monitor) {
        int n = table.n;
        // Under a relaxed martingale, trading has a cost and replicates nothing.
        int slopes = table.budget.amount() > 0 ? 0 : table.d;
        double[][] moments = moments(table, slopes, monitor);
        for (double[] moment : moments) {
            double mean = Vectors.dot(table.a, moment); // The part that all rows share belongs to ψ.
            Arrays.setAll(moment, i -> moment[i] - mean);
        }
        double[] dual = Arrays.copyOf(moments[0], table.unknowns());
        double[][] inverse = slopes == 0 ? new double[0][] : inverseCovariance(table);
        for (int k = 0; k < slopes; k++) {
            for (int i = 0; i < n; i++) {
                for (int l = 0; l < slopes; l++) {
                    dual[(1 + k) * n + i] += inverse[k][l] * moments[1 + l][i];
                }
                dual[i] += dual[(1 + k) * n + i] * table.x[k][i];
            }
        }
        return new Regression(dual, remainder(table, dual, monitor));
    }

    /** Σⱼ bⱼcᵢⱼ, then Σⱼ bⱼcᵢⱼyⱼ on each axis. */
    private static double[][] moments(CostTable table, int slopes, Monitor monitor) {
        double[][] weights = new double[1 + slopes][];
        weights[0] = table.b;
        for (int k = 0; k < slopes; k++) {
            weights[1 + k] = weighted(table, k);
        }
        double[][] moments = new double[1 + slopes][table.n];
        int bands = table.bands(table.n);
        Parallel.forEach(bands, band -> {
            for (int i = table.n * band / bands; i < table.n * (band + 1) / bands; i++) {
                monitor.checkpoint();
                for (Tile tile : table.tiles) {
                    for (int k = 0; k <= slopes; k++) {
                        moments[k][i] += Vectors.dot(tile.cost()[i], 0, weights[k], tile.start(), tile.width());
                    }
                }
            }
        });
        return moments;
    }

    private static double[] weighted(CostTable table, int axis) {
        double[] weighted = new double[table.m];
        Arrays.setAll(weighted, j -> table.b[j] * table.y[axis][j]);
        return weighted;
    }

    private static double[][] inverseCovariance(CostTable table) {
        double[][] covariance = new double[table.d][table.d];
        for (int k = 0; k < table.d; k++) {
            double[] weighted = weighted(table, k);
            Arrays.setAll(covariance[k], l -> Vectors.dot(weighted, table.y[l]));
            covariance[k][k] += RIDGE;
        }
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getSolver()
                .getInverse()
                .getData();
    }

    /** It only sets a scale, so some hundreds of the columns will do. */
    private static double remainder(CostTable table, double[] dual, Monitor monitor) {
        int stride = Math.max(1, table.m / 200);
        double[] reduced = new double[table.n];
        double sum = 0;
        double mass = 0;
        for (int j = 0; j < table.m; j++) {
            mass += table.b[j];
            if ((j + 1) % stride == 0 || j == table.m - 1 || mass > 0.01) {
                monitor.checkpoint();
                for (int i = 0; i < table.n; i++) {
                    reduced[i] = table.cost(i, j) - table.payout(dual, i, j);
                }
                double mean = Vectors.dot(table.a, reduced);
                for (int i = 0; i < table.n; i++) {
                    sum += mass * table.a[i] * Math.abs(reduced[i] - mean);
                }
                mass = 0;
            }
        }
        return sum;
    }
}
