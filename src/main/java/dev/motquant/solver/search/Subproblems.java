package dev.motquant.solver.search;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.WarmStart;
import java.util.Map;
import java.util.Set;

/** How a solver gets the parts of its problem solved. */
@FunctionalInterface
public interface Subproblems {

    /** The bounds that came closest to passing. The certificate of the whole problem will decide. */
    Map<Side, Bound> solve(BoundsProblem part, WarmStart start, Set<Side> sides, Monitor monitor);
}
