package dev.motquant.transport;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Solves two-date martingale transport problems. Nothing leaves here without its certificate. */
public final class Transport {

    private Transport() {}

    /**
     * The bounds on the given sides, solved side by side.
     *
     * <p>Measures that no plan joins are refused at {@code /marginals}, with a {@code witness}. A solve that fails its
     * certificate is refused too.
     */
    public static Solution solve(TransportProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        try {
            return certified(problem, sides, solver, monitor);
        } catch (Disorder disorder) {
            throw refusal(problem, disorder.witness);
        } catch (Refusal refusal) {
            if (solver == Solver.AUTO || refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            // The whole program can end in a dual so large that rounding spoils it. The search keeps its own small.
            return solve(problem, sides, Solver.AUTO, monitor);
        }
    }

    private static Solution certified(TransportProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("evaluating the payoff");
        Table table = new Table(problem, monitor);
        long evaluated = System.nanoTime();

        monitor.phase("solving");
        List<Side> order = sides.stream().sorted().toList();
        Candidate[] found = new Candidate[order.size()];
        Function<Side, Candidate> search = search(table, solver, monitor);
        Parallel.forEach(found.length, s -> found[s] = search.apply(order.get(s)));
        Map<Side, Candidate> candidates = new EnumMap<>(Side.class);
        order.forEach(side -> candidates.put(side, found[order.indexOf(side)]));
        long solved = System.nanoTime();

        monitor.phase("certifying");
        Map<Side, Bound> bounds = Certificate.check(problem, candidates, monitor);
        return new Solution(
                bounds, (evaluated - start) / 1e9, (solved - evaluated) / 1e9, (System.nanoTime() - solved) / 1e9);
    }

    /** A martingale plan between two measures in any dimension, or the convex function that rules one out. */
    public static Ordering couple(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        TransportProblem problem = new TransportProblem(first, second, (i, row) -> Arrays.fill(row, 0));
        try {
            Bound bound =
                    certified(problem, Set.of(Side.LOWER), Solver.AUTO, monitor).bound(Side.LOWER);
            return new Ordering.Ordered(bound.plan(), bound.residual());
        } catch (Disorder disorder) {
            return new Ordering.Unordered(disorder.witness);
        }
    }

    private static Function<Side, Candidate> search(Table table, Solver solver, Monitor monitor) {
        if (solver == Solver.DENSE) {
            // Where HiGHS finds no optimum, the structured solver finds either a plan or the proof that there is none.
            return side -> DenseSolver.solve(table, side, monitor)
                    .orElseGet(() -> StructuredSolver.solve(table, side, Regression.of(table, monitor), monitor));
        }
        Regression regression = Regression.of(table, monitor);
        return side -> StructuredSolver.solve(table, side, regression, monitor);
    }

    private static Refusal refusal(TransportProblem problem, ConvexWitness witness) {
        double first = witness.mean(problem.first());
        double second = witness.mean(problem.second());
        String advice = problem.martingale().relaxed()
                ? "No slope of it exceeds 1, so the martingale's tolerance must be at least "
                        + Numbers.show(first - second) + "."
                : "Set repair to true, or relax the martingale.";
        return Refusal.of(
                        Code.NOT_IN_CONVEX_ORDER,
                        "/marginals",
                        "The marginals are not in convex order, so no martingale joins them. The convex function in"
                                + " witness has mean %s on the earlier date and only %s on the later. %s",
                        Numbers.show(first),
                        Numbers.show(second),
                        advice)
                .with("witness", witness);
    }

    /** An estimate from above of the peak memory of one solve, on the heap and inside HiGHS together. */
    public static long bytes(long firstAtoms, long secondAtoms, int assets, int sides, Solver solver) {
        double columns = (double) firstAtoms * secondAtoms;
        double table = 8.5 * columns + 400.0 * (firstAtoms + secondAtoms) * (1 + assets);
        double perSide = solver == Solver.DENSE
                ? (500 + 100 * assets) * columns
                : Math.min(40 * columns, 120e6) + 8e3 * firstAtoms * (1 + assets);
        return (long) (1e6 + table + sides * perSide);
    }
}
