package dev.motquant.problem;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.List;

/** A claim on two dates, given as its value cᵢⱼ on each pair of atoms. Several threads may call it at once. */
@FunctionalInterface
public interface Cost extends Claim {

    Cost ZERO = (i, row) -> Arrays.fill(row, 0);

    /** Writes the values from atom {@code i} of the first date to every atom of the second, the same on each call. */
    void fill(int i, double[] row);

    @Override
    default ClaimMachine on(List<FixedLaw> laws, Monitor monitor) {
        return new ClaimMachine() {
            @Override
            public void pay(int date, int state, double[] row) {
                (date == 0 ? ZERO : Cost.this).fill(state, row);
            }

            @Override
            public int next(int date, int state, int atom) {
                return atom;
            }

            @Override
            public boolean stepwise() {
                return true;
            }

            @Override
            public void values(int[] history, double[] row) {
                fill(history[0], row);
            }

            @Override
            public Refusal notFinite(int[] path) {
                return Refusal.of(
                        Code.PAYOFF_NOT_FINITE,
                        "/payoff",
                        "The payoff is not finite on atoms %s.",
                        Arrays.toString(path));
            }
        };
    }
}
