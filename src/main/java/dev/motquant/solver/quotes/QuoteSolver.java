package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Bounds on quotes, by a {@link BoundSearch} on each side. */
public record QuoteSolver(BoundsProblem problem, WarmStart start) implements Solver {

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        QuotedSteps claim = QuotedSteps.of(problem);
        return Solver.sideBySide(
                sides,
                Stage.step(monitor, 0, QuotedSteps.SEARCH_SHARE),
                (side, part) -> Optional.of(new BoundSearch(problem, claim, side, start.support(), part).run()));
    }
}
