package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.search.Subproblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Known prices on a lattice that {@linkplain Lattice#splits splits}. They tie the steps together only through their few
 * multipliers. With those fixed the {@link StepSolver} applies again, and a search has only to find them.
 */
public record LagrangianSolver(Lattice lattice, WarmStart start, Subproblems subproblems) implements Solver {

    /** The best dual with some multipliers of the known prices, and its model, which ignores their ranges. */
    record Relaxed(double[] dual, Model model) {}

    /** The payments are found anew each round, so their box need hardly hold them. */
    private static final double PAYMENT_RADIUS = 100;

    private static final double MULTIPLIER_RADIUS = 0.5;

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        return ScaledProblem.sideBySide(lattice, sides, monitor, (program, part) -> {
            List<Effort> efforts = new ArrayList<>();
            return search(program, dual -> relax(program, dual, efforts, part), part)
                    .map(proposal -> proposal.after(efforts.stream().reduce(Effort.NONE, Effort::plus)));
        });
    }

    /** One multiplier is found by a {@link LineSearch}. Several, or one that it leaves open, take the rounds. */
    private static Optional<Proposal> search(
            ScaledProblem program, Function<double[], Relaxed> oracle, Monitor monitor) {
        Relaxed first = oracle.apply(new double[program.size]);
        if (program.constraints() == 1) {
            ArcIncumbents best = new ArcIncumbents(program, monitor);
            first = new LineSearch(program, oracle, first, best).run();
            if (best.agree()) {
                return best.proposal(Effort.NONE);
            }
        }
        Box box = Box.around(first.dual(), program.size, PAYMENT_RADIUS);
        Arrays.fill(box.radii(), program.firstConstraint, program.firstBudget, MULTIPLIER_RADIUS);
        return ArcMaster.run(program, box, Flow.arcs(first.model()), oracle, monitor);
    }

    /** For a dual's multipliers of the known prices. Its other entries are found anew. */
    private Relaxed relax(ScaledProblem program, double[] dual, List<Effort> efforts, Monitor monitor) {
        IntFunction<Cost> costs = layer -> (node, row) -> {
            Arrays.fill(row, 0);
            program.addCosts(layer, node, dual, row);
        };
        Proposal found = Objects.requireNonNull(new StepSolver(lattice, start, subproblems)
                .propose(costs, Set.of(Side.LOWER), monitor.aside())
                .get(Side.LOWER));
        efforts.add(found.effort());
        LatticeHedge hedge = (LatticeHedge) found.hedge();
        double[] improved = dual.clone();
        for (int t = 0; t < program.dates(); t++) {
            System.arraycopy(hedge.payments()[t], 0, improved, program.first[t], hedge.payments()[t].length);
            ScaledMoves step = program.steps[t];
            if (step.budget > 0) {
                improved[program.budget(t)] = -Vectors.largest(hedge.positions()[t]) * step.spread[0] / step.toll[0];
            }
        }
        return new Relaxed(improved, found.model());
    }
}
