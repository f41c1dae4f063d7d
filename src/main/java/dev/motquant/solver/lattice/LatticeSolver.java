package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Set;

/** The search for any lattice: {@link NewtonAscent} on the smoothed dual, {@link ArcSampling}, and then the rounds. */
public record LatticeSolver(Lattice lattice) implements Solver {

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        return ScaledProblem.sideBySide(lattice, sides, monitor, (program, part) -> {
            NewtonAscent.End end = NewtonAscent.follow(program, part);
            Box box = Box.around(end.limit(), program.size, 2 * end.point().epsilon);
            return ArcMaster.run(program, box, ArcSampling.arcs(end.point(), part), null, part)
                    .map(proposal -> proposal.after(new Effort(end.steps(), 0, 0, 0)));
        });
    }
}
