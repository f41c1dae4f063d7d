package dev.motquant.continuum;

import dev.motquant.core.Numbers;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Growth;
import dev.motquant.payoff.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The power claims that keep a hedge below the cost outside its core.
 *
 * <p>There the options and the delta are flat. A tail's claim pays t^P, where t ≥ 1 is how many times further out than
 * the edge the price ends. With −c ≤ A·U^p·V^q, a path that leaves the core has U ≤ U₀·t and V ≤ V₀·t for the largest t
 * that it reaches, so P = max(1, p + q) outgrows both the cost and the trading gains.
 *
 * <p>Many laws give 1/x no finite price. So for a cost of y/x alone with −c ≤ A·(1 + y/x), the delta below the core is
 * −A/x, which leaves only 2A to be guarded there.
 */
final class TailHedge {

    /**
     * A claim on one tail, which pays ((S − centre)/(edge − centre))^power beyond the edge.
     *
     * @param price its mean, from above
     */
    record Guard(int date, boolean upper, double edge, double centre, double power, double price) {}

    /** The guards should cost less than this share of the payoff's size. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double[] TAIL_MASSES = {1e-11, 1e-13, 1e-16, 1e-20, 1e-25, 1e-32};

    /** The mass left next to zero when the delta guards it. Less would make the delta in the core too large. */
    private static final double MASS_UNDER_DELTA = 1e-8;

    private final CoreRanges core;
    private final MarginalPair laws;
    private final Growth.Bound deficit;
    private final OptionalDouble ratio;
    private final List<Guard> guards = new ArrayList<>();

    /** Those of the narrowest core on which they cost next to nothing, or else of the one on which they cost least. */
    static TailHedge of(MarginalPair laws, SignedPayoff claim, double size) {
        TailHedge best = new TailHedge(laws, claim, TAIL_MASSES[0]);
        for (int k = 1; k < TAIL_MASSES.length && best.burden(size) > NEGLIGIBLE * size; k++) {
            TailHedge wider = new TailHedge(laws, claim, TAIL_MASSES[k]);
            if (!(wider.burden(size) < 0.5 * best.burden(size))) {
                break;
            }
            best = wider;
        }
        return best;
    }

    private TailHedge(MarginalPair laws, SignedPayoff claim, double mass) {
        this.laws = laws;
        CoreRanges plain = CoreRanges.of(laws, claim, mass, mass);
        deficit = claim.deficit(plain);
        ratio = plain.isCutAtZero(0) && !plain.isCutAtZero(1) && laws.law(1).lower() >= 0 && deficit.small() > 0
                ? claim.ratioDeficit()
                : OptionalDouble.empty();
        core = ratio.isPresent() ? CoreRanges.of(laws, claim, mass, MASS_UNDER_DELTA) : plain;
        double power = deficit.exists() && ratio.isEmpty() ? deficit.large() + deficit.small() : 0;
        for (int date = 0; date < 2; date++) {
            LineLaw law = laws.law(date);
            Interval range = core.ranges().get(date);
            if (core.isCutAtZero(date)) {
                guards.add(guard(date, range.low(), 0, deficit.small() > 0 ? -power : 0));
            } else if (range.low() > law.lower()) {
                guards.add(guard(date, range.low(), law.lower(), Math.max(1, power)));
            }
            if (range.high() < law.upper()) {
                guards.add(guard(date, range.high(), law.upper(), Math.max(1, power)));
            }
        }
    }

    private Guard guard(int date, double edge, double end, double power) {
        LineLaw law = laws.law(date);
        double centre = end == 0 ? 0 : law.mean();
        double price = TailShells.of(law, edge, end)
                .integral(
                        shell -> law.mass(shell.low(), shell.high()),
                        shell -> Math.pow(((end > 0 ? shell.high() : shell.low()) - centre) / (edge - centre), power));
        return new Guard(date, end > 0, edge, centre, power + 0.0, price);
    }

    CoreRanges core() {
        return core;
    }

    /** The claims, unless the tails cannot be guarded. */
    List<Guard> claims() {
        if (!guards.isEmpty() && !deficit.exists()) {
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
        return guards;
    }

    /** The k of the delta k/x below the core, if the first date's stops short of zero. */
    OptionalDouble inverseDelta() {
        return core.isCutAtZero(0) ? OptionalDouble.of(0 - ratio.orElse(0)) : OptionalDouble.empty();
    }

    /**
     * How many of a claim to sell: twice what is needed, which leaves rounding nothing to decide.
     *
     * @param payments the most that the cash and options pay
     * @param position the largest size of the delta in the core
     */
    double quantity(Guard guard, double payments, double position) {
        boolean underDelta = guard.date == 0 && !guard.upper && core.isCutAtZero(0);
        double gains = Math.max(0, payments) + (underDelta ? 0 : 2 * position * reach());
        if (ratio.isPresent()) {
            return 2 * (gains + ratio.getAsDouble() * (1 + (underDelta ? 1 : reach() / nearest())));
        }
        double losses = deficit.factor()
                * Math.pow(reach() / laws.level(), deficit.large())
                * Math.pow(laws.level() / nearest(), deficit.small());
        return 2 * (gains + (deficit.exists() ? losses : 0));
    }

    /** What the claims would cost for a hedge of ordinary size. */
    private double burden(double size) {
        return guards.stream()
                .mapToDouble(guard -> guard.price * quantity(guard, size, size / laws.spread()))
                .sum();
    }

    /** A price that is cut at zero is at least this over t. */
    private double nearest() {
        double nearest = laws.level();
        for (int date = 0; date < 2; date++) {
            nearest = core.isCutAtZero(date)
                    ? Math.min(nearest, core.ranges().get(date).low())
                    : nearest;
        }
        return nearest;
    }

    /** A price is at most this times t in size. */
    private double reach() {
        double reach = laws.level();
        for (int date = 0; date < 2; date++) {
            double mean = laws.law(date).mean();
            Interval distances = core.ranges().get(date).minus(Interval.of(mean));
            reach = Math.max(reach, Math.abs(mean) + distances.abs().high());
        }
        return reach;
    }
}
