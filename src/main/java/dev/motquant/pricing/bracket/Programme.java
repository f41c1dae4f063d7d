package dev.motquant.pricing.bracket;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.transport.Bound;
import dev.motquant.transport.Martingale;
import dev.motquant.transport.Solver;
import dev.motquant.transport.Transport;
import dev.motquant.transport.TransportProblem;
import java.util.Set;

/** The discrete problems inside a bracket. */
final class Programme {

    private Programme() {}

    /** Their bounds and phases are not the request's, so the monitor is only asked whether to stop. */
    static Bound solve(
            DiscreteMeasure first,
            DiscreteMeasure second,
            double[][] costs,
            Martingale martingale,
            Side side,
            Monitor monitor) {
        Monitor quiet = new Monitor() {
            @Override
            public boolean cancelled() {
                return monitor.cancelled();
            }

            @Override
            public void checkpoint() {
                monitor.checkpoint();
            }
        };
        TransportProblem problem = new TransportProblem(
                first, second, (i, row) -> System.arraycopy(costs[i], 0, row, 0, row.length), martingale, null);
        try {
            return Transport.solve(problem, Set.of(side), Solver.AUTO, quiet).bound(side);
        } catch (Refusal refusal) {
            monitor.checkpoint();
            throw new Unproved("The discrete problem behind this end could not be solved ("
                    + refusal.code().slug()
                    + "): the payoff or the laws' tails span more orders of magnitude than double precision holds."
                    + " Cap the payoff, or try other cells.");
        }
    }
}
