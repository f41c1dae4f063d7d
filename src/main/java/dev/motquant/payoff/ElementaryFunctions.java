package dev.motquant.payoff;

import static dev.motquant.payoff.Interval.ALL;
import static dev.motquant.payoff.Interval.ONE;
import static dev.motquant.payoff.Interval.ZERO;

/** Enclosures of exponentials, logarithms and powers. */
final class ElementaryFunctions {

    /** How u ↦ u^p goes on to negative u. */
    enum Extension {
        EVEN,
        ODD,
        /** As in max(u, 0)^p. */
        VANISHING,
        UNDEFINED;

        static Extension of(double p) {
            return p != Math.rint(p) ? UNDEFINED : p % 2 == 0 ? EVEN : ODD;
        }
    }

    /** The ranges of a function and of its first two derivatives. */
    private record Ranges(Interval value, Interval slope, Interval curvature) {
        Ranges hull(Ranges other) {
            return new Ranges(value.hull(other.value), slope.hull(other.slope), curvature.hull(other.curvature));
        }
    }

    private static final Interval HUGE = new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY);
    private static final Enclosure NOWHERE = new Enclosure(ALL, ALL, ALL, ALL, ALL, ALL, false);

    private ElementaryFunctions() {}

    static Enclosure exp(Enclosure u) {
        Interval range = exp(u.value().low()).hull(exp(u.value().high()));
        return u.through(range, range, range, true);
    }

    private static Interval exp(double u) {
        return u == 0 ? ONE : Interval.around(Math.exp(u)).max(ZERO);
    }

    static Enclosure log(Enclosure u) {
        if (u.value().high() <= 0) {
            return NOWHERE;
        }
        Interval domain = u.value().max(ZERO);
        Interval slope = ONE.dividedBy(domain);
        Enclosure log = u.through(
                log(domain.low()).hull(log(domain.high())),
                slope,
                slope.square().negate(),
                domain.low() > 0);
        return u.value().low() < 0 ? log.jumpingWith(u) : log;
    }

    private static Interval log(double u) {
        return u == 1 ? ZERO : Interval.around(Math.log(u));
    }

    static Enclosure power(Enclosure base, Enclosure exponent) {
        if (exponent.value().isPoint() && exponent.isConstant()) {
            double p = exponent.value().low();
            Enclosure power = power(base, p, Extension.of(p));
            return exponent.defined() ? power : power.withValue(power.value(), false);
        }
        return base.value().low() > 0 ? exp(exponent.times(log(base))) : NOWHERE;
    }

    /** For p above 1 the result has a continuous slope at 0, whatever the extension. */
    static Enclosure power(Enclosure u, double p, Extension extension) {
        if (p == 0 || p == 1) {
            return p == 0 ? Enclosure.constant(ONE, u.defined()) : u;
        }
        double low = u.value().low();
        double high = u.value().high();
        boolean derivatives = !u.isConstant();
        Ranges ranges;
        if (low >= 0 || extension == Extension.UNDEFINED) {
            if (high < 0) {
                return NOWHERE;
            }
            ranges = right(Math.max(low, 0), high, p, derivatives);
        } else {
            ranges = left(Math.max(-high, 0), -low, p, extension, derivatives);
            ranges = high > 0 ? ranges.hull(right(0, high, p, derivatives)) : ranges;
        }
        boolean outside = low < 0 && extension == Extension.UNDEFINED;
        boolean pole = p < 0 && u.value().contains(0);
        Enclosure power = u.through(ranges.value, ranges.slope, ranges.curvature, !outside && !pole);
        return outside || pole && low < 0 && high > 0 ? power.jumpingWith(u) : power;
    }

    /** Over u from −far to −near. */
    private static Ranges left(double near, double far, double p, Extension extension, boolean derivatives) {
        if (extension == Extension.VANISHING) {
            return new Ranges(ZERO, ZERO, ZERO);
        }
        Ranges mirror = right(near, far, p, derivatives);
        return extension == Extension.EVEN
                ? new Ranges(mirror.value, mirror.slope.negate(), mirror.curvature)
                : new Ranges(mirror.value.negate(), mirror.slope, mirror.curvature.negate());
    }

    /** Every power is monotone on the positive half-line, so its range is the hull of its ends. */
    private static Ranges right(double near, double far, double p, boolean derivatives) {
        Interval atNear = raise(near, p);
        Interval atFar = near == far ? atNear : raise(far, p);
        Interval value = atNear.hull(atFar);
        if (!derivatives) {
            return new Ranges(value, ZERO, ZERO);
        }
        atNear = lower(atNear, near, p, 1);
        atFar = lower(atFar, far, p, 1);
        Interval order = Interval.of(p);
        Interval second = lower(atNear, near, p, 2).hull(lower(atFar, far, p, 2));
        return new Ranges(
                value,
                order.times(atNear.hull(atFar)),
                order.times(order.minus(ONE)).times(second));
    }

    /** u^(p − k) from u^(p − k + 1). Dividing saves a call of pow, and avoids the rounding of p − k. */
    private static Interval lower(Interval previous, double u, double p, int k) {
        return Op.multipliesOut(p) || u == 0 || Double.isInfinite(u)
                ? raise(u, p - k)
                : previous.dividedBy(Interval.of(u));
    }

    private static Interval raise(double u, double p) {
        if (p == 0 || u == 1) {
            return ONE;
        }
        if (u == 0 || Double.isInfinite(u)) {
            return (u == 0) == (p > 0) ? ZERO : HUGE;
        }
        if (!Op.multipliesOut(p)) {
            return Interval.around(Math.pow(u, p)).max(ZERO);
        }
        Interval product = p == Math.rint(p) ? ONE : Interval.root(u);
        Interval square = Interval.of(u);
        for (int n = (int) Math.abs(p); n > 0; n >>= 1) {
            product = (n & 1) == 1 ? product.times(square) : product;
            square = n > 1 ? square.square() : square;
        }
        return p < 0 ? ONE.dividedBy(product) : product;
    }
}
