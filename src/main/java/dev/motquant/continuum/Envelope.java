package dev.motquant.continuum;

import dev.motquant.payoff.Interval;

/** The value at x of the convex envelope of a function given at ascending points, and the slopes of its tangents there. */
record Envelope(double value, Interval slopes) {

    static Envelope at(double x, double[] points, double[] values) {
        int[] hull = new int[points.length];
        int size = 0;
        for (int j = 0; j < points.length; j++) {
            while (size > 1
                    && slope(points, values, hull[size - 2], hull[size - 1])
                            >= slope(points, values, hull[size - 1], j)) {
                size--;
            }
            hull[size++] = j;
        }
        if (size == 1) {
            return new Envelope(values[0], Interval.ZERO);
        }
        int edge = 0;
        while (edge + 2 < size && points[hull[edge + 1]] <= x) {
            edge++;
        }
        int left = hull[edge];
        int right = hull[edge + 1];
        double slope = slope(points, values, left, right);
        if (!Double.isFinite(slope)) {
            throw new Unproved("The hedge's delta overflows. Cap the payoff with min and max.");
        }
        if (edge > 0 && points[left] == x) {
            return new Envelope(
                    values[left],
                    new Interval(Math.max(-Double.MAX_VALUE, slope(points, values, hull[edge - 1], left)), slope));
        }
        int near = x - points[left] <= points[right] - x ? left : right;
        return new Envelope(values[near] + slope * (x - points[near]), Interval.of(slope));
    }

    /** The middle slope, which leaves most slack on both sides, or the nearest to it within a stride of {@code near}. */
    double slope(double near, double stride) {
        double wanted = Math.min(near + stride, Math.max(near - stride, slopes.middle()));
        return Math.min(slopes.high(), Math.max(slopes.low(), wanted));
    }

    private static double slope(double[] points, double[] values, int a, int b) {
        return (values[b] - values[a]) / (points[b] - points[a]);
    }
}
