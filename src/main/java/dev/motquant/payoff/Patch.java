package dev.motquant.payoff;

import java.util.function.DoubleUnaryOperator;

/**
 * What is known of one intermediate result on a polygon: a plane near it, and its range. The range rounds as the
 * evaluator does, so it settles x &gt; K on a box that starts one ulp above K. A root or a logarithm is enclosed where
 * it is defined.
 */
record Patch(Plane plane, double low, double high) {

    static final Patch UNKNOWN = new Patch(Plane.UNKNOWN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Patch ZERO = between(0, 0);
    static final Patch ONE = between(1, 1);

    static Patch between(double low, double high) {
        return of(Plane.UNKNOWN, low, high);
    }

    /** Keeps the plane only where it says more than the range. */
    static Patch of(Plane plane, double low, double high) {
        if (!Double.isFinite(high - low)) {
            return UNKNOWN;
        }
        boolean better = plane.known() && plane.error() < (high - low) / 2;
        return new Patch(better ? plane : Plane.between(low, high), low, high);
    }

    /** This with the range that its plane has on the polygon, where that is narrower by more than rounding. */
    Patch on(Polygon polygon) {
        if (low == high || !plane.known()) {
            return this;
        }
        double rounding = plane.rounding();
        double least = Math.min(high, Math.max(low, plane.least(polygon) - rounding));
        return new Patch(plane, least, Math.max(least, Math.min(high, plane.greatest(polygon) + rounding)));
    }

    Patch negate() {
        return new Patch(plane.times(-1), -high, -low);
    }

    Patch plus(Patch b) {
        return of(plane.plus(b.plane), low + b.low, high + b.high);
    }

    Patch times(Patch b) {
        return corners(
                plane.times(low, high, b.plane, b.low, b.high), low * b.low, low * b.high, high * b.low, high * b.high);
    }

    Patch square() {
        double least = low <= 0 && high >= 0 ? 0 : Math.min(low * low, high * high);
        return of(plane.through(u -> u * u, u -> 2 * u, low, high), least, Math.max(low * low, high * high));
    }

    Patch dividedBy(Patch b) {
        if (!(b.low > 0 || b.high < 0)) {
            return UNKNOWN;
        }
        Plane quotient = times(b.monotone(u -> 1 / u, u -> -1 / (u * u))).plane;
        return corners(quotient, low / b.low, low / b.high, high / b.low, high / b.high);
    }

    Patch exp() {
        return monotone(Math::exp, Math::exp);
    }

    Patch log() {
        return monotone(Math::log, u -> 1 / u);
    }

    Patch sqrt() {
        return notNegative().monotone(Math::sqrt, u -> 0.5 / Math.sqrt(u));
    }

    Patch power(Patch exponent) {
        if (exponent.low != exponent.high) {
            return log().times(exponent).exp();
        }
        double p = exponent.low;
        DoubleUnaryOperator f = u -> Math.pow(u, p);
        Patch base = p == Math.rint(p) ? this : notNegative();
        if (base.low >= 0 || base.high <= 0) {
            return base.monotone(f, u -> p * Math.pow(u, p - 1));
        }
        return corners(Plane.UNKNOWN, f.applyAsDouble(low), f.applyAsDouble(high), Math.pow(0, p), Math.pow(0, p));
    }

    private Patch notNegative() {
        return high >= 0 ? new Patch(plane, Math.max(low, 0), high) : UNKNOWN;
    }

    /** For f monotone, and convex or concave, on the range. */
    private Patch monotone(DoubleUnaryOperator f, DoubleUnaryOperator slope) {
        double atLow = f.applyAsDouble(low);
        double atHigh = f.applyAsDouble(high);
        return plane.known()
                ? of(plane.through(f, slope, low, high), Math.min(atLow, atHigh), Math.max(atLow, atHigh))
                : UNKNOWN;
    }

    private static Patch corners(Plane plane, double a, double b, double c, double d) {
        return of(plane, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }
}
