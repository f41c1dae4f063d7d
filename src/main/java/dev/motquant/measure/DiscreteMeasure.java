package dev.motquant.measure;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * Finitely many atoms with weights that sum to 1. Atoms keep the order that they were given in; they may repeat, and
 * a weight may be zero. The arrays are shared, and nobody writes to them.
 *
 * @param axes {@code axes[k][i]} is the price of asset k at atom i
 * @param weights the mass of each atom
 */
public record DiscreteMeasure(double[][] axes, double[] weights) implements Law {

    public static DiscreteMeasure onLine(double[] points, double[] weights) {
        return new DiscreteMeasure(new double[][] {points}, weights);
    }

    /** The number of atoms. */
    public int size() {
        return weights.length;
    }

    @Override
    public int dimension() {
        return axes.length;
    }

    public double[] point(int atom) {
        double[] point = new double[axes.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = axes[k][atom];
        }
        return point;
    }

    @Override
    public double[] means() {
        double[] means = new double[axes.length];
        for (int k = 0; k < means.length; k++) {
            means[k] = expectation(axes[k]);
        }
        return means;
    }

    @Override
    public DiscreteLaw margin(int asset) {
        return DiscreteLaw.of(axes[asset], weights);
    }

    @Override
    public DiscreteMeasure scaled(double[] factors) {
        double[][] moved = new double[axes.length][];
        Arrays.setAll(
                moved, k -> Arrays.stream(axes[k]).map(x -> x * factors[k]).toArray());
        return new DiscreteMeasure(moved, weights);
    }

    @Override
    public DiscreteMeasure withMeans(double[] means) {
        double[][] moved = new double[axes.length][];
        for (int k = 0; k < moved.length; k++) {
            double shift = means[k] - expectation(axes[k]);
            moved[k] = Arrays.stream(axes[k]).map(x -> x + shift).toArray();
        }
        return new DiscreteMeasure(moved, weights);
    }

    /** The mean of a function given by its value on each atom, summed without loss to cancellation. */
    public double expectation(double[] values) {
        return Sum.ofProducts(weights, values).getAsDouble();
    }

    /** The covariance of assets k and l. */
    public double covariance(int k, int l) {
        double first = expectation(axes[k]);
        double second = expectation(axes[l]);
        double[] products = new double[size()];
        Arrays.setAll(products, i -> (axes[k][i] - first) * (axes[l][i] - second));
        return expectation(products);
    }

    /** Only the atoms that weigh more than this. The weights are not rescaled. */
    public DiscreteMeasure heavierThan(double weight) {
        int[] kept = IntStream.range(0, size()).filter(i -> weights[i] > weight).toArray();
        return new DiscreteMeasure(
                Arrays.stream(axes).map(axis -> Vectors.pick(axis, kept)).toArray(double[][]::new),
                Vectors.pick(weights, kept));
    }
}
