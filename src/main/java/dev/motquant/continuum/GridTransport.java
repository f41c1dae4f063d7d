package dev.motquant.continuum;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.Curtain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.BoundsSolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The discrete problems inside a bracket. They only make proposals, so one that fails costs width and nothing else. */
final class GridTransport {

    private GridTransport() {}

    /** The minimum, or null if it cannot be certified. Its phases and bounds are kept from the monitor. */
    static @Nullable Bound solve(DiscreteMeasure first, DiscreteMeasure second, double[][] costs, Monitor monitor) {
        Cost cost = (i, row) -> System.arraycopy(costs[i], 0, row, 0, row.length);
        WarmStart start = WarmStart.ofPlans(List.of(Curtain.left(first, second)));
        try {
            return BoundsSolver.minimum(
                    BoundsProblem.twoDates(first, second, cost, Martingale.EXACT), start, monitor.aside());
        } catch (Refusal refusal) {
            monitor.checkpoint();
            return null;
        }
    }
}
