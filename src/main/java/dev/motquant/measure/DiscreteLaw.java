package dev.motquant.measure;

import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * A discrete measure on the line, seen as a law. {@link #measure} has the atoms as they were given; {@link #points} and
 * {@link #weights} have them ascending, with repeats merged and zero weights left out.
 */
public final class DiscreteLaw implements LineLaw {

    private final DiscreteMeasure measure;
    private final double[] points;
    private final double[] weights;
    private final RangeSums masses;
    private final RangeSums moments;
    private final double mean;

    /** The mass of the first i points, and of the rest. */
    private final double[] below;

    private final double[] above;

    /** The option prices struck at each point. */
    private final double[] puts;

    private final double[] calls;

    public DiscreteLaw(DiscreteMeasure measure) {
        this.measure = measure;
        double[] given = measure.axes()[0];
        points = Sorted.union(IntStream.range(0, given.length)
                .filter(i -> measure.weights()[i] > 0)
                .mapToDouble(i -> given[i])
                .toArray());
        int n = points.length;
        weights = mergedWeights(given, measure.weights(), points);
        masses = new RangeSums(weights);
        moments = new RangeSums(
                IntStream.range(0, n).mapToDouble(i -> weights[i] * points[i]).toArray());
        mean = n == 1 ? points[0] : measure.expectation(given);
        below = new double[n + 1];
        above = new double[n + 1];
        puts = new double[n];
        calls = new double[n];
        accumulate();
    }

    /** The law with these atoms, in any order, whose weights sum to 1. */
    public static DiscreteLaw of(double[] points, double[] weights) {
        return new DiscreteLaw(DiscreteMeasure.onLine(points, weights));
    }

    /** The point mass at x. */
    public static DiscreteLaw at(double x) {
        return of(new double[] {x}, new double[] {1});
    }

    private static double[] mergedWeights(double[] given, double[] weights, double[] points) {
        double[] merged = new double[points.length];
        double[] lost = new double[points.length];
        for (int i = 0; i < given.length; i++) {
            if (weights[i] > 0) {
                // Kahan's sum: a large sample may repeat one point many times.
                int at = Sorted.countBelow(points, given[i]);
                double term = weights[i] - lost[at];
                double sum = merged[at] + term;
                lost[at] = (sum - merged[at]) - term;
                merged[at] = sum;
            }
        }
        return merged;
    }

    private void accumulate() {
        int n = points.length;
        Sum left = Sum.create();
        Sum right = Sum.create();
        Sum put = Sum.create();
        Sum call = Sum.create();
        for (int i = 1, j = n - 1; i < n; i++, j--) {
            below[i] = Math.min(1, left.add(weights[i - 1]).getAsDouble());
            above[j] = Math.min(1, right.add(weights[j]).getAsDouble());
            puts[i] = put.add(below[i] * (points[i] - points[i - 1])).getAsDouble();
            calls[j - 1] = call.add(above[j] * (points[j] - points[j - 1])).getAsDouble();
        }
        below[n] = 1;
        above[0] = 1;
    }

    /** The atoms in the order given, with their repeats and zero weights. */
    public DiscreteMeasure measure() {
        return measure;
    }

    /** The distinct points of positive weight, ascending. The array is shared. */
    public double[] points() {
        return points;
    }

    /** The weight of each of {@link #points}. The array is shared. */
    public double[] weights() {
        return weights;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        double[] squares =
                Arrays.stream(points).map(x -> (x - mean) * (x - mean)).toArray();
        return Sum.ofProducts(weights, squares).getAsDouble();
    }

    @Override
    public double lower() {
        return points[0];
    }

    @Override
    public double upper() {
        return points[points.length - 1];
    }

    @Override
    public double mass(double a, double b) {
        int from = Sorted.countAtMost(points, a);
        int to = Sorted.countAtMost(points, b);
        if (from == 0) {
            return below[to];
        }
        return to == points.length ? above[from] : masses.sum(from, to);
    }

    @Override
    public double moment(double a, double b) {
        return moments.sum(Sorted.countAtMost(points, a), Sorted.countAtMost(points, b));
    }

    @Override
    public double quantile(double p) {
        return p >= 1 ? upper() : points[Sorted.first(points.length - 1, i -> below[i + 1] >= p)];
    }

    @Override
    public double upperQuantile(double q) {
        return points[Sorted.first(points.length - 1, i -> above[i + 1] <= q)];
    }

    @Override
    public double call(double strike) {
        int next = Sorted.countAtMost(points, strike);
        return next == points.length ? 0 : calls[next] + above[next] * (points[next] - strike);
    }

    @Override
    public double put(double strike) {
        int count = Sorted.countAtMost(points, strike);
        return count == 0 ? 0 : puts[count - 1] + below[count] * (strike - points[count - 1]);
    }

    @Override
    public double density(double x) {
        return 0;
    }

    @Override
    public double roughness(double a, double b) {
        return 0;
    }

    @Override
    public double[] knots() {
        return points;
    }

    @Override
    public double atom(double x) {
        int at = Sorted.countBelow(points, x);
        return at < points.length && points[at] == x ? weights[at] : 0;
    }

    @Override
    public DiscreteLaw affine(double scale, double shift) {
        return of(Arrays.stream(measure.axes()[0]).map(x -> scale * x + shift).toArray(), measure.weights());
    }
}
