package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.order.Disproof;
import java.util.Arrays;
import java.util.Set;

/** Solves two-date martingale transport problems. */
public final class Transport {

    private Transport() {}

    /**
     * The bounds on the given sides, solved side by side.
     *
     * <p>Measures that no plan joins are refused at {@code /marginals}, with a {@code witness}. A solve that fails its
     * certificate is refused too.
     */
    public static Solution solve(TransportProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        Solution solution = propose(problem, sides, solver, monitor);
        Check.require(solution.bounds(), Bound::check);
        return solution;
    }

    /** The same for one step of a larger problem, whose own certificate decides. A bound that fails is returned. */
    public static Solution propose(TransportProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        try {
            return Attempts.solve(problem, sides, solver, monitor);
        } catch (Disorder disorder) {
            Disproof disproof = Disproof.of(disorder.witness, problem.first(), problem.second());
            throw disproof.refusal(
                    "/marginals",
                    problem.martingale().relaxed()
                            ? "No slope of that claim exceeds 1, so the martingale's tolerance must be at least "
                                    + Numbers.show(disproof.excess()) + "."
                            : "Set repair to true, or relax the martingale.");
        }
    }

    /** A martingale plan between two measures in any dimension, or the convex function that rules one out. */
    public static Ordering couple(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        TransportProblem problem = new TransportProblem(first, second, (i, row) -> Arrays.fill(row, 0));
        try {
            Solution solution = Attempts.solve(problem, Set.of(Side.LOWER), Solver.AUTO, monitor);
            Check.require(solution.bounds(), Bound::check);
            Bound bound = solution.bound(Side.LOWER);
            return new Ordering.Ordered(bound.plan(), bound.residual());
        } catch (Disorder disorder) {
            return new Ordering.Unordered(disorder.witness);
        }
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
