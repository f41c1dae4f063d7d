package dev.motquant.solver.lp;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Set;

/** Hands the whole {@link LatticeProgram} to HiGHS's interior point method. It shares nothing with the searches. */
public record DenseSolver(Lattice lattice) implements Solver {

    /** Nothing where HiGHS finds no optimum. Its word is no proof that there is none. */
    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        return Solver.sideBySide(sides, monitor, (side, part) -> {
            LatticeProgram whole = new LatticeProgram(lattice, side, part);
            return whole.program
                    .minimiseInDoubles(whole.magnitude > 0 ? whole.magnitude : 1, part)
                    .map(whole::proposal);
        });
    }
}
