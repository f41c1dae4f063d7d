package dev.motquant.solver.twodate;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.NoModel;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.search.Subproblems;
import java.util.Map;
import java.util.Set;

/** Sets aside the atoms at a {@link Standstill}, has the rest solved, and extends its hedge by {@link CalendarSpreads}. */
public record Presolve(Lattice lattice, WarmStart start, Subproblems subproblems) implements Solver {

    /** Nothing if no atoms stand still, or if the rest is refused, which may be the work of rounding. */
    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        Standstill standstill = Standstill.of(lattice).orElse(null);
        if (standstill == null) {
            return Map.of();
        }
        try {
            Map<Side, Bound> rest = standstill.rest() == null
                    ? Map.of()
                    : subproblems.solve(
                            standstill.rest(), standstill.ofRest(start), sides, new Stage(monitor, 0, 1, "", false));
            return Parallel.onEach(sides, side -> CalendarSpreads.extend(standstill, side, rest.get(side), monitor));
        } catch (NoModel | Refusal failure) {
            return Map.of();
        }
    }
}
