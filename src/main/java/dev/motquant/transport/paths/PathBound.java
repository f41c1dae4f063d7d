package dev.motquant.transport.paths;

import dev.motquant.transport.Effort;

/**
 * One certified end of the price range.
 *
 * @param value the cost of the hedge
 * @param gap the relative distance between that cost and the payoff's price under the plan
 * @param residual the mass by which the plan misses its marginals, plus its drift relative to the prices' spread, plus
 *     what it misses of each constraint relative to that claim's size
 */
public record PathBound(double value, double gap, double residual, PathPlan plan, PathHedge hedge, Effort effort) {}
