package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Matrices;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Bound;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.Transport;
import dev.motquant.solver.twodate.TwoDates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Solves a problem that {@linkplain PathProblem#splits splits} as one two-date problem for each step. Their plans join
 * into a Markov chain, and their hedges add up. Constraints are left to {@link Lagrangian}.
 */
public final class Stepwise {

    private Stepwise() {}

    /** The optimum of the payoff itself, whatever the constraints. */
    public static Map<Side, PathCandidate> solve(Lattice lattice, Set<Side> sides, Monitor monitor) {
        return solve(lattice, t -> (node, row) -> lattice.pay(0, t, lattice.memory(t, node), row), sides, monitor);
    }

    /** @param costs for each layer, the costs of the arcs from a node */
    public static Map<Side, PathCandidate> solve(
            Lattice lattice, IntFunction<Cost> costs, Set<Side> sides, Monitor monitor) {
        BoundsProblem problem = lattice.problem;
        Solution[] steps = new Solution[problem.dates() - 1];
        double[] done = new double[steps.length];
        Parallel.forEach(steps.length, s -> {
            Plan known = problem.known().isEmpty() ? null : problem.known().get(s);
            TwoDates step = new TwoDates(
                    problem.carriedTo(s + 1),
                    problem.grid(s + 1).atoms(),
                    costs.apply(s + 1),
                    problem.martingale(),
                    known);
            steps[s] = Transport.propose(step, sides, SolverChoice.AUTO, monitor.aside());
            new SharedProgress(monitor, done, s).fraction(1);
        });
        Map<Side, PathCandidate> candidates = new EnumMap<>(Side.class);
        for (Side side : sides) {
            List<Bound> bounds =
                    Arrays.stream(steps).map(step -> step.bound(side)).toList();
            candidates.put(side, join(lattice, costs.apply(0), side, bounds));
        }
        return candidates;
    }

    private static PathCandidate join(Lattice lattice, Cost opening, Side side, List<Bound> bounds) {
        double[][] payments = new double[lattice.dates()][];
        double[][] positions = new double[lattice.dates()][0];
        Arrays.setAll(payments, t -> new double[lattice.atoms(t)]);
        opening.fill(0, payments[0]);
        Arrays.setAll(payments[0], i -> side.sign() * payments[0][i]);
        List<Flow.Share> shares = new ArrayList<>();
        double[] weights = lattice.problem.grid(0).prices;
        for (int i = 0; i < weights.length; i++) {
            shares.add(new Flow.Share(new Arc(0, 0, i), weights[i]));
        }
        for (int t = 1; t < payments.length; t++) {
            Bound bound = bounds.get(t - 1);
            Matrices.add(payments[t - 1], side.sign(), bound.hedge().payments()[0], 0);
            Matrices.add(payments[t], side.sign(), bound.hedge().payments()[1], 0);
            positions[t] = bound.hedge().holdings().stream()
                    .flatMap(holding -> Arrays.stream(holding.positions()))
                    .flatMapToDouble(Arrays::stream)
                    .map(units -> side.sign() * units)
                    .toArray();
            Plan plan = bound.plan();
            for (int p = 0; p < plan.size(); p++) {
                shares.add(new Flow.Share(new Arc(t, plan.atoms()[0][p], plan.atoms()[1][p]), plan.mass()[p]));
            }
        }
        Effort effort = bounds.stream().map(Bound::effort).reduce(Effort.NONE, Effort::plus);
        return new PathCandidate(
                Flow.of(lattice, shares),
                payments,
                new double[lattice.problem.constraints().size()],
                positions,
                effort);
    }
}
