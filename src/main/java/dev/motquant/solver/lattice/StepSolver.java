package dev.motquant.solver.lattice;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.search.Subproblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Solves a lattice that {@linkplain Lattice#splits splits} as one two-date problem for each step. Their plans join into a
 * Markov chain, and their hedges add up. It ignores any known prices, which are left to {@link LagrangianSolver}.
 */
public record StepSolver(Lattice lattice, WarmStart start, Subproblems subproblems) implements Solver {

    @Override
    public Map<Side, Proposal> propose(Set<Side> sides, Monitor monitor) {
        return propose(lattice::payoff, sides, monitor);
    }

    /** @param costs for each layer, the costs of the arcs from a node */
    Map<Side, Proposal> propose(IntFunction<Cost> costs, Set<Side> sides, Monitor monitor) {
        BoundsProblem problem = lattice.problem;
        double[] done = new double[problem.dates() - 1];
        List<Map<Side, Bound>> steps = new ArrayList<>(Collections.nCopies(done.length, Map.of()));
        Parallel.forEach(done.length, s -> {
            BoundsProblem step = BoundsProblem.twoDates(
                    problem.carriedTo(s + 1), problem.law(s + 1).atoms(), costs.apply(s + 1), problem.martingale());
            Monitor part = Stage.apart(new SharedProgress(monitor, done, s), 0, 1, "step");
            steps.set(s, subproblems.solve(step, start.step(s), sides, part));
            part.fraction(1);
        });
        return Parallel.onEach(
                sides,
                side -> join(
                        costs.apply(0),
                        steps.stream().map(step -> step.get(side)).toList()));
    }

    private Proposal join(Cost opening, List<Bound> steps) {
        double[][] payments = new double[lattice.dates()][];
        double[][] positions = new double[lattice.dates()][0];
        Arrays.setAll(payments, t -> new double[lattice.atoms(t)]);
        opening.fill(0, payments[0]);
        Flow flow = new Flow(lattice);
        double[] weights = lattice.problem.law(0).prices;
        IntStream.range(0, weights.length).forEach(i -> flow.add(new Arc(0, 0, i), weights[i]));
        for (int t = 1; t < payments.length; t++) {
            LatticeHedge hedge = steps.get(t - 1).latticeHedge();
            Vectors.add(payments[t - 1], 1, hedge.payments()[0]);
            Vectors.add(payments[t], 1, hedge.payments()[1]);
            positions[t] = hedge.positions()[1];
            Model.Moves moves = steps.get(t - 1).model().on(1);
            for (int p = 0; p < moves.size(); p++) {
                flow.add(new Arc(t, moves.from()[p], moves.atoms()[p]), moves.masses()[p]);
            }
        }
        return new Proposal(
                flow.chain(),
                new LatticeHedge(lattice, payments, new double[lattice.claims() - 1], positions),
                steps.stream().map(Bound::effort).reduce(Effort.NONE, Effort::plus));
    }
}
