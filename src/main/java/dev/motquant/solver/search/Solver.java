package dev.motquant.solver.search;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.problem.Proposal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** A way to find a model and a hedge for one problem. It only proposes, and the certificate decides. */
@FunctionalInterface
public interface Solver {

    /**
     * A proposal for each of these sides that it has one for.
     *
     * @throws NoModel if it finds that the problem has none
     */
    Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor);

    /** Runs a search on each side at once, each with an equal share of the progress. */
    static <T> Map<Side, T> sideBySide(
            Set<Side> sides, Monitor monitor, BiFunction<Side, Monitor, Optional<T>> search) {
        List<Side> order = List.copyOf(sides);
        double[] done = new double[order.size()];
        return Parallel.onEach(
                sides,
                side -> search.apply(side, new SharedProgress(monitor, done, order.indexOf(side)))
                        .orElse(null));
    }
}
