package dev.motquant.measure;

/** The uniform law on an interval of positive length; {@link #of} also takes a single point. */
public record UniformLaw(double lower, double upper) implements LineLaw {

    /** The uniform law, or the point mass that it becomes when the ends meet. */
    public static LineLaw of(double lower, double upper) {
        return lower < upper ? new UniformLaw(lower, upper) : DiscreteLaw.at(lower);
    }

    @Override
    public double mean() {
        return 0.5 * (lower + upper);
    }

    @Override
    public double variance() {
        return width() * width() / 12;
    }

    @Override
    public double mass(double a, double b) {
        return Math.max(0, clamp(b) - clamp(a)) / width();
    }

    @Override
    public double moment(double a, double b) {
        return mass(a, b) * 0.5 * (clamp(a) + clamp(b));
    }

    @Override
    public double quantile(double p) {
        return clamp(p <= 0.5 ? lower + p * width() : upper - (1 - p) * width());
    }

    @Override
    public double upperQuantile(double q) {
        return clamp(q <= 0.5 ? upper - q * width() : lower + (1 - q) * width());
    }

    @Override
    public double call(double strike) {
        double reach = upper - clamp(strike);
        return 0.5 * reach * reach / width() + Math.max(0, lower - strike);
    }

    @Override
    public double put(double strike) {
        double reach = clamp(strike) - lower;
        return 0.5 * reach * reach / width() + Math.max(0, strike - upper);
    }

    @Override
    public double density(double x) {
        return x >= lower && x <= upper ? 1 / width() : 0;
    }

    @Override
    public double roughness(double a, double b) {
        return 0;
    }

    @Override
    public double[] knots() {
        return new double[] {lower, upper};
    }

    @Override
    public double atom(double x) {
        return 0;
    }

    @Override
    public LineLaw affine(double scale, double shift) {
        return of(scale * lower + shift, scale * upper + shift);
    }

    private double width() {
        return upper - lower;
    }

    private double clamp(double x) {
        return Math.max(lower, Math.min(upper, x));
    }
}
