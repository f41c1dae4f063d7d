package dev.motquant.problem;

import dev.motquant.core.Refusal;

/**
 * A claim as a machine that reads one atom on each date, counted from 0. What it pays along a path adds up to the
 * payoff. Before the first date it is in state 0. Several threads may call it at once.
 */
public interface ClaimMachine {

    /** Writes what is paid on {@code date} from {@code state}, for each atom of that date. It need not be finite. */
    void pay(int date, int state, double[] row);

    /** The state after reading {@code atom} on any date but the last. */
    int next(int date, int state, int atom);

    /** Whether the state is always just the latest atom, as for a sum of terms in neighbouring dates. */
    boolean stepwise();

    /** Writes the payoff for each atom of the last date after these earlier atoms, worked out without the states. */
    void values(int[] history, double[] row);

    /** The refusal for a path on which the payoff is not finite. */
    Refusal notFinite(int[] path);
}
