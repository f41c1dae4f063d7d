package dev.motquant.payoff;

import java.util.function.DoubleUnaryOperator;

/**
 * On some polygon inside a {@link PriceBox}, a function lies within {@code error} of c + dx·x + dy·y + xx·h² + xy·h·k + yy·k²,
 * where (h, k) is the offset from the box's centre. The error of a smooth function falls with the cube of the box's
 * size, and that of a quadratic one is 0.
 *
 * @param size the sum of the magnitudes that went into it, which bounds its rounding even where they have cancelled
 */
public record TaylorModel(double c, double dx, double dy, double xx, double xy, double yy, double error, double size) {

    static final TaylorModel UNKNOWN = plane(0, 0, 0, Double.POSITIVE_INFINITY, 0);

    /** Many times the relative rounding error of a long expression. */
    private static final double ROUNDING = 1e-13;

    static TaylorModel plane(double c, double dx, double dy, double error, double size) {
        return new TaylorModel(c, dx, dy, 0, 0, 0, error, size);
    }

    /** The flat plane that holds these values. */
    static TaylorModel between(double low, double high) {
        return Double.isFinite(high - low) ? around((low + high) / 2, (high - low) / 2) : UNKNOWN;
    }

    private static TaylorModel around(double value, double error) {
        return plane(value, 0, 0, error, Math.abs(value) + error);
    }

    public double at(PriceBox box, double x, double y) {
        return linear(x, y) + bend(x - box.x(), y - box.y());
    }

    /** The quadratic terms at an offset, which are also the curvature along it. */
    public double bend(double h, double k) {
        return (xx * h + xy * k) * h + yy * k * k;
    }

    boolean known() {
        return Double.isFinite(c + dx + dy + xx + xy + yy + error + size);
    }

    /** An allowance for rounding, which the error does not count. */
    public double rounding() {
        return ROUNDING * size;
    }

    double least(PriceBox box, Polygon polygon) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < polygon.corners(); i++) {
            least = Math.min(least, linear(polygon.x(i), polygon.y(i)));
        }
        return least - reach(box, -1) - error;
    }

    double greatest(PriceBox box, Polygon polygon) {
        return -times(-1).least(box, polygon);
    }

    /** The plane whose error takes in the quadratic terms. */
    TaylorModel flattened(PriceBox box) {
        return xx == 0 && xy == 0 && yy == 0
                ? this
                : plane(c, dx, dy, error, size).plus(-reach(box, -1), reach(box, 1));
    }

    TaylorModel plus(TaylorModel b) {
        return new TaylorModel(
                c + b.c, dx + b.dx, dy + b.dy, xx + b.xx, xy + b.xy, yy + b.yy, error + b.error, size + b.size);
    }

    TaylorModel minus(TaylorModel b) {
        return plus(b.times(-1));
    }

    TaylorModel times(double k) {
        return new TaylorModel(k * c, k * dx, k * dy, k * xx, k * xy, k * yy, Math.abs(k) * error, Math.abs(k) * size);
    }

    /** This plus anything from {@code low} to {@code high}. */
    TaylorModel plus(double low, double high) {
        return plus(between(low, high));
    }

    /**
     * The product with b, given the range of each. On a large box it can be better to bound all of the last term of
     * ab = αb + βa − αβ + (a − α)(b − β), about the middles α and β of the ranges.
     */
    TaylorModel times(PriceBox box, double low, double high, TaylorModel b, double bLow, double bHigh) {
        double middle = (low + high) / 2;
        double bMiddle = (bLow + bHigh) / 2;
        double rest = (high - low) * (bHigh - bLow) / 4;
        if (rest > 0) {
            TaylorModel product = times(box, b);
            if (product.error < Math.abs(bMiddle) * error + Math.abs(middle) * b.error + rest) {
                return product;
            }
        }
        return times(bMiddle).plus(b.times(middle)).plus(around(-middle * bMiddle, rest));
    }

    /**
     * f of this, for f whose second and third derivatives each keep their sign on its range. Then f parts most at an
     * end from its tangent at the middle, and from its parabola there. The nearer of the two is taken.
     */
    TaylorModel through(PriceBox box, Smooth f, double low, double high, double atLow, double atHigh) {
        if (low == high) {
            return between(atLow, atLow);
        }
        double middle = (low + high) / 2;
        double value = f.value.applyAsDouble(middle);
        double slope = f.slope.applyAsDouble(middle);
        double below = atLow - value - slope * (low - middle);
        double above = atHigh - value - slope * (high - middle);
        TaylorModel tangent = times(slope).plus(around(value - slope * middle, 0));

        double half = f.curvature.applyAsDouble(middle) / 2;
        TaylorModel offset = plus(around(-middle, 0));
        TaylorModel parabola = tangent.plus(offset.times(box, offset).times(half))
                .plusUpTo(
                        below - half * (low - middle) * (low - middle),
                        above - half * (high - middle) * (high - middle));
        TaylorModel line = tangent.plusUpTo(below, above);
        return parabola.error < line.error ? parabola : line;
    }

    /** A function with its first two derivatives. */
    record Smooth(DoubleUnaryOperator value, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {}

    /** This plus anything from 0 to either number. */
    private TaylorModel plusUpTo(double one, double other) {
        return plus(Math.min(0, Math.min(one, other)), Math.max(0, Math.max(one, other)));
    }

    /** The product about the box's centre, with its terms beyond the second order in the error. */
    private TaylorModel times(PriceBox box, TaylorModel b) {
        double centre = linear(box.x(), box.y());
        double bCentre = b.linear(box.x(), box.y());
        double first = Math.abs(dx) * box.halfWidth() + Math.abs(dy) * box.halfHeight();
        double bFirst = Math.abs(b.dx) * box.halfWidth() + Math.abs(b.dy) * box.halfHeight();
        double higher = Math.max(reach(box, -1), reach(box, 1)) + error;
        double bHigher = Math.max(b.reach(box, -1), b.reach(box, 1)) + b.error;
        double most = Math.abs(centre) + first + higher;
        double bMost = Math.abs(bCentre) + bFirst + bHigher;
        return new TaylorModel(
                bCentre * c + centre * b.c - centre * bCentre,
                bCentre * dx + centre * b.dx,
                bCentre * dy + centre * b.dy,
                bCentre * xx + centre * b.xx + dx * b.dx,
                bCentre * xy + centre * b.xy + dx * b.dy + dy * b.dx,
                bCentre * yy + centre * b.yy + dy * b.dy,
                Math.abs(bCentre) * error + Math.abs(centre) * b.error + first * bHigher + higher * (bFirst + bHigher),
                bMost * size + most * b.size + most * bMost);
    }

    private double linear(double x, double y) {
        return c + dx * x + dy * y;
    }

    /** How far the quadratic terms can reach on the box: up for the sign 1, and down for −1. */
    private double reach(PriceBox box, int sign) {
        double h = box.halfWidth();
        double k = box.halfHeight();
        return (Math.max(0, sign * xx) * h + Math.abs(xy) * k) * h + Math.max(0, sign * yy) * k * k;
    }
}
