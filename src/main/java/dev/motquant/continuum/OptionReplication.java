package dev.motquant.continuum;

import dev.motquant.certificate.bracket.InterpolatedHedge;
import dev.motquant.certificate.bracket.OptionHedge;
import dev.motquant.certificate.bracket.OptionHedge.Delta;
import dev.motquant.certificate.bracket.OptionHedge.Option;
import dev.motquant.certificate.bracket.OptionHedge.TailClaim;
import dev.motquant.certificate.bracket.OptionHedgeCheck;
import dev.motquant.certificate.bracket.TailBound;
import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import dev.motquant.problem.ContinuousProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A hedge as what a desk would trade: cash, options out of the money, tail claims and a delta. Quantities are rounded
 * towards the safe side, so the options never pay more than the tables that they replicate.
 */
final class OptionReplication {

    /** This many times the tail claims that are needed are sold, which leaves rounding nothing to decide. */
    static final double TAIL_SURPLUS = 2;

    private OptionReplication() {}

    /** The hedge of a cost that never falls below {@code floor}. */
    static OptionHedge cash(double floor, ContinuousProblem problem, Side side) {
        Delta none = new Delta(new double[] {problem.first().mean()}, new double[1], null, problem.carry());
        return new OptionHedge(side.sign() * floor + 0.0, List.of(), List.of(), none);
    }

    static OptionHedge of(InterpolatedHedge table, TailBound bound, ContinuousProblem problem, Side side) {
        bound.requireFinite();
        double sign = side.sign();
        List<Option> options = new ArrayList<>();
        double first = replicate(problem, 0, table.first().knots(), table.phi(), sign, options);
        double second = replicate(problem, 1, table.second().knots(), table.psi(), sign, options);
        // Twice what the check asks to be spare. It also counts all the cash on the first date, which rounds
        // differently.
        double reserve = 2 * OptionHedgeCheck.PRICE_ROUNDING * (OptionHedge.premiums(options) + Math.abs(second));
        List<TailClaim> tails = bound.toSell(table.mostPaid(), table.largestPosition()).stream()
                .map(claim -> claim.times(-sign * TAIL_SURPLUS))
                .toList();
        Double inverse = bound.inverseDelta();
        Delta delta = new Delta(
                table.first().knots(),
                Arrays.stream(table.delta()).map(h -> sign * h).toArray(),
                inverse == null ? null : sign * inverse + 0.0,
                problem.carry());
        OptionHedge hedge = new OptionHedge(sign * (first + second - reserve), List.copyOf(options), tails, delta);
        if (!Double.isFinite(hedge.cost())) {
            throw Unproved.overflow("cost");
        }
        return hedge;
    }

    /** Adds the changes of slope as puts below the forward and calls above it, and returns the value where they meet. */
    private static double replicate(
            ContinuousProblem problem, int date, double[] strikes, double[] values, double sign, List<Option> options) {
        LineLaw law = problem.law(date);
        int pivot = Math.min(strikes.length - 1, Sorted.countBelow(strikes, law.mean()));
        for (int k = 0; k <= pivot; k++) {
            double quantity = strikes[k] > law.lower() ? bend(strikes, values, pivot, k, -1) : 0;
            if (quantity != 0) {
                options.add(new Option(date, OptionType.PUT, strikes[k], sign * quantity, law.put(strikes[k])));
            }
        }
        for (int k = pivot; k < strikes.length; k++) {
            double quantity = strikes[k] < law.upper() ? bend(strikes, values, pivot, k, 1) : 0;
            if (quantity != 0) {
                options.add(new Option(date, OptionType.CALL, strikes[k], sign * quantity, law.call(strikes[k])));
            }
        }
        return values[pivot];
    }

    /** The change at strike k of the slope away from the pivot, which lies a {@code step} behind; rounded down. */
    private static double bend(double[] strikes, double[] values, int pivot, int k, int step) {
        Interval inner = k == pivot ? Interval.ZERO : finite(slope(strikes, values, k - step, k));
        return finite(slope(strikes, values, k, k + step)).minus(inner).low();
    }

    /** The rise from one strike to its neighbour over their distance, rounded down. It is 0 beyond the ends. */
    private static double slope(double[] strikes, double[] values, int from, int to) {
        if (to < 0 || to == strikes.length) {
            return 0;
        }
        Interval distance = finite(strikes[to]).minus(finite(strikes[from])).abs();
        return finite(values[to])
                .minus(finite(values[from]))
                .dividedBy(distance)
                .low();
    }

    private static Interval finite(double value) {
        if (!Double.isFinite(value)) {
            throw Unproved.overflow("cost");
        }
        return Interval.of(value);
    }
}
