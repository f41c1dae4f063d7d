package dev.motquant.solver.quotes;

import dev.motquant.numerics.Polyline;

/** Takes the kinks that do not matter out of a static hedge, since each is a trade. */
final class Kinks {

    private Kinks() {}

    /** A line on the same knots that is within {@code error} of this one, by the method of Douglas and Peucker. */
    static Polyline fewer(Polyline line, double error) {
        double[] values = line.values.clone();
        straighten(line.knots, values, 0, values.length - 1, error);
        return new Polyline(line.knots, values);
    }

    private static void straighten(double[] knots, double[] values, int from, int to, double error) {
        double slope = (values[to] - values[from]) / (knots[to] - knots[from]);
        int furthest = from;
        double most = error;
        for (int k = from + 1; k < to; k++) {
            double distance = Math.abs(values[k] - values[from] - slope * (knots[k] - knots[from]));
            if (distance > most) {
                most = distance;
                furthest = k;
            }
        }
        if (furthest > from) {
            straighten(knots, values, from, furthest, error);
            straighten(knots, values, furthest, to, error);
        } else {
            for (int k = from + 1; k < to; k++) {
                values[k] = values[from] + slope * (knots[k] - knots[from]);
            }
        }
    }
}
