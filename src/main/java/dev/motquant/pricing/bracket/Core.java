package dev.motquant.pricing.bracket;

import dev.motquant.core.Numbers;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Growth;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * The bounded ranges of prices on which a hedge is built from options, with the power claims that guard the rest.
 *
 * <p>Outside them the hedge's options and delta are flat. A tail's claim pays t^P, where t ≥ 1 is how many times further
 * out than the edge the price ends. With −c ≤ A·U^p·V^q, any path that leaves the core has U ≤ U₀·t and V ≤ V₀·t for the
 * largest t that it reaches, so P = max(1, p + q) outgrows both the payoff and the trading gains.
 *
 * @param ranges each date's core
 * @param deficit the bound on −c
 */
record Core(Marginals laws, List<Interval> ranges, List<Guard> guards, Growth.Bound deficit) {

    /**
     * A claim on one tail, which pays |(S − centre)/(edge − centre)|^power beyond the edge.
     *
     * @param price its mean, from above
     */
    record Guard(int date, boolean upper, double edge, double centre, double power, double price) {}

    /** The guards should cost less than this share of the payoff's size. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double[] TAIL_MASSES = {1e-11, 1e-13, 1e-16, 1e-20, 1e-25, 1e-32};

    /** The narrowest core whose guards cost next to nothing, or else the one whose guards cost least. */
    static Core of(Marginals laws, Claim claim, double size) {
        Growth.Bound deficit = claim.deficit(laws);
        Core best = cut(laws, claim, deficit, TAIL_MASSES[0]);
        for (int k = 1; k < TAIL_MASSES.length && best.burden(size) > NEGLIGIBLE * size; k++) {
            Core wider = cut(laws, claim, deficit, TAIL_MASSES[k]);
            if (!(wider.burden(size) < best.burden(size))) {
                break;
            }
            best = wider;
        }
        return best;
    }

    private static Core cut(Marginals laws, Claim claim, Growth.Bound deficit, double mass) {
        Interval[] ranges = {trimmed(laws.law(0), mass), trimmed(laws.law(1), mass)};
        if (!claim.range(ranges[0], ranges[1]).isBounded()) {
            for (int date = 0; date < 2; date++) {
                if (laws.nearsZero(date)) {
                    ranges[date] = new Interval(laws.law(date).quantile(mass), ranges[date].high());
                }
            }
        }
        double power = deficit.exists() ? Math.max(1, deficit.large() + deficit.small()) : 1;
        List<Guard> guards = new ArrayList<>();
        for (int date = 0; date < 2; date++) {
            LineLaw law = laws.law(date);
            double low = ranges[date].low();
            if (low > law.lower()) {
                guards.add(
                        law.lower() == 0
                                ? guard(
                                        laws,
                                        date,
                                        low,
                                        0,
                                        -(deficit.small() > 0 ? deficit.large() + deficit.small() : 0))
                                : guard(laws, date, low, law.lower(), power));
            }
            if (ranges[date].high() < law.upper()) {
                guards.add(guard(laws, date, ranges[date].high(), law.upper(), power));
            }
        }
        return new Core(laws, List.of(ranges), guards, deficit);
    }

    private static Interval trimmed(LineLaw law, double mass) {
        return new Interval(
                Double.isFinite(law.lower()) ? law.lower() : Math.min(law.quantile(mass), law.mean() - law.spread()),
                Double.isFinite(law.upper())
                        ? law.upper()
                        : Math.max(law.upperQuantile(mass), law.mean() + law.spread()));
    }

    private static Guard guard(Marginals laws, int date, double edge, double end, double power) {
        LineLaw law = laws.law(date);
        double centre = end == 0 ? 0 : law.mean();
        double price = Tail.of(law, edge, end)
                .integral(
                        shell -> law.mass(shell.low(), shell.high()),
                        shell -> Math.pow(((end > 0 ? shell.high() : shell.low()) - centre) / (edge - centre), power));
        return new Guard(date, end > 0, edge, centre, power + 0.0, price);
    }

    /** What the guards would cost for a hedge of ordinary size. */
    private double burden(double size) {
        double prices = guards.stream().mapToDouble(Guard::price).sum();
        double slope = size / laws.spread();
        return prices == 0 ? 0 : prices * (gains(size, slope) + (deficit.exists() ? losses() : 0));
    }

    /**
     * How many of each guard to sell.
     *
     * @param payments the most that the cash and options pay
     * @param position the largest size of the delta
     */
    double quantity(double payments, double position) {
        if (guards.isEmpty()) {
            return 0;
        }
        if (!deficit.exists()) {
            throw new Unproved("No power of the prices was found to bound the payoff in the tails, where it may grow"
                    + " exponentially or be undefined. Cap it with min and max.");
        }
        for (Guard guard : guards) {
            if (!Double.isFinite(guard.price)) {
                throw new Unproved("The hedge needs a claim on the power " + Numbers.show(guard.power)
                        + " of the price in a tail of date " + (guard.date + 1) + ", and the law gives it no finite"
                        + " price. The bound may be infinite. Cap the payoff with min and max.");
            }
        }
        // Twice what is needed, which leaves rounding nothing to decide.
        return 2 * (gains(payments, position) + losses());
    }

    private double gains(double payments, double position) {
        return Math.max(0, payments) + 2 * position * reach();
    }

    private double losses() {
        double nearest = laws.level();
        for (int date = 0; date < 2; date++) {
            nearest = laws.nearsZero(date) ? Math.min(nearest, ranges.get(date).low()) : nearest;
        }
        return deficit.factor()
                * Math.pow(reach() / laws.level(), deficit.large())
                * Math.pow(laws.level() / nearest, deficit.small());
    }

    /** A price is at most this times t in size. */
    private double reach() {
        double reach = laws.level();
        for (int date = 0; date < 2; date++) {
            double mean = laws.law(date).mean();
            reach = Math.max(
                    reach,
                    Math.abs(mean)
                            + ranges.get(date).minus(Interval.of(mean)).abs().high());
        }
        return reach;
    }
}
