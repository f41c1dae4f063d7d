package dev.motquant.solver.search;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;

/** The largest payoff that the solvers can work with. */
public final class CostLimit {

    /** Leaves room for sums over all arcs, and for hedges that are far larger than the payoff. */
    private static final double LARGEST = 1e290;

    private CostLimit() {}

    /** A payoff's mean size, unless it is too large. */
    public static double require(double magnitude) {
        if (!(magnitude < LARGEST)) {
            throw Refusal.of(Code.PAYOFF_NOT_FINITE, "/payoff", "The payoff is too large to be summed. Scale it down.");
        }
        return magnitude;
    }
}
