package dev.motquant.continuum;

import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Interval;
import java.util.List;

/**
 * The bounded ranges of prices on which a hedge is proved box by box. {@link TailHedge} deal with the rest.
 *
 * @param ranges each date's range
 */
record CoreRanges(MarginalPair laws, List<Interval> ranges) {

    /** The edges of {@link #inner}: as a tail's mass, in spreads from the mean, and as a share of a typical price. */
    private static final double RAREST = 1e-9;

    private static final double FURTHEST = 300;
    private static final double SMALLEST = 1e-4;

    /**
     * Cuts each unbounded tail, and stops short of zero on those dates where the payoff would be unbounded there.
     *
     * @param mass what is left in an unbounded tail
     * @param massAtZero what is left next to zero
     */
    static CoreRanges of(MarginalPair laws, SignedPayoff claim, double mass, double massAtZero) {
        Interval[] whole = {trimmed(laws.law(0), mass), trimmed(laws.law(1), mass)};
        Interval[] cut = whole.clone();
        for (int date = 0; date < 2; date++) {
            if (laws.nearsZero(date)) {
                cut[date] = new Interval(laws.law(date).quantile(massAtZero), whole[date].high());
            }
        }
        List<Interval> ranges = List.of(whole);
        for (List<Interval> fewest :
                List.of(List.of(cut), List.of(whole[0], cut[1]), List.of(cut[0], whole[1]), ranges)) {
            ranges = claim.range(fewest.get(0), fewest.get(1)).isBounded() ? fewest : ranges;
        }
        return new CoreRanges(laws, ranges);
    }

    private static Interval trimmed(LineLaw law, double mass) {
        return new Interval(
                Double.isFinite(law.lower()) ? law.lower() : Math.min(law.quantile(mass), law.mean() - law.spread()),
                Double.isFinite(law.upper())
                        ? law.upper()
                        : Math.max(law.upperQuantile(mass), law.mean() + law.spread()));
    }

    /** The prices that are worth a linear programme's attention: neither very rare, nor very large or small. */
    Interval inner(int date) {
        LineLaw law = laws.law(date);
        double floor = isCutAtZero(date) ? SMALLEST * laws.level() : laws.mean() - FURTHEST * laws.spread();
        return new Interval(
                Math.min(laws.mean(), Math.max(law.quantile(RAREST), floor)),
                Math.max(laws.mean(), Math.min(law.upperQuantile(RAREST), laws.mean() + FURTHEST * laws.spread())));
    }

    boolean isCutAtZero(int date) {
        return laws.nearsZero(date) && ranges.get(date).low() > 0;
    }
}
