package dev.motquant.continuum;

import dev.motquant.certificate.bracket.PriceAxis;
import dev.motquant.certificate.bracket.PriceAxis.Span;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One date's strikes, with its law spread onto them: a function that is linear between strikes and flat beyond them has
 * the same mean under both.
 *
 * @param strikes in carried prices
 * @param axis the same strikes in actual prices
 */
record HedgeStrikes(double[] strikes, double[] weights, PriceAxis axis) {

    static HedgeStrikes of(CoreRanges core, BracketGrid grid, int date) {
        MarginalPair laws = core.laws();
        LineLaw law = laws.law(date);
        double[] knots = Arrays.stream(grid.knots())
                .filter(core.ranges().get(date)::contains)
                .toArray();
        double[] needed = IntStream.range(0, knots.length)
                .filter(k -> law.atom(knots[k]) > 0
                        || k > 0 && PriceAxis.mayEndBetween(law, knots[k - 1], knots[k])
                        || k + 1 < knots.length && PriceAxis.mayEndBetween(law, knots[k], knots[k + 1]))
                .mapToDouble(k -> knots[k])
                .toArray();
        // Neighbouring doubles can round to one actual price.
        double[] strikes = IntStream.range(0, needed.length)
                .filter(k -> k == 0 || laws.actual(date, needed[k - 1]) < laws.actual(date, needed[k]))
                .mapToDouble(k -> needed[k])
                .toArray();
        int last = strikes.length - 1;
        double[] weights = Arrays.stream(strikes).map(law::atom).toArray();
        weights[0] += laws.inside(date, Double.NEGATIVE_INFINITY, strikes[0]);
        weights[last] += law.survival(strikes[last]);
        for (int k = 0; k < last; k++) {
            CellMoments cell = CellMoments.of(laws, date, strikes[k], strikes[k + 1]);
            weights[k] += cell.mass() - cell.first();
            weights[k + 1] += cell.first();
        }
        double[] actual =
                Arrays.stream(strikes).map(strike -> laws.actual(date, strike)).toArray();
        return new HedgeStrikes(strikes, weights, PriceAxis.of(laws.problem().law(date), actual));
    }

    int size() {
        return strikes.length;
    }

    /** The mean of the function with these values at the strikes. */
    double mean(double[] values) {
        return DiscreteMeasure.onLine(strikes, weights).expectation(values);
    }

    double weight(Span span) {
        return weights[span.from()] + weights[span.to()];
    }
}
