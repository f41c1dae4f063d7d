package dev.motquant.transport;

import dev.motquant.measure.Plan;

/**
 * One certified end of the price range.
 *
 * @param value the cost of the hedge
 * @param gap the relative distance between that cost and the payoff's price under the plan
 * @param residual the mass by which the plan misses its marginals, plus its drift relative to the prices' spread
 */
public record Bound(double value, double gap, double residual, Plan plan, Hedge hedge, Effort effort) {

    boolean certified() {
        return Certificate.passes(gap, residual);
    }
}
