package dev.motquant.solver.lattice;

import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.walk.LawPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The search for a lattice that {@linkplain Lattice#favoursWalks favours walks}. A {@link LawPath} gives the static
 * payments and the model, and an {@link Induction} the trading.
 */
public record CompactSolver(Lattice lattice, PlanForm form) implements Solver {

    /** The steps that are tried one by one, once the path says that the gap is closed or rounding has stopped it. */
    private static final int MORE_STEPS = 12;

    /** On more nodes a vertex takes HiGHS far longer than the whole search, and the plan stays a mixture. */
    private static final int MOST_VERTEX_NODES = 3000;

    /** How far HiGHS's dual may first stray from the path's, in units of the payoff. */
    private static final double RADIUS = 1e-5;

    /** A lighter arc is one that the path is leaving. Pricing brings it back if it is needed. */
    private static final double FADING = 1e-11;

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        return ScaledProblem.sideBySide(lattice, sides, monitor, this::search);
    }

    private Optional<Proposal> search(ScaledProblem program, Monitor monitor) {
        LawPath path = new LawPath(
                lattice,
                (claim, t, node, atom) ->
                        claim == 0 ? program.cost(t, node, atom) : program.claim(claim - 1, t, node, atom),
                IntStream.range(program.firstConstraint, program.firstBudget)
                        .mapToObj(i -> new PriceRange(program.least[i], program.most[i]))
                        .toList(),
                monitor);
        ArcIncumbents best = new ArcIncumbents(program, monitor);
        path.follow(worth -> Tolerances.GAP * program.scale(worth));
        double[] dual;
        int more = 0;
        do {
            dual = best.offer(Gauge.fixed(program, path.dual())).dual;
            best.offer(path.model());
        } while (!best.suffice() && more++ < MORE_STEPS && path.advance());
        Optional<Proposal> found = best.proposal(new Effort(path.steps(), 0, 0, 0));
        boolean small = Arrays.stream(lattice.states()).sum() <= MOST_VERTEX_NODES;
        return form == PlanForm.VERTEX && small && best.suffice()
                ? vertex(program, dual, found.orElseThrow(), monitor)
                : found;
    }

    private static Optional<Proposal> vertex(ScaledProblem program, double[] dual, Proposal mixture, Monitor monitor) {
        List<Arc> arcs = new ArrayList<>();
        Flow.forEachArc(mixture.model(), (arc, mass) -> {
            if (mass > FADING) {
                arcs.add(arc);
            }
        });
        return ArcMaster.run(program, Box.around(dual, program.size, RADIUS), arcs, null, monitor)
                .map(proposal -> proposal.after(mixture.effort()));
    }
}
