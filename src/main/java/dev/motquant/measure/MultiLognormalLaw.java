package dev.motquant.measure;

import java.util.Arrays;

/**
 * The law of two or more prices forwardₖ · exp(Zₖ − Σₖₖ/2), with Z normal of mean zero and covariance Σ.
 *
 * @param logCovariance Σ, which is correlation × volatility × volatility × expiry; it may be singular
 */
public record MultiLognormalLaw(double[] forwards, double[][] logCovariance) implements Law {

    @Override
    public int dimension() {
        return forwards.length;
    }

    @Override
    public double[] means() {
        return forwards;
    }

    @Override
    public LineLaw margin(int asset) {
        return LognormalLaw.of(forwards[asset], Math.sqrt(logCovariance[asset][asset]));
    }

    @Override
    public MultiLognormalLaw scaled(double[] factors) {
        double[] moved = new double[forwards.length];
        Arrays.setAll(moved, k -> factors[k] * forwards[k]);
        return new MultiLognormalLaw(moved, logCovariance);
    }

    @Override
    public MultiLognormalLaw withMeans(double[] means) {
        return new MultiLognormalLaw(means, logCovariance);
    }
}
