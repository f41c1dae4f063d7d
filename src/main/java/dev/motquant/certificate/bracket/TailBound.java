package dev.motquant.certificate.bracket;

import dev.motquant.certificate.bracket.OptionHedge.TailClaim;
import dev.motquant.core.Numbers;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Growth;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The power claims that must be sold to keep a hedge below the cost c outside its core, the bounded ranges of prices on
 * which it is proved box by box. Outside the core the options must not rise, and the delta is flat.
 *
 * <p>Let t ≥ 1 be how many times further out than the core's edge a price ends, or how many times nearer to zero, and
 * take the largest t on the path. No price then exceeds R·t in size, and none that stops short of zero is under N/t. If
 * the options pay at most M and the delta is at most H in size, and {@link Growth} gives −c ≤ A·U^p·V^q, then
 *
 * <pre>hedge − c ≤ M + H·(1 + carry)·R·t + A·(R/s)^p·(s/N)^q·t^(p + q).</pre>
 *
 * So it is enough to sell, in each tail, the sum of those three factors in claims on t^max(1, p + q). Prices near zero
 * add no gains that grow, so there the power is p + q, or 0 if q is. Below the first date's core the delta is then 0.
 *
 * <p>Many laws give 1/x no finite price. So for a cost of y/x alone, with −c ≤ A·(1 + y/x), the delta below the core is
 * −A/x. Its gains cancel A·y/x, and leave A·(1 + carry) for a digital to cover.
 */
public final class TailBound {

    private final ContinuousProblem problem;
    private final List<Interval> core;

    /** The typical price s. */
    private final double unit;

    private final Growth.Bound growth;

    /** The A of a cost of y/x alone, if the delta is to cover it. */
    private final @Nullable Double ratio;

    /** One of each claim. */
    private final List<TailClaim> claims = new ArrayList<>();

    /** The core has a range for each date, which lies within that date's support. */
    public TailBound(ContinuousProblem problem, Payoff cost, List<Interval> core) {
        this.problem = problem;
        this.core = core;
        unit = Math.max(Math.abs(problem.second().mean()) + problem.second().spread(), Double.MIN_NORMAL);
        growth = growth(cost);
        boolean poleInX = stopsShortOfZero(0) && !stopsShortOfZero(1) && growth.small() > 0;
        ratio = poleInX && problem.second().lower() >= 0 ? ratio(cost) : null;
        double power = growth.exists() && ratio == null ? growth.large() + growth.small() : 0;
        for (int date = 0; date < 2; date++) {
            LineLaw law = problem.law(date);
            Interval range = core.get(date);
            if (stopsShortOfZero(date)) {
                claims.add(claim(date, range.low(), 0, growth.small() > 0 ? -power : 0));
            } else if (range.low() > law.lower()) {
                claims.add(claim(date, range.low(), Double.NEGATIVE_INFINITY, Math.max(1, power)));
            }
            if (range.high() < law.upper()) {
                claims.add(claim(date, range.high(), Double.POSITIVE_INFINITY, Math.max(1, power)));
            }
        }
    }

    /** Whether the price comes as near to zero as one likes, but the core does not. */
    private boolean stopsShortOfZero(int date) {
        LineLaw law = problem.law(date);
        return law.lower() == 0 && law.atom(0) == 0 && core.get(date).low() > 0;
    }

    private Growth.Bound growth(Payoff cost) {
        Interval x = new Interval(problem.first().lower(), problem.first().upper());
        Interval y = new Interval(problem.second().lower(), problem.second().upper());
        double least = cost.encloser().value(x, y).low();
        return Double.isFinite(least)
                ? new Growth.Bound(Math.max(0, -least), 0, 0)
                : cost.growth(x, y, unit, new boolean[] {stopsShortOfZero(0), stopsShortOfZero(1)})
                        .below();
    }

    private static @Nullable Double ratio(Payoff cost) {
        Growth.Bound bound = cost.growth(Interval.ONE, new Interval(0, Double.POSITIVE_INFINITY), 1, new boolean[2])
                .below();
        return cost.homogeneity().orElse(1) == 0 && bound.exists() && bound.large() <= 1 ? bound.factor() : null;
    }

    private TailClaim claim(int date, double edge, double end, double power) {
        LineLaw law = problem.law(date);
        double centre = end == 0 ? 0 : law.mean();
        boolean outwards = end == 0 || (end > 0 ? edge > centre : edge < centre);
        double price = TailShells.of(law, edge, end)
                .integral(
                        shell -> law.mass(shell.low(), shell.high()),
                        shell -> Math.pow(((end > 0 ? shell.high() : shell.low()) - centre) / (edge - centre), power));
        return new TailClaim(date, end > 0, edge, centre, power + 0.0, 1, outwards ? price : Double.NaN);
    }

    /** Whether the delta below the first date's core covers the cost's pole at zero. */
    public boolean isCoveredByDelta() {
        return ratio != null;
    }

    /** The k of the delta k/x that must be held below the first date's core, if that stops short of zero. */
    public @Nullable Double inverseDelta() {
        if (!stopsShortOfZero(0)) {
            return null;
        }
        return ratio == null ? 0 : 0 - ratio;
    }

    /** Throws {@link Unproved} unless claims with finite prices bound the cost in the tails. */
    public void requireFinite() {
        if (!claims.isEmpty() && !growth.exists()) {
            throw new Unproved("No power of the prices was found to bound the payoff in the tails, where it may grow"
                    + " exponentially or be undefined. Cap it with min and max.");
        }
        for (TailClaim claim : claims) {
            if (!Double.isFinite(claim.price())) {
                throw new Unproved("The hedge needs a claim on the power " + Numbers.show(claim.power())
                        + " of the price in a tail of date " + (claim.date() + 1) + ", and the law gives it no finite"
                        + " price. The bound may be infinite. Cap the payoff with min and max.");
            }
        }
    }

    /**
     * The claims by date, the lower first, each with the least quantity to sell. They suffice if {@link #requireFinite}
     * passes.
     *
     * @param payments M, the most that the cash and options pay
     * @param position H, the largest size of the delta in the core
     */
    public List<TailClaim> toSell(double payments, double position) {
        double gains = position * (1 + problem.carry()) * reach();
        return claims.stream()
                .map(claim -> {
                    boolean belowDelta = claim.date() == 0 && !claim.above() && stopsShortOfZero(0);
                    return claim.times(Math.max(0, payments) + (belowDelta ? 0 : gains) + losses(belowDelta));
                })
                .toList();
    }

    private double losses(boolean belowDelta) {
        if (ratio != null) {
            return ratio * (1 + (belowDelta ? problem.carry() : reach() / nearest()));
        }
        return growth.exists()
                ? growth.factor()
                        * Math.pow(reach() / unit, growth.large())
                        * Math.pow(unit / nearest(), growth.small())
                : 0;
    }

    /** N, which is at most s. */
    private double nearest() {
        double nearest = unit;
        for (int date = 0; date < 2; date++) {
            nearest = stopsShortOfZero(date) ? Math.min(nearest, core.get(date).low()) : nearest;
        }
        return nearest;
    }

    /** R, which is at least s. */
    private double reach() {
        double reach = unit;
        for (int date = 0; date < 2; date++) {
            double mean = problem.law(date).mean();
            Interval distances = core.get(date).minus(Interval.of(mean));
            reach = Math.max(reach, Math.abs(mean) + distances.abs().high());
        }
        return reach;
    }
}
