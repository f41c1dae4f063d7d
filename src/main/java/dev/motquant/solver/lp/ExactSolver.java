package dev.motquant.solver.lp;

import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Solver;
import java.util.Map;
import java.util.Set;

/**
 * The last resort: the whole {@link LatticeProgram}, refined in exact arithmetic. It is for problems that HiGHS's absolute
 * tolerances hide, as when tiny weights decide the bound, or a known price lies at the very end of its range.
 *
 * @param boundSize a size that the bound is to be accurate against, if that is far less than the payoff's mean size
 */
public record ExactSolver(Lattice lattice, double boundSize) implements Solver {

    public ExactSolver(Lattice lattice) {
        this(lattice, Double.POSITIVE_INFINITY);
    }

    /** More arcs than this take too long. */
    private static final int MOST_ARCS = 150_000;

    /** With up to this many it takes seconds. */
    private static final int FEW_ARCS = 20_000;

    /** Whether it is worth running even where there is another way, or the bound is only in doubt. */
    public boolean isQuick() {
        return lattice.arcs() <= FEW_ARCS;
    }

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        if (lattice.arcs() > MOST_ARCS) {
            return Map.of();
        }
        return Solver.sideBySide(sides, monitor, (side, part) -> {
            LatticeProgram whole = new LatticeProgram(lattice, side, part);
            double accuracy = Tolerances.GAP / 100 * Math.min(boundSize, Tolerances.scale(0, whole.magnitude));
            return whole.program.minimise(accuracy, part).map(whole::proposal);
        });
    }
}
