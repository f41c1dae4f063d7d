package dev.motquant.continuum;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One date's strikes, with its law spread onto them: a function that is linear between strikes and flat beyond them has
 * the same mean under both.
 *
 * @param spans the closed ranges, each from a strike to itself or to the next, that cover the law's support in the core
 */
record HedgeStrikes(double[] strikes, double[] weights, List<Span> spans) {

    record Span(int from, int to) {}

    static HedgeStrikes of(CoreRanges core, BracketGrid grid, int date) {
        MarginalPair laws = core.laws();
        LineLaw law = laws.law(date);
        double[] knots = Arrays.stream(grid.knots())
                .filter(core.ranges().get(date)::contains)
                .toArray();
        double[] strikes = IntStream.range(0, knots.length)
                .filter(k -> law.atom(knots[k]) > 0
                        || k > 0 && covers(laws, date, knots[k - 1], knots[k])
                        || k + 1 < knots.length && covers(laws, date, knots[k], knots[k + 1]))
                .mapToDouble(k -> knots[k])
                .toArray();
        int last = strikes.length - 1;
        double[] weights = Arrays.stream(strikes).map(law::atom).toArray();
        weights[0] += laws.inside(date, Double.NEGATIVE_INFINITY, strikes[0]);
        weights[last] += law.survival(strikes[last]);
        List<Span> spans = new ArrayList<>();
        for (int k = 0; k <= last; k++) {
            if (k < last && covers(laws, date, strikes[k], strikes[k + 1])) {
                CellMoments cell = CellMoments.of(laws, date, strikes[k], strikes[k + 1]);
                weights[k] += cell.mass() - cell.first();
                weights[k + 1] += cell.first();
                spans.add(new Span(k, k + 1));
            } else if (spans.isEmpty() || spans.get(spans.size() - 1).to < k) {
                spans.add(new Span(k, k));
            }
        }
        return new HedgeStrikes(strikes, weights, spans);
    }

    /** A discrete law is hedged at its atoms, and any other on the whole range of its support. */
    private static boolean covers(MarginalPair laws, int date, double a, double b) {
        return !laws.isDiscrete(date) || laws.inside(date, a, b) > 0;
    }

    int size() {
        return strikes.length;
    }

    DiscreteMeasure measure() {
        return DiscreteMeasure.onLine(strikes, weights);
    }

    /** The prices that the spans from {@code first} to {@code end}, exclusive, lie in. */
    Interval range(int first, int end) {
        return new Interval(strikes[spans.get(first).from], strikes[spans.get(end - 1).to]);
    }

    /** The function with these values at the strikes. */
    double interpolate(double[] values, double price) {
        int next = Sorted.countAtMost(strikes, price);
        if (next == 0 || next == size()) {
            return values[Math.max(0, next - 1)];
        }
        double share = (price - strikes[next - 1]) / (strikes[next] - strikes[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }
}
