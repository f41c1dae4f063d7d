package dev.motquant.continuum;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.coupling.Curtain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.Transport;
import dev.motquant.solver.twodate.TwoDates;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The discrete problems inside a bracket. They only make proposals, so one that fails costs width and nothing else. */
final class GridTransport {

    private GridTransport() {}

    /** The minimum, or null if it cannot be certified. Its phases and bounds are kept from the monitor. */
    static @Nullable Bound solve(DiscreteMeasure first, DiscreteMeasure second, double[][] costs, Monitor monitor) {
        TwoDates problem = new TwoDates(
                first,
                second,
                (i, row) -> System.arraycopy(costs[i], 0, row, 0, row.length),
                Martingale.EXACT,
                Curtain.left(first, second));
        try {
            return Transport.solve(problem, Set.of(Side.LOWER), SolverChoice.AUTO, monitor.aside())
                    .bound(Side.LOWER);
        } catch (Refusal refusal) {
            monitor.checkpoint();
            return null;
        }
    }
}
