package dev.motquant.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A function that is linear between two or more increasing knots, and beyond the outer ones. */
public final class Polyline {

    public final double[] knots;
    public final double[] values;

    public Polyline(double[] knots, double[] values) {
        this.knots = knots;
        this.values = values;
    }

    public static Polyline of(double[] knots, DoubleUnaryOperator f) {
        double[] values = new double[knots.length];
        Arrays.setAll(values, k -> f.applyAsDouble(knots[k]));
        return new Polyline(knots, values);
    }

    /** The functions that lie this share of the way from each of {@code from} to its fellow in {@code to}. */
    public static List<Polyline> mix(List<Polyline> from, List<Polyline> to, double share) {
        return IntStream.range(0, from.size())
                .mapToObj(i -> from.get(i).times(1 - share).minus(to.get(i).times(-share)))
                .toList();
    }

    /** The k for which x lies from knot k to knot k + 1, or the nearest such. */
    public static int segment(double[] knots, double x) {
        int found = Arrays.binarySearch(knots, x);
        return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
    }

    /** The share of some mass at x that goes to a segment's upper end when it is spread on both. Beyond an end, all goes there. */
    public static double share(double[] knots, int segment, double x) {
        return Math.max(0, Math.min(1, (x - knots[segment]) / (knots[segment + 1] - knots[segment])));
    }

    public double at(double x) {
        return at(x, segment(knots, x));
    }

    public double at(double x, int segment) {
        double share = (x - knots[segment]) / (knots[segment + 1] - knots[segment]);
        return (1 - share) * values[segment] + share * values[segment + 1];
    }

    public double slope(int segment) {
        return (values[segment + 1] - values[segment]) / (knots[segment + 1] - knots[segment]);
    }

    /** The greatest convex function under this one. */
    public Polyline convexHull() {
        ConvexHull hull = ConvexHull.of(knots, values);
        return new Polyline(
                IntStream.range(0, hull.size()).mapToDouble(hull::x).toArray(),
                IntStream.range(0, hull.size()).mapToDouble(hull::y).toArray());
    }

    /** A line on the same knots with few kinks, within {@code error} of this one, by the method of Douglas and Peucker. */
    public Polyline straightened(double error) {
        double[] straight = values.clone();
        straighten(knots, straight, 0, straight.length - 1, error);
        return new Polyline(knots, straight);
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

    public Polyline minus(Polyline other) {
        return of(Sorted.union(knots, other.knots), x -> at(x) - other.at(x));
    }

    public Polyline times(double factor) {
        return new Polyline(knots, Arrays.stream(values).map(v -> factor * v).toArray());
    }
}
