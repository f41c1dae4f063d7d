package dev.motquant.certificate.bracket;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * One date's ascending knots, in actual prices.
 *
 * @param spans the closed ranges, each from a knot to itself or to the next, that cover the law's support from the first
 *     knot to the last
 */
public record PriceAxis(double[] knots, List<Span> spans) {

    public record Span(int from, int to) {}

    /** A discrete law is hedged at its atoms, and any other on the whole range of its support. */
    public static PriceAxis of(LineLaw law, double[] knots) {
        List<Span> spans = new ArrayList<>();
        for (int k = 0; k < knots.length; k++) {
            boolean covered = !spans.isEmpty() && spans.get(spans.size() - 1).to == k;
            if (k + 1 < knots.length && mayEndBetween(law, knots[k], knots[k + 1])) {
                spans.add(new Span(k, k + 1));
            } else if (!covered && (law.atom(knots[k]) > 0 || !(law instanceof DiscreteLaw))) {
                spans.add(new Span(k, k));
            }
        }
        return new PriceAxis(knots, spans);
    }

    /** Whether a hedge must hold strictly between a and b. */
    public static boolean mayEndBetween(LineLaw law, double a, double b) {
        return !(law instanceof DiscreteLaw discrete)
                || Sorted.countAtMost(discrete.points(), a) < Sorted.countBelow(discrete.points(), b);
    }

    /** The prices that the spans from {@code first} to {@code end}, exclusive, lie in. */
    Interval range(int first, int end) {
        return new Interval(knots[spans.get(first).from], knots[spans.get(end - 1).to]);
    }

    /** The function that has these values at the knots, is linear between them and flat beyond. */
    double interpolate(double[] values, double price) {
        int next = Sorted.countAtMost(knots, price);
        if (next == 0 || next == knots.length) {
            return values[Math.max(0, next - 1)];
        }
        double share = (price - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }
}
