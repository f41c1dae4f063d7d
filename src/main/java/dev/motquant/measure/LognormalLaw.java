package dev.motquant.measure;

/**
 * The law of forward · exp(deviation · Z − deviation²/2), with Z standard normal.
 *
 * @param deviation the standard deviation of the log price, volatility × √expiry, which is positive; {@link #of} also
 *     takes zero
 */
public record LognormalLaw(double forward, double deviation) implements LineLaw {

    /** The lognormal law, or the point mass that it becomes at zero deviation. */
    public static LineLaw of(double forward, double deviation) {
        return deviation > 0 ? new LognormalLaw(forward, deviation) : DiscreteLaw.at(forward);
    }

    @Override
    public double mean() {
        return forward;
    }

    @Override
    public double variance() {
        return forward * forward * Math.expm1(deviation * deviation);
    }

    @Override
    public double lower() {
        return 0;
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double mass(double a, double b) {
        return tiltedMass(a, b, 0);
    }

    @Override
    public double moment(double a, double b) {
        return forward * tiltedMass(a, b, deviation);
    }

    @Override
    public double quantile(double p) {
        return price(StandardNormal.quantile(p));
    }

    @Override
    public double upperQuantile(double q) {
        return price(-StandardNormal.quantile(q));
    }

    /** Black's formula, arranged so that its two terms do not cancel at a small deviation. */
    @Override
    public double call(double strike) {
        if (strike == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double z = score(strike);
        double between = StandardNormal.mass(z - deviation, z, deviation);
        return Math.max(0, forward * between + (forward - strike) * StandardNormal.survival(z));
    }

    @Override
    public double put(double strike) {
        if (strike <= 0 || strike == Double.POSITIVE_INFINITY) {
            return Math.max(0, strike);
        }
        double z = score(strike);
        double between = StandardNormal.mass(z - deviation, z, deviation);
        return Math.max(0, strike * between + (strike - forward) * StandardNormal.cdf(z - deviation));
    }

    @Override
    public double logOption(int sign, double strike) {
        double z = score(strike);
        return strike <= 0 || Math.min(sign * z, sign * (z - deviation)) < StandardNormal.REMOTE
                ? LineLaw.super.logOption(sign, strike)
                : Math.log(strike) + StandardNormal.logDensity(z) + Math.log(deviation / z / (z - deviation));
    }

    @Override
    public double density(double x) {
        return x > 0 ? StandardNormal.density(score(x)) / x / deviation : 0;
    }

    /** The density is φ(Z + deviation) times a constant, and x⁴f⁗ = (D⁴ − 6D³ + 11D² − 6D)f with D = d/d log x. */
    @Override
    public double roughness(double a, double b) {
        if (a <= 0) {
            return b <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double from = score(a) + deviation;
        double to = score(b) + deviation;
        double[] coefficients = {6, 11, 6, 1};
        double sum = 0;
        for (int n = 1; n <= 4; n++) {
            sum += coefficients[n - 1] * StandardNormal.derivativeBound(n, from, to) / Math.pow(deviation, n);
        }
        return sum == 0 ? 0 : Math.pow((b - a) / a, 4) * sum * Math.exp(deviation * deviation) / forward / deviation;
    }

    @Override
    public double[] knots() {
        return new double[] {0};
    }

    @Override
    public double atom(double x) {
        return 0;
    }

    @Override
    public LineLaw affine(double scale, double shift) {
        return shift == 0 ? new LognormalLaw(scale * forward, deviation) : new AffineLaw(this, scale, shift);
    }

    @Override
    public LognormalLaw withMean(double mean) {
        return new LognormalLaw(mean, deviation);
    }

    /** The value of Z at which the price is x; minus infinity where x is not positive. */
    public double score(double x) {
        return x > 0 ? logRatio(x, forward) / deviation + 0.5 * deviation : Double.NEGATIVE_INFINITY;
    }

    /** The price at which Z is z. */
    private double price(double z) {
        return forward * Math.exp(deviation * (z - 0.5 * deviation));
    }

    /** The mass of (a, b] when Z has mean {@code tilt}. */
    private double tiltedMass(double a, double b, double tilt) {
        if (!(a < b && b > 0)) {
            return 0;
        }
        double width = a > 0 ? logRatio(b, a) / deviation : Double.POSITIVE_INFINITY;
        return StandardNormal.mass(score(a) - tilt, score(b) - tilt, width);
    }

    private static double logRatio(double x, double y) {
        return x > 0.5 * y ? Math.log1p((x - y) / y) : Math.log(x / y);
    }
}
