package dev.motquant.continuum;

import dev.motquant.certificate.bracket.TailBound;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Interval;
import java.util.List;

/**
 * The bounded ranges of prices on which a hedge is proved box by box.
 *
 * @param ranges each date's range, in carried prices
 * @param tails the claims that a hedge needs beyond them
 */
record CoreRanges(MarginalPair laws, List<Interval> ranges, TailBound tails) {

    /** The mass left in an unbounded tail, in the order tried. */
    private static final double[] TAIL_MASSES = {1e-11, 1e-13, 1e-16, 1e-20, 1e-25, 1e-32};

    /** The mass left next to zero when the delta covers it. Less would make the delta in the core too large. */
    private static final double MASS_UNDER_DELTA = 1e-8;

    /** The tail claims should cost less than this share of the payoff's size. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The edges of {@link #inner}: as a tail's mass, in spreads from the mean, and as a share of a typical price. */
    private static final double RAREST = 1e-9;

    private static final double FURTHEST = 300;
    private static final double SMALLEST = 1e-4;

    /** The narrowest core whose tail claims cost next to nothing, or else the last whose widening halved their cost. */
    static CoreRanges of(MarginalPair laws, CarriedPayoff payoff, double size) {
        CoreRanges best = leaving(TAIL_MASSES[0], laws, payoff);
        for (int k = 1; k < TAIL_MASSES.length && best.tailCost(size) > NEGLIGIBLE * size; k++) {
            CoreRanges wider = leaving(TAIL_MASSES[k], laws, payoff);
            if (!(wider.tailCost(size) < best.tailCost(size) / 2)) {
                break;
            }
            best = wider;
        }
        return best;
    }

    private static CoreRanges leaving(double mass, MarginalPair laws, CarriedPayoff payoff) {
        CoreRanges plain = leaving(mass, mass, laws, payoff);
        return plain.tails.isCoveredByDelta() ? leaving(mass, MASS_UNDER_DELTA, laws, payoff) : plain;
    }

    /** Cuts each unbounded tail, and stops short of zero on those dates where the payoff would be unbounded there. */
    private static CoreRanges leaving(double mass, double massAtZero, MarginalPair laws, CarriedPayoff payoff) {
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
            ranges = payoff.range(fewest.get(0), fewest.get(1)).isBounded() ? fewest : ranges;
        }
        Interval first = new Interval(
                laws.actual(0, ranges.get(0).low()),
                laws.actual(0, ranges.get(0).high()));
        return new CoreRanges(
                laws, ranges, new TailBound(laws.problem(), payoff.actual(), List.of(first, ranges.get(1))));
    }

    private static Interval trimmed(LineLaw law, double mass) {
        return new Interval(
                Double.isFinite(law.lower()) ? law.lower() : Math.min(law.quantile(mass), law.mean() - law.spread()),
                Double.isFinite(law.upper())
                        ? law.upper()
                        : Math.max(law.upperQuantile(mass), law.mean() + law.spread()));
    }

    /** What the tail claims would cost for a hedge of ordinary size. */
    private double tailCost(double size) {
        return tails.toSell(size, size / laws.spread()).stream()
                .mapToDouble(claim -> OptionReplication.TAIL_SURPLUS * claim.quantity() * claim.price())
                .sum();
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
