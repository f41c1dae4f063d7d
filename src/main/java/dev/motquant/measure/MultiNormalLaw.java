package dev.motquant.measure;

import java.util.Arrays;

/**
 * The normal law of two or more assets.
 *
 * @param covariance symmetric and positive semidefinite; it may be singular
 */
public record MultiNormalLaw(double[] means, double[][] covariance) implements Law {

    @Override
    public int dimension() {
        return means.length;
    }

    @Override
    public LineLaw margin(int asset) {
        return NormalLaw.of(means[asset], Math.sqrt(covariance[asset][asset]));
    }

    @Override
    public MultiNormalLaw scaled(double[] factors) {
        double[] moved = new double[means.length];
        Arrays.setAll(moved, k -> factors[k] * means[k]);
        return new MultiNormalLaw(moved, Covariances.scaled(covariance, factors));
    }

    @Override
    public MultiNormalLaw withMeans(double[] means) {
        return new MultiNormalLaw(means, covariance);
    }
}
