package dev.motquant.pricing.bracket;

/** The tangent at x to the convex envelope of a function given at ascending points. */
record Envelope(double value, double slope) {

    /** At a corner of the envelope the slope is the middle one, so that the delta varies smoothly with x. */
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
            return new Envelope(values[0], 0);
        }
        int edge = 0;
        while (edge + 2 < size && points[hull[edge + 1]] <= x) {
            edge++;
        }
        int left = hull[edge];
        int right = hull[edge + 1];
        double slope = slope(points, values, left, right);
        if (edge > 0 && points[left] == x) {
            return new Envelope(values[left], 0.5 * (slope + slope(points, values, hull[edge - 1], left)));
        }
        int near = x - points[left] <= points[right] - x ? left : right;
        return new Envelope(values[near] + slope * (x - points[near]), slope);
    }

    private static double slope(double[] points, double[] values, int a, int b) {
        return (values[b] - values[a]) / (points[b] - points[a]);
    }
}
