package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.measure.Plan;
import dev.motquant.transport.Bound;
import dev.motquant.transport.Cost;
import dev.motquant.transport.Effort;
import dev.motquant.transport.Solution;
import dev.motquant.transport.Solver;
import dev.motquant.transport.Transport;
import dev.motquant.transport.TransportProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Solves a problem that {@linkplain PathProblem#splits splits} as one two-date problem for each step. Their plans join
 * into a Markov chain, and their hedges add up.
 *
 * <p>Constraints tie the steps together, but only through their few quantities. With those fixed the problem splits
 * again, and the {@link Rounds} have only to find them.
 */
final class Stepwise {

    private Stepwise() {}

    /** The optimum of the payoff less fixed quantities of the constraints' claims, whose ranges are ignored. */
    static Map<Side, Candidate> solve(Lattice lattice, double[] quantities, Set<Side> sides, Monitor monitor) {
        PathProblem problem = lattice.problem;
        Solution[] steps = new Solution[problem.dates() - 1];
        double[] done = new double[steps.length];
        Parallel.forEach(steps.length, s -> {
            Plan known = problem.known().isEmpty() ? null : problem.known().get(s);
            TransportProblem step = new TransportProblem(
                    problem.carriedTo(s + 1),
                    problem.grid(s + 1).atoms(),
                    cost(lattice, s + 1, quantities),
                    problem.martingale(),
                    known);
            steps[s] = Transport.solve(step, sides, Solver.AUTO, Part.aside(monitor));
            new Part(monitor, done, s, false).fraction(1);
        });
        Map<Side, Candidate> candidates = new EnumMap<>(Side.class);
        for (Side side : sides) {
            List<Bound> bounds =
                    Arrays.stream(steps).map(step -> step.bound(side)).toList();
            candidates.put(side, join(lattice, quantities, side, bounds));
        }
        return candidates;
    }

    /** The optimum under the constraints. */
    static Candidate constrained(Program program, Monitor monitor) {
        double[] box = new double[program.size]; // The payments are found anew each round, so they need no restraint.
        Arrays.fill(box, 100);
        Arrays.fill(box, program.firstConstraint, program.firstBudget, 0.5);
        List<Effort> efforts = new ArrayList<>();
        Rounds.Proposal start = propose(program, new double[program.size], efforts, monitor);
        Candidate found = Rounds.run(program, start, box, dual -> propose(program, dual, efforts, monitor), monitor);
        return found.after(efforts.stream().reduce(Effort.NONE, Effort::plus));
    }

    /** The best static payments beside a dual's quantities, and the arcs of the plan that goes with them. */
    private static Rounds.Proposal propose(Program program, double[] dual, List<Effort> efforts, Monitor monitor) {
        double[] quantities = new double[program.constraints()];
        Arrays.setAll(quantities, c -> program.side.sign() * program.quantity(dual, c));
        Candidate found = solve(program.lattice, quantities, Set.of(program.side), Part.aside(monitor))
                .values()
                .iterator()
                .next();
        efforts.add(found.effort());
        double[] improved = dual.clone();
        for (int t = 0; t < program.dates(); t++) {
            for (int i = 0; i < found.payments()[t].length; i++) {
                improved[program.first[t] + i] = found.payments()[t][i] / program.unit();
            }
            Step step = program.steps[t];
            if (step.budget > 0) {
                double steepest =
                        Arrays.stream(found.positions()[t]).map(Math::abs).max().orElseThrow();
                improved[program.budget(t)] = -steepest * step.spread[0] / step.toll[0] / program.unit();
            }
        }
        return new Rounds.Proposal(
                improved, found.flow().shares().stream().map(Flow.Share::arc).toList());
    }

    private static Cost cost(Lattice lattice, int layer, double[] quantities) {
        return (node, row) -> {
            int memory = lattice.memory(layer, node);
            lattice.pay(0, layer, memory, row);
            for (int c = 0; c < quantities.length; c++) {
                double[] claim = new double[row.length];
                lattice.pay(1 + c, layer, memory, claim);
                Matrices.add(row, -quantities[c], claim, 0);
            }
        };
    }

    private static Candidate join(Lattice lattice, double[] quantities, Side side, List<Bound> bounds) {
        double[][] payments = new double[lattice.dates()][];
        double[][] positions = new double[lattice.dates()][0];
        Arrays.setAll(payments, t -> new double[lattice.atoms(t)]);
        cost(lattice, 0, quantities).fill(0, payments[0]);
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
        double[] held =
                Arrays.stream(quantities).map(units -> side.sign() * units).toArray();
        return new Candidate(Flow.of(lattice, shares), payments, held, positions, effort);
    }
}
