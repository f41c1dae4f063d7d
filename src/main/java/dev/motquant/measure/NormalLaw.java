package dev.motquant.measure;

/**
 * The normal law on the line.
 *
 * @param deviation the standard deviation, which is positive; {@link #of} also takes zero
 */
public record NormalLaw(double mean, double deviation) implements LineLaw {

    /** The normal law, or the point mass that it becomes at zero deviation. */
    public static LineLaw of(double mean, double deviation) {
        return deviation > 0 ? new NormalLaw(mean, deviation) : DiscreteLaw.at(mean);
    }

    @Override
    public double variance() {
        return deviation * deviation;
    }

    @Override
    public double lower() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double mass(double a, double b) {
        return a < b ? StandardNormal.mass(score(a), score(b), (b - a) / deviation) : 0;
    }

    @Override
    public double moment(double a, double b) {
        return a < b
                ? mean * mass(a, b) + deviation * StandardNormal.moment(score(a), score(b), (b - a) / deviation)
                : 0;
    }

    @Override
    public double quantile(double p) {
        return mean + deviation * StandardNormal.quantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return mean - deviation * StandardNormal.quantile(q);
    }

    @Override
    public double call(double strike) {
        return deviation * StandardNormal.call(score(strike));
    }

    @Override
    public double put(double strike) {
        return deviation * StandardNormal.call(-score(strike));
    }

    @Override
    public double logOption(int sign, double strike) {
        double z = sign * score(strike);
        return z < StandardNormal.REMOTE
                ? LineLaw.super.logOption(sign, strike)
                : Math.log(deviation) + StandardNormal.logDensity(z) - 2 * Math.log(z);
    }

    @Override
    public double density(double x) {
        return StandardNormal.density(score(x)) / deviation;
    }

    @Override
    public double roughness(double a, double b) {
        return Math.pow((b - a) / deviation, 4) * StandardNormal.derivativeBound(4, score(a), score(b)) / deviation;
    }

    @Override
    public double[] knots() {
        return new double[0];
    }

    @Override
    public double atom(double x) {
        return 0;
    }

    @Override
    public NormalLaw affine(double scale, double shift) {
        return new NormalLaw(scale * mean + shift, scale * deviation);
    }

    private double score(double x) {
        return (x - mean) / deviation;
    }
}
