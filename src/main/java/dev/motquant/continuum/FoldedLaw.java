package dev.motquant.continuum;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Interval;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An axis with its far tails folded in, so that the programme for a hedge sees no extreme prices. Means and the convex
 * order are kept: the first date's tail goes to its mean, and the second's to its edge and to one strike beyond both means.
 *
 * @param kept the strikes that still have weight
 */
record FoldedLaw(int[] kept, DiscreteMeasure measure) {

    /** The first date, folded outside {@code inner}. */
    static FoldedLaw contracted(HedgeStrikes axis, Interval inner, double mean) {
        return of(axis, inner, mean, null);
    }

    /** The second date, folded outside {@code inner} but still spanning the first. */
    static FoldedLaw spanning(HedgeStrikes axis, Interval inner, double mean, FoldedLaw first) {
        double[] points = first.measure.axes()[0];
        return of(axis, inner, mean, new Interval(points[0], points[points.length - 1]));
    }

    private static FoldedLaw of(HedgeStrikes axis, Interval inner, double mean, @Nullable Interval span) {
        double[] strikes = axis.strikes();
        double[] weights = axis.weights().clone();
        int last = strikes.length - 1;
        fold(strikes, weights, Math.max(0, Sorted.countAtMost(strikes, inner.low()) - 1), -1, span);
        fold(strikes, weights, Math.min(last, Sorted.countBelow(strikes, inner.high())), 1, span);
        int[] kept = IntStream.rangeClosed(0, last).filter(k -> weights[k] > 0).toArray();
        DiscreteMeasure measure = DiscreteMeasure.onLine(Vectors.pick(strikes, kept), Vectors.pick(weights, kept));
        restore(mean, measure.axes()[0], measure.weights());
        return new FoldedLaw(kept, measure);
    }

    /** The axis holds what lies beyond the core at its edges, which moves the mean. The heaviest strike makes up for it. */
    private static void restore(double mean, double[] points, double[] weights) {
        double excess = 0;
        int heaviest = 0;
        for (int k = 0; k < points.length; k++) {
            excess += weights[k] * (points[k] - mean);
            heaviest = weights[k] > weights[heaviest] ? k : heaviest;
        }
        int next = excess > 0 ? heaviest - 1 : heaviest + 1;
        if (next >= 0 && next < points.length) {
            double moved = Math.min(weights[heaviest] / 2, excess / (points[heaviest] - points[next]));
            weights[heaviest] -= moved;
            weights[next] += moved;
        }
    }

    private static void fold(double[] strikes, double[] weights, int edge, int step, @Nullable Interval span) {
        int end = step > 0 ? strikes.length - 1 : 0;
        double mass = 0;
        double moment = 0;
        for (int k = end; k != edge; k -= step) {
            mass += weights[k];
            moment += weights[k] * (strikes[k] - strikes[edge]);
            weights[k] = 0;
        }
        if (mass == 0) {
            return;
        }
        double mean = strikes[edge] + moment / mass;
        double reach = span == null ? mean : step > 0 ? Math.max(mean, span.high()) : Math.min(mean, span.low());
        int far = edge + step;
        while (far != end && step * (reach - strikes[far]) > 0) {
            far += step;
        }
        int near = span == null ? far - step : edge;
        double share = Math.min(1, Math.max(0, (mean - strikes[near]) / (strikes[far] - strikes[near])));
        weights[far] += share * mass;
        weights[near] += (1 - share) * mass;
    }
}
