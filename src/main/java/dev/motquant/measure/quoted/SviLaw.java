package dev.motquant.measure.quoted;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.Quadrature;
import dev.motquant.measure.QuantileTable;
import dev.motquant.measure.StandardNormal;
import java.util.Arrays;

/**
 * The law of an SVI smile that is free of butterfly arbitrage, in closed form at every strike.
 *
 * <p>With d± = −k/√w ± √w/2 and s = w′/(2√w), P(X &gt; K) = Φ(d₋) − s·φ(d₋), and E[X; X &gt; K] is the forward times
 * the same expression in d₊.
 */
public final class SviLaw implements LineLaw {

    /** An interval with under this share of its tail is integrated, since a difference of tails would lose digits. */
    private static final double NARROW = 1e-3;

    private final Svi smile;
    private final double forward;
    private final QuantileTable quantiles;

    public SviLaw(Svi smile, double forward) {
        this.smile = smile;
        this.forward = forward;
        quantiles = new QuantileTable(
                this, Arrays.stream(smile.grid(200)).map(this::strike).toArray());
    }

    @Override
    public double mean() {
        return forward;
    }

    /** Twice the integral of the out-of-the-money options over all strikes. */
    @Override
    public double variance() {
        return !hasMoment(2)
                ? Double.POSITIVE_INFINITY
                : 2 * Quadrature.integrate(k -> strike(k) * smile.value(forward, strike(k)), smile.grid(40));
    }

    /** Lee's moment formula, from the slope of the right wing. */
    @Override
    public boolean hasMoment(double order) {
        double wing = smile.b() * (1 + smile.rho());
        return order <= 1 || order < 0.5 / wing + wing / 8 + 0.5;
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
        return integral(a, b, false);
    }

    @Override
    public double moment(double a, double b) {
        return forward * integral(a, b, true);
    }

    @Override
    public double quantile(double p) {
        return quantiles.quantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return quantiles.upperQuantile(q);
    }

    @Override
    public double call(double strike) {
        return value(strike) + Math.max(0, forward - strike);
    }

    @Override
    public double put(double strike) {
        return value(strike) + Math.max(0, strike - forward);
    }

    @Override
    public double logOption(int sign, double strike) {
        return strike > 0
                ? new LognormalLaw(forward, Math.sqrt(smile.variance(Math.log(strike / forward))))
                        .logOption(sign, strike)
                : LineLaw.super.logOption(sign, strike);
    }

    @Override
    public double density(double x) {
        double k = Math.log(x / forward);
        if (!Double.isFinite(k)) {
            return 0;
        }
        double deviation = Math.sqrt(smile.variance(k));
        return Math.max(0, smile.convexity(k)) * StandardNormal.density(k / deviation + deviation / 2) / deviation / x;
    }

    @Override
    public double roughness(double a, double b) {
        if (a <= 0) {
            return b <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return smile.density(TaylorSeries.logarithm(a / forward, b / forward)).fourthDerivative() / forward;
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
        return shift == 0 ? new SviLaw(smile, scale * forward) : LineLaw.super.affine(scale, shift);
    }

    @Override
    public LineLaw withMean(double mean) {
        return new SviLaw(smile, mean);
    }

    private double value(double strike) {
        return Double.isFinite(Math.log(strike / forward)) ? smile.value(forward, strike) : 0;
    }

    private double strike(double k) {
        return forward * Math.exp(k);
    }

    /** The mass of (a, b], under the law itself or under the law weighted by price over forward. */
    private double integral(double a, double b, boolean weighted) {
        if (!(a < b)) {
            return 0;
        }
        boolean upper = b == Double.POSITIVE_INFINITY || a >= forward;
        double whole = upper ? tail(a, 1, weighted) : tail(b, -1, weighted);
        double part = whole - (upper ? tail(b, 1, weighted) : tail(a, -1, weighted));
        if (part < NARROW * whole && a > 0 && isSmoothOn(a, b)) {
            return Quadrature.panel(x -> density(x) * (weighted ? x / forward : 1), a, b);
        }
        return Math.max(0, part);
    }

    /** Whether the interval is short against its distance from the bend of the smile. */
    private boolean isSmoothOn(double a, double b) {
        return b / a - 1 < 0.05 * Math.min(1, Math.abs(Math.log(a / forward) - smile.m()) + smile.sigma());
    }

    /** The mass above x for side 1, and below it for side −1. */
    private double tail(double x, int side, boolean weighted) {
        double k = Math.log(Math.max(0, x) / forward);
        if (Double.isInfinite(k)) {
            return side * k > 0 ? 0 : 1;
        }
        double deviation = Math.sqrt(smile.variance(k));
        double d = -k / deviation + (weighted ? deviation : -deviation) / 2;
        double skew = smile.slope(k) / (2 * deviation) * StandardNormal.density(d);
        return Math.max(0, Math.min(1, StandardNormal.cdf(side * d) - side * skew));
    }
}
