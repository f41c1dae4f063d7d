package dev.motquant.payoff;

import dev.motquant.payoff.TaylorModel.Smooth;
import java.util.function.DoubleUnaryOperator;

/**
 * What is known of one intermediate result on a polygon: a model near it, and its range. The range rounds as the
 * evaluator does, so it settles x &gt; K on a box that starts one ulp above K. A root or a logarithm is enclosed where
 * it is defined.
 */
record Patch(TaylorModel model, double low, double high) {

    static final Patch UNKNOWN = new Patch(TaylorModel.UNKNOWN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Patch ZERO = between(0, 0);
    static final Patch ONE = between(1, 1);

    private static final Smooth SQUARE = new Smooth(u -> u * u, u -> 2 * u, u -> 2);
    private static final Smooth INVERSE = new Smooth(u -> 1 / u, u -> -1 / (u * u), u -> 2 / (u * u * u));
    private static final Smooth EXP = new Smooth(Math::exp, Math::exp, Math::exp);
    private static final Smooth LOG = new Smooth(Math::log, u -> 1 / u, u -> -1 / (u * u));
    private static final Smooth ROOT = new Smooth(Math::sqrt, u -> 0.5 / Math.sqrt(u), u -> -0.25 / (u * Math.sqrt(u)));

    static Patch between(double low, double high) {
        return of(TaylorModel.UNKNOWN, low, high);
    }

    /** Keeps the model only where it says more than the range. */
    static Patch of(TaylorModel model, double low, double high) {
        if (!Double.isFinite(high - low)) {
            return UNKNOWN;
        }
        boolean better = model.known() && model.error() < (high - low) / 2;
        return new Patch(better ? model : TaylorModel.between(low, high), low, high);
    }

    /** This with the range that its model has on the polygon, where that is narrower by more than rounding. */
    Patch on(PriceBox box, Polygon polygon) {
        if (low == high || !model.known()) {
            return this;
        }
        double rounding = model.rounding();
        double least = Math.min(high, Math.max(low, model.least(box, polygon) - rounding));
        return new Patch(model, least, Math.max(least, Math.min(high, model.greatest(box, polygon) + rounding)));
    }

    Patch negate() {
        return new Patch(model.times(-1), -high, -low);
    }

    Patch plus(Patch b) {
        return of(model.plus(b.model), low + b.low, high + b.high);
    }

    Patch times(PriceBox box, Patch b) {
        return corners(
                model.times(box, low, high, b.model, b.low, b.high),
                low * b.low,
                low * b.high,
                high * b.low,
                high * b.high);
    }

    Patch square(PriceBox box) {
        double least = low <= 0 && high >= 0 ? 0 : Math.min(low * low, high * high);
        return of(
                model.through(box, SQUARE, low, high, low * low, high * high), least, Math.max(low * low, high * high));
    }

    Patch dividedBy(PriceBox box, Patch b) {
        if (!(b.low > 0 || b.high < 0)) {
            return UNKNOWN;
        }
        TaylorModel quotient = times(box, b.monotone(box, INVERSE)).model;
        return corners(quotient, low / b.low, low / b.high, high / b.low, high / b.high);
    }

    Patch exp(PriceBox box) {
        return monotone(box, EXP);
    }

    Patch log(PriceBox box) {
        return monotone(box, LOG);
    }

    Patch sqrt(PriceBox box) {
        return notNegative().monotone(box, ROOT);
    }

    Patch power(PriceBox box, Patch exponent) {
        if (exponent.low != exponent.high) {
            return log(box).times(box, exponent).exp(box);
        }
        double p = exponent.low;
        DoubleUnaryOperator f = u -> Math.pow(u, p);
        Patch base = p == Math.rint(p) ? this : notNegative();
        if (base.low >= 0 || base.high <= 0) {
            return base.monotone(
                    box, new Smooth(f, u -> p * Math.pow(u, p - 1), u -> p * (p - 1) * Math.pow(u, p - 2)));
        }
        return corners(
                TaylorModel.UNKNOWN, f.applyAsDouble(low), f.applyAsDouble(high), Math.pow(0, p), Math.pow(0, p));
    }

    private Patch notNegative() {
        return high >= 0 ? new Patch(model, Math.max(low, 0), high) : UNKNOWN;
    }

    /** For f whose first three derivatives each keep their sign on the range. */
    private Patch monotone(PriceBox box, Smooth f) {
        double atLow = f.value().applyAsDouble(low);
        double atHigh = f.value().applyAsDouble(high);
        return model.known()
                ? of(model.through(box, f, low, high, atLow, atHigh), Math.min(atLow, atHigh), Math.max(atLow, atHigh))
                : UNKNOWN;
    }

    private static Patch corners(TaylorModel model, double a, double b, double c, double d) {
        return of(model, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }
}
