package dev.motquant.problem;

import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Payoff;

/**
 * A payoff of two dates on the line, with their laws in actual prices.
 *
 * @param carry the factor on the first price that makes the two a martingale
 */
public record ContinuousProblem(LineLaw first, LineLaw second, double carry, Payoff payoff) {

    /** The law of date 0 or 1. */
    public LineLaw law(int date) {
        return date == 0 ? first : second;
    }
}
