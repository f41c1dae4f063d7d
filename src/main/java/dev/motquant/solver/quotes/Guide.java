package dev.motquant.solver.quotes;

import java.util.function.DoubleUnaryOperator;

/**
 * What a search can tell the {@link Deltas} of one step, which then need less work.
 *
 * @param departures prices at the step's start where the room may be least
 * @param arrivals prices between the strikes at which the hedge comes near to the payoff
 * @param room for each price at the step's start, how much of the envelope the step before can do without
 */
record Guide(double[] departures, double[] arrivals, DoubleUnaryOperator room) {

    static final Guide NONE = new Guide(new double[0], new double[0], x -> 0);
}
