package dev.motquant.certificate.bracket;

import dev.motquant.payoff.Enclosure;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.PayoffBranch.Expansion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The polynomial c + u·U + v·V + uu·U² + uv·UV + vv·V², on the square where U and V run from −1 to 1. */
public record Quadratic(double c, double u, double v, double uu, double uv, double vv) {

    /** A point of the square, with a value there. */
    record Point(double u, double v, double value) {}

    static final List<Point> SQUARE =
            List.of(new Point(-1, -1, 0), new Point(1, -1, 0), new Point(1, 1, 0), new Point(-1, 1, 0));

    /** A polynomial that lies below f on a box with these half-widths, by Taylor's formula; null if none is found. */
    static @Nullable Quadratic below(Expansion f, double rx, double ry) {
        Enclosure box = f.box();
        Enclosure at = f.centre();
        if (!box.defined() || !at.value().isBounded()) {
            return null;
        }
        Interval xx = scale(box.dxx(), rx * rx / 2);
        Interval xy = scale(box.dxy(), rx * ry);
        Interval yy = scale(box.dyy(), ry * ry / 2);
        double value = at.value().low();
        Quadratic[] orders = {
            of(value, scale(at.dx(), rx), scale(at.dy(), ry), xx.low(), xy, yy.low()),
            of(value, scale(box.dx(), rx), scale(box.dy(), ry), 0, Interval.ZERO, 0),
            of(box.value().low(), Interval.ZERO, Interval.ZERO, 0, Interval.ZERO, 0)
        };
        Quadratic best = null;
        for (Quadratic candidate : orders) {
            if (candidate != null && (best == null || candidate.mean() > best.mean())) {
                best = candidate;
            }
        }
        return best;
    }

    private static Interval scale(Interval derivative, double length) {
        return Double.isFinite(length) ? derivative.times(Interval.of(length)) : Interval.ALL;
    }

    private static @Nullable Quadratic of(double c, Interval u, Interval v, double uu, Interval uv, double vv) {
        Quadratic sharp =
                new Quadratic(c - u.radius() - v.radius() - uv.radius(), u.middle(), v.middle(), uu, uv.middle(), vv);
        return Double.isFinite(sharp.size()) ? sharp.plus(-BoxSlack.ROUNDING * sharp.size()) : null;
    }

    private double mean() {
        return c + (uu + vv) / 3;
    }

    double size() {
        return Math.abs(c) + Math.abs(u) + Math.abs(v) + Math.abs(uu) + Math.abs(uv) + Math.abs(vv);
    }

    Quadratic plus(double constant) {
        return new Quadratic(c + constant, u, v, uu, uv, vv);
    }

    Quadratic minus(Quadratic b) {
        return new Quadratic(c - b.c, u - b.u, v - b.v, uu - b.uu, uv - b.uv, vv - b.vv);
    }

    /** A plane below this polynomial on the square. */
    Quadratic plane() {
        return new Quadratic(c + Math.min(0, uu) + Math.min(0, vv) - Math.abs(uv), u, v, 0, 0, 0);
    }

    double at(double p, double q) {
        return c + p * (u + uu * p + uv * q) + q * (v + vv * q);
    }

    /** The part of a convex polygon on which this plane is not positive. */
    List<Point> clip(List<Point> polygon) {
        List<Point> kept = new ArrayList<>();
        for (int k = 0; k < polygon.size(); k++) {
            Point a = polygon.get(k);
            Point b = polygon.get((k + 1) % polygon.size());
            double atA = at(a.u, a.v);
            double atB = at(b.u, b.v);
            if (atA <= 0) {
                kept.add(a);
            }
            if (atA <= 0 != atB <= 0) {
                kept.add(between(a, b, atA / (atA - atB)));
            }
        }
        return kept;
    }

    /** The least point on a convex polygon, listed anticlockwise: at a corner, along an edge, or where it is flat. */
    Point least(List<Point> polygon) {
        Point best = new Point(0, 0, Double.POSITIVE_INFINITY);
        double determinant = 4 * uu * vv - uv * uv;
        boolean inside = uu > 0 && determinant > 0;
        double p = (uv * v - 2 * vv * u) / determinant;
        double q = (uv * u - 2 * uu * v) / determinant;
        for (int k = 0; k < polygon.size(); k++) {
            Point a = polygon.get(k);
            Point b = polygon.get((k + 1) % polygon.size());
            double du = b.u - a.u;
            double dv = b.v - a.v;
            double bend = uu * du * du + uv * du * dv + vv * dv * dv;
            double slope = du * (u + 2 * uu * a.u + uv * a.v) + dv * (v + 2 * vv * a.v + uv * a.u);
            best = lower(best, between(a, b, 0));
            if (slope < 0 && -slope < 2 * bend) {
                best = lower(best, between(a, b, -slope / (2 * bend)));
            }
            // Counting a point just outside can only lower the result.
            inside &= du * (q - a.v) - dv * (p - a.u) >= -BoxSlack.ROUNDING;
        }
        return inside && !polygon.isEmpty() && Math.abs(p) <= 1 && Math.abs(q) <= 1
                ? lower(best, new Point(p, q, at(p, q)))
                : best;
    }

    static Point lower(Point a, Point b) {
        return a.value <= b.value ? a : b;
    }

    private Point between(Point a, Point b, double share) {
        double p = a.u + share * (b.u - a.u);
        double q = a.v + share * (b.v - a.v);
        return new Point(p, q, at(p, q));
    }
}
