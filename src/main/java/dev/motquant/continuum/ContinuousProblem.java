package dev.motquant.continuum;

import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Payoff;

/**
 * A payoff of two dates on the line, with their laws in actual prices.
 *
 * @param carry the factor on the first price that makes the two a martingale
 */
public record ContinuousProblem(LineLaw first, LineLaw second, double carry, Payoff payoff) {

    Marginals carried() {
        return new Marginals(carry == 1 ? first : first.affine(carry, 0), second);
    }
}
