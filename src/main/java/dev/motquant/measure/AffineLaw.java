package dev.motquant.measure;

import java.util.Arrays;

/** The law of scale·X + shift, for a law without atoms whose own family does not hold the result. */
record AffineLaw(LineLaw base, double scale, double shift) implements LineLaw {

    @Override
    public double mean() {
        return outer(base.mean());
    }

    @Override
    public double variance() {
        return scale * scale * base.variance();
    }

    @Override
    public boolean hasMoment(double order) {
        return base.hasMoment(order);
    }

    @Override
    public double lower() {
        return outer(base.lower());
    }

    @Override
    public double upper() {
        return outer(base.upper());
    }

    @Override
    public double mass(double a, double b) {
        return base.mass(inner(a), inner(b)) * stretch(a, b);
    }

    @Override
    public double moment(double a, double b) {
        return scale * base.moment(inner(a), inner(b)) * stretch(a, b) + shift * mass(a, b);
    }

    @Override
    public double quantile(double p) {
        return outer(base.quantile(p));
    }

    @Override
    public double upperQuantile(double q) {
        return outer(base.upperQuantile(q));
    }

    @Override
    public double call(double strike) {
        return scale * base.call(inner(strike));
    }

    @Override
    public double put(double strike) {
        return scale * base.put(inner(strike));
    }

    @Override
    public double logOption(int sign, double strike) {
        return Math.log(scale) + base.logOption(sign, inner(strike));
    }

    @Override
    public double density(double x) {
        return base.density(inner(x)) / scale;
    }

    @Override
    public double roughness(double a, double b) {
        // Rounding may have carried an end past the start of the support, where the base has a knot.
        return outer(base.lower()) < b ? base.roughness(Math.max(inner(a), base.lower()), inner(b)) / scale : 0;
    }

    @Override
    public double[] knots() {
        return Arrays.stream(base.knots()).map(this::outer).distinct().toArray();
    }

    @Override
    public double atom(double x) {
        return base.atom(inner(x));
    }

    @Override
    public LineLaw affine(double factor, double offset) {
        return base.affine(factor * scale, factor * shift + offset);
    }

    /** Gives a narrow interval back the width that rounding its ends has changed. */
    private double stretch(double a, double b) {
        double ratio = (b - a) / scale / (inner(b) - inner(a));
        return Double.isFinite(ratio) ? ratio : 1;
    }

    private double inner(double x) {
        return (x - shift) / scale;
    }

    private double outer(double x) {
        return scale * x + shift;
    }
}
