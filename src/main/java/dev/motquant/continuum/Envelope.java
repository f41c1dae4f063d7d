package dev.motquant.continuum;

import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.numerics.ConvexHull;
import dev.motquant.payoff.Interval;

/** The value at x of the convex envelope of a function given at ascending points, and the slopes of its tangents there. */
record Envelope(double value, Interval slopes) {

    static Envelope at(double x, double[] points, double[] values) {
        ConvexHull hull = ConvexHull.of(points, values);
        if (hull.size() == 1) {
            return new Envelope(values[0], Interval.ZERO);
        }
        int edge = hull.edge(x);
        double slope = hull.slope(edge);
        if (!Double.isFinite(slope)) {
            throw Unproved.overflow("delta");
        }
        double before = edge > 0 && hull.x(edge) == x ? Math.max(-Double.MAX_VALUE, hull.slope(edge - 1)) : slope;
        return new Envelope(hull.at(x, edge), new Interval(before, slope));
    }

    /** The middle slope, which leaves most slack on both sides, or the nearest to it within a stride of {@code near}. */
    double slope(double near, double stride) {
        double wanted = Math.min(near + stride, Math.max(near - stride, slopes.middle()));
        return Math.min(slopes.high(), Math.max(slopes.low(), wanted));
    }
}
