package dev.motquant.payoff;

import java.util.function.DoubleUnaryOperator;

/**
 * Affine arithmetic: on some polygon, a function lies within {@code error} of c + dx·x + dy·y. The error of a smooth
 * function falls with the square of the polygon's size, and that of a linear one is 0.
 *
 * @param size the sum of the magnitudes that went into it, which bounds its rounding even where they have cancelled
 */
public record Plane(double c, double dx, double dy, double error, double size) {

    static final Plane UNKNOWN = new Plane(0, 0, 0, Double.POSITIVE_INFINITY, 0);

    /** Many times the relative rounding error of a long expression. */
    private static final double ROUNDING = 1e-13;

    /** The flat plane that holds these values. */
    static Plane between(double low, double high) {
        return Double.isFinite(high - low) ? around((low + high) / 2, (high - low) / 2) : UNKNOWN;
    }

    private static Plane around(double value, double error) {
        return new Plane(value, 0, 0, error, Math.abs(value) + error);
    }

    public double at(double x, double y) {
        return c + dx * x + dy * y;
    }

    boolean known() {
        return Double.isFinite(c + dx + dy + error + size);
    }

    /** An allowance for rounding, which the error does not count. */
    public double rounding() {
        return ROUNDING * size;
    }

    double least(Polygon polygon) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < polygon.corners(); i++) {
            least = Math.min(least, at(polygon.x(i), polygon.y(i)));
        }
        return least - error;
    }

    double greatest(Polygon polygon) {
        return -times(-1).least(polygon);
    }

    Plane plus(Plane b) {
        return new Plane(c + b.c, dx + b.dx, dy + b.dy, error + b.error, size + b.size);
    }

    Plane minus(Plane b) {
        return new Plane(c - b.c, dx - b.dx, dy - b.dy, error + b.error, size + b.size);
    }

    Plane times(double factor) {
        return new Plane(factor * c, factor * dx, factor * dy, Math.abs(factor) * error, Math.abs(factor) * size);
    }

    /** This plus anything from {@code low} to {@code high}. */
    Plane plus(double low, double high) {
        return plus(between(low, high));
    }

    /** The product with b, given the range of each: ab = αb + βa − αβ + (a − α)(b − β) about the middles α and β. */
    Plane times(double low, double high, Plane b, double bLow, double bHigh) {
        double middle = (low + high) / 2;
        double bMiddle = (bLow + bHigh) / 2;
        double rest = (high - low) * (bHigh - bLow) / 4;
        return times(bMiddle).plus(b.times(middle)).plus(around(-middle * bMiddle, rest));
    }

    /** f of this, for f convex or concave on its range: f then parts from its middle tangent most at an end. */
    Plane through(DoubleUnaryOperator f, DoubleUnaryOperator slopeOf, double low, double high) {
        double middle = (low + high) / 2;
        double value = f.applyAsDouble(middle);
        if (low == high) {
            return between(value, value);
        }
        double slope = slopeOf.applyAsDouble(middle);
        double atLow = f.applyAsDouble(low) - value - slope * (low - middle);
        double atHigh = f.applyAsDouble(high) - value - slope * (high - middle);
        return times(slope)
                .plus(around(value - slope * middle, 0))
                .plus(Math.min(0, Math.min(atLow, atHigh)), Math.max(0, Math.max(atLow, atHigh)));
    }
}
