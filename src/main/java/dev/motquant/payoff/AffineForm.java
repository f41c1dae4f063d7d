package dev.motquant.payoff;

import java.util.function.DoubleUnaryOperator;

/**
 * What is known of one result on a box of two remembered numbers and a price. With each of those three scaled to run from
 * −1 to 1, it lies within {@code error} of {@code centre + first·u + second·v + price·w}.
 *
 * <p>It also lies from {@code low} to {@code high}. That range rounds as the evaluator does, so it settles s ≥ K on a box
 * that starts at K. Forms are overwritten in place, since a proof works out many millions.
 */
public final class AffineForm {

    /** Covers the roundings of one operation, in the evaluator and here. */
    private static final double ROUNDING = 1e-15;

    public double centre;
    public double first;
    public double second;
    public double price;
    public double error;
    public double low;
    public double high;

    public boolean isFinite() {
        return Double.isFinite(high - low);
    }

    /** Knows only a range. */
    void between(double from, double to) {
        boolean finite = Double.isFinite(to - from);
        low = finite ? from : Double.NEGATIVE_INFINITY;
        high = finite ? to : Double.POSITIVE_INFINITY;
        centre = finite ? (from + to) / 2 : 0;
        first = 0;
        second = 0;
        price = 0;
        error = (high - low) / 2;
    }

    /** Becomes the variable with this index. */
    void variable(int index, double from, double to) {
        between(from, to);
        first = index == 0 ? error : 0;
        second = index == 1 ? error : 0;
        price = index > 1 ? error : 0;
        error = from == to ? 0 : ROUNDING * Math.abs(centre);
    }

    void copy(AffineForm a) {
        centre = a.centre;
        first = a.first;
        second = a.second;
        price = a.price;
        error = a.error;
        low = a.low;
        high = a.high;
    }

    /** p·a + q·b + constant ± slack, which lies in the given range. */
    void combine(
            double p, AffineForm a, double q, AffineForm b, double constant, double slack, double from, double to) {
        double size = Math.abs(p) * (Math.abs(a.centre) + a.radius())
                + Math.abs(q) * (Math.abs(b.centre) + b.radius())
                + Math.abs(constant);
        double doubt = Math.abs(p) * a.error + Math.abs(q) * b.error + slack + ROUNDING * size;
        if (!(doubt < (to - from) / 2 && Double.isFinite(to - from))) {
            between(from, to);
            return;
        }
        centre = p * a.centre + q * b.centre + constant;
        first = p * a.first + q * b.first;
        second = p * a.second + q * b.second;
        price = p * a.price + q * b.price;
        error = doubt;
        double radius = radius() + ROUNDING * size;
        low = Math.max(from, centre - radius);
        high = Math.min(to, centre + radius);
    }

    void sum(AffineForm a, double sign, AffineForm b) {
        combine(1, a, sign, b, 0, 0, a.low + (sign > 0 ? b.low : -b.high), a.high + (sign > 0 ? b.high : -b.low));
    }

    void negation(AffineForm a) {
        combine(-1, a, 0, a, 0, 0, -a.high, -a.low);
    }

    /** With α and β the middles of the ranges, ab = βa + αb − αβ + (a − α)(b − β). */
    void product(AffineForm a, AffineForm b, double from, double to) {
        double alpha = (a.low + a.high) / 2;
        double beta = (b.low + b.high) / 2;
        combine(beta, a, alpha, b, -alpha * beta, (a.high - a.low) * (b.high - b.low) / 4, from, to);
    }

    /** f of a, for f that is convex or concave on a's range, and so parts most from its middle tangent at an end. */
    void bent(AffineForm a, DoubleUnaryOperator f, DoubleUnaryOperator slope, double from) {
        double atLow = f.applyAsDouble(from);
        double atHigh = f.applyAsDouble(a.high);
        double middle = (from + a.high) / 2;
        double rate = slope.applyAsDouble(middle);
        double offset = f.applyAsDouble(middle) - rate * middle;
        double below = atLow - offset - rate * from;
        double above = atHigh - offset - rate * a.high;
        double furthest = Math.abs(below) > Math.abs(above) ? below : above;
        combine(
                rate,
                a,
                0,
                a,
                offset + furthest / 2,
                Math.abs(furthest) / 2,
                Math.min(atLow, atHigh),
                Math.max(atLow, atHigh));
    }

    /** The greater of a and b for the sign 1, and the lesser for −1. {@code lead} is a − b. */
    void extreme(int sign, AffineForm a, AffineForm b, AffineForm lead) {
        double most = sign > 0 ? lead.high : -lead.low;
        double least = sign > 0 ? lead.low : -lead.high;
        if (least >= 0 || most <= 0) {
            copy(least >= 0 ? a : b);
            return;
        }
        // The result lies between a mixture of the two, and the chord over the kink.
        double share = most / (most - least);
        double half = -share * least / 2;
        combine(
                share,
                a,
                1 - share,
                b,
                sign * half,
                half,
                sign > 0 ? Math.max(a.low, b.low) : Math.min(a.low, b.low),
                sign > 0 ? Math.max(a.high, b.high) : Math.min(a.high, b.high));
    }

    private double radius() {
        return Math.abs(first) + Math.abs(second) + Math.abs(price) + error;
    }
}
