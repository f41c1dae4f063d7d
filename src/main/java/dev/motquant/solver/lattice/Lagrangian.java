package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Effort;
import dev.motquant.solver.lattice.ArcRounds.Proposal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;

/**
 * Constraints on a problem that {@linkplain PathProblem#splits splits}. They tie the steps together only through their
 * few multipliers. With those fixed the problem is {@link Stepwise} again, and a search has only to find them.
 */
public final class Lagrangian {

    /** The best dual with some multipliers of the constraints, and its plan, which ignores their ranges. */
    record Trial(double[] dual, Flow flow) {

        Proposal proposal() {
            return new Proposal(
                    dual, flow.shares().stream().map(Flow.Share::arc).toList());
        }
    }

    private final ScaledProblem program;
    private final Monitor monitor;
    private Effort effort = Effort.NONE;

    private Lagrangian(ScaledProblem program, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
    }

    /** One multiplier is found by a {@link LineSearch}. Several, or one that it leaves open, take {@link ArcRounds}. */
    public static PathCandidate solve(ScaledProblem program, Monitor monitor) {
        Lagrangian lagrangian = new Lagrangian(program, monitor);
        return lagrangian.search().after(lagrangian.effort);
    }

    private PathCandidate search() {
        Trial start = at(new double[program.size]);
        if (program.constraints() == 1) {
            LineSearch line = new LineSearch(program, this::at, start, monitor);
            if (line.run()) {
                return line.candidate();
            }
            start = line.best();
        }
        double[] box = new double[program.size]; // The payments are found anew each round, so they need no restraint.
        Arrays.fill(box, 100);
        Arrays.fill(box, program.firstConstraint, program.firstBudget, 0.5);
        return ArcRounds.run(program, start.proposal(), box, dual -> at(dual).proposal(), monitor);
    }

    /** The trial of a dual's multipliers of the constraints. Its other entries are found anew. */
    private Trial at(double[] dual) {
        PathCandidate found = Objects.requireNonNull(
                Stepwise.solve(program.lattice, t -> cost(t, dual), Set.of(Side.LOWER), monitor.aside())
                        .get(Side.LOWER));
        effort = effort.plus(found.effort());
        double[] improved = dual.clone();
        for (int t = 0; t < program.dates(); t++) {
            System.arraycopy(found.payments()[t], 0, improved, program.first[t], found.payments()[t].length);
            ScaledMoves step = program.steps[t];
            if (step.budget > 0) {
                double steepest =
                        Arrays.stream(found.positions()[t]).map(Math::abs).max().orElseThrow();
                improved[program.budget(t)] = -steepest * step.spread[0] / step.toll[0];
            }
        }
        return new Trial(improved, found.flow());
    }

    private Cost cost(int layer, double[] dual) {
        return (node, row) -> {
            Arrays.fill(row, 0);
            program.addCosts(layer, node, dual, row);
        };
    }
}
