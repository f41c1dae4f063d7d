package dev.motquant.measure;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * Covariance matrices, singular ones included. Each asset is first measured in its own deviation, so that no answer
 * depends on units.
 */
public final class Covariances {

    private Covariances() {}

    /** The covariance of the assets times their factors. */
    public static double[][] scaled(double[][] covariance, double[] factors) {
        double[][] scaled = new double[factors.length][factors.length];
        for (int k = 0; k < factors.length; k++) {
            for (int l = 0; l < factors.length; l++) {
                scaled[k][l] = covariance[k][l] * (factors[k] * factors[l]);
            }
        }
        return scaled;
    }

    /**
     * A direction v with vᵀAv &lt; 0 beyond rounding, if the symmetric matrix A is not positive semidefinite.
     *
     * @param units the deviation of each asset, against which rounding is judged
     */
    public static Optional<double[]> negativeDirection(double[][] matrix, double[] units) {
        double[] inverse = inverses(units);
        EigenDecompositionSymmetric eigen = eigen(scaled(matrix, inverse));
        int last = units.length - 1;
        if (eigen.getEigenvalue(last) >= -Roundoff.COMPUTED * units.length) {
            return Optional.empty();
        }
        double[] direction = eigen.getEigenvector(last).toArray();
        Arrays.setAll(direction, k -> direction[k] * inverse[k]);
        return Optional.of(direction);
    }

    /** A matrix R of shape (d, rank) with R Rᵀ = covariance. Its columns come in falling order of importance. */
    public static double[][] root(double[][] covariance) {
        double[] units = deviations(covariance);
        EigenDecompositionSymmetric eigen = eigen(scaled(covariance, inverses(units)));
        int rank = (int) Arrays.stream(eigen.getEigenvalues())
                .filter(value -> value > Roundoff.COMPUTED)
                .count();
        double[][] root = new double[units.length][rank];
        for (int j = 0; j < rank; j++) {
            double[] vector = eigen.getEigenvector(j).toArray();
            for (int k = 0; k < units.length; k++) {
                root[k][j] = units[k] * vector[k] * Math.sqrt(eigen.getEigenvalue(j));
            }
        }
        return root;
    }

    /** The standard deviation of each asset. */
    public static double[] deviations(double[][] covariance) {
        return IntStream.range(0, covariance.length)
                .mapToDouble(k -> Math.sqrt(Math.max(0, covariance[k][k])))
                .toArray();
    }

    static boolean isDiagonal(double[][] covariance) {
        int d = covariance.length;
        return IntStream.range(0, d * d).allMatch(i -> i / d == i % d || covariance[i / d][i % d] == 0);
    }

    private static double[] inverses(double[] units) {
        return Arrays.stream(units).map(unit -> unit > 0 ? 1 / unit : 1).toArray();
    }

    private static EigenDecompositionSymmetric eigen(double[][] symmetric) {
        return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(symmetric, false), Roundoff.COMPUTED, true);
    }

    /** The covariance of two different assets under a law. */
    public static double entry(Law law, int k, int l) {
        double[] means = law.means();
        if (law instanceof MultiNormalLaw normal) {
            return normal.covariance()[k][l];
        }
        if (law instanceof MultiLognormalLaw lognormal) {
            return means[k] * means[l] * Math.expm1(lognormal.logCovariance()[k][l]);
        }
        if (law instanceof DiscreteMeasure atoms) {
            return atoms.covariance(k, l);
        }
        if (law instanceof MultiMixtureLaw mixture) {
            double sum = 0;
            for (int c = 0; c < mixture.weights().length; c++) {
                Law component = mixture.components().get(c);
                double[] own = component.means();
                sum += mixture.weights()[c] * (entry(component, k, l) + (own[k] - means[k]) * (own[l] - means[l]));
            }
            return sum;
        }
        // What is left is a product of independent assets.
        return 0;
    }

    /** The covariance of independent assets with these variances. */
    public static double[][] diagonal(double[] variances) {
        double[][] matrix = new double[variances.length][variances.length];
        for (int k = 0; k < variances.length; k++) {
            matrix[k][k] = variances[k];
        }
        return matrix;
    }
}
