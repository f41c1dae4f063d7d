package dev.motquant.payoff;

import dev.motquant.payoff.Term.Known;
import dev.motquant.payoff.Term.Pending;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a payoff still needs to know of a history, for dynamic programming over paths. Immutable.
 *
 * <p>The rewards along a path add up to its payoff, to within the rounding of sums and products; every comparison falls
 * exactly as in {@link Payoff#value}. Equal states give the same rewards for every future. A state is the rest of the
 * expression with the past folded in, so a lookback keeps its running extreme, a barrier one flag, and an autocallable
 * whether it is alive. A reward that is not finite means that the payoff is not finite on that path.
 */
final class PayoffState {

    /** The state after one more date, and the part of the payoff that has just become known. */
    record Transition(PayoffState next, double reward) {}

    /** The date, from 0, that {@link #advance} takes next. */
    private final int date;

    private final Term rest;

    PayoffState(int date, Term rest) {
        this.date = date;
        this.rest = rest;
    }

    /** Takes the next date's prices, one for each asset. */
    Transition advance(double... point) {
        Payout payout = new Payout();
        Term next = payout.from(PartialEvaluation.given(rest, date, point, false), 1);
        return new Transition(new PayoffState(date + 1, next), payout.reward);
    }

    /** Takes the known terms out of the outermost sum, looking through brackets and known factors. */
    private static final class Payout {
        private double reward;

        /** Returns what is left. */
        Term from(Term term, double factor) {
            if (term instanceof Known known) {
                reward += factor * known.value;
                return Known.ZERO;
            }
            if (!(term instanceof Pending pending) || !pending.holdsKnownTerm) {
                return term;
            }
            if (pending.op != Op.ADD) {
                int index = pending.soleUnknown();
                return pending.with(index, from(pending.operands[index], factor * pending.at(1)));
            }
            List<Term> left = new ArrayList<>(pending.operands.length);
            for (Term operand : pending.operands) {
                Term unpaid = from(operand, factor);
                if (!(unpaid instanceof Known)) {
                    left.add(unpaid);
                }
            }
            return PartialEvaluation.chain(Op.ADD, left.toArray(new Term[0]));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PayoffState state && date == state.date && rest.equals(state.rest);
    }

    @Override
    public int hashCode() {
        return 31 * rest.hashCode() + date;
    }
}
