package dev.motquant.solver;

import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.order.OrderViolation;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Check;
import dev.motquant.problem.Solution;
import dev.motquant.solver.twodate.Attempts;
import dev.motquant.solver.twodate.CoarseTable;
import dev.motquant.solver.twodate.Disorder;
import dev.motquant.solver.twodate.SharedAtoms;
import dev.motquant.solver.twodate.Skyline;
import dev.motquant.solver.twodate.TwoDates;
import java.util.Arrays;
import java.util.Set;

/** Solves two-date martingale transport problems. */
public final class Transport {

    // The bytes below are fitted from above to what the benchmark MemoryRun measures.
    private static final double BYTES_PER_COST = 8.5;
    private static final double BYTES_PER_ATOM = 150;

    /** One entry of {@link SharedAtoms}, which a line search holds for two points, each with room to grow. */
    private static final double BYTES_PER_SHARE = 36;

    /** {@link CoarseTable} and the merging of runs leave about this many shared atoms for each row. */
    private static final double SHARED_PER_ROW = 5;

    private static final double HIGHS_PER_UNKNOWN = 9e3;
    private static final double DENSE_HEAP_PER_COLUMN = 200;
    private static final double DENSE_HIGHS_PER_COLUMN = 1000;

    private Transport() {}

    /**
     * The bounds on the given sides, solved side by side.
     *
     * <p>Measures that no plan joins are refused at {@code /marginals}, with a {@code witness}. A solve that fails its
     * certificate is refused too.
     */
    public static Solution solve(TwoDates problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        Solution solution = propose(problem, sides, solver, monitor);
        Check.require(solution.bounds(), Bound::check);
        return solution;
    }

    /** The same for one step of a larger problem, whose own certificate decides. A bound that fails is returned. */
    public static Solution propose(TwoDates problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        try {
            return Attempts.solve(problem, sides, solver, monitor);
        } catch (Disorder disorder) {
            OrderViolation disproof = OrderViolation.of(disorder.witness, problem.first(), problem.second());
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
        TwoDates problem = new TwoDates(first, second, (i, row) -> Arrays.fill(row, 0));
        try {
            Solution solution = Attempts.solve(problem, Set.of(Side.LOWER), SolverChoice.AUTO, monitor);
            Check.require(solution.bounds(), Bound::check);
            Bound bound = solution.bound(Side.LOWER);
            return new Ordering.Ordered(bound.plan(), bound.residual());
        } catch (Disorder disorder) {
            return new Ordering.Unordered(disorder.witness);
        }
    }

    /** An estimate from above of the peak memory of one solve, on the heap and inside HiGHS together. */
    public static long bytes(long firstAtoms, long secondAtoms, int assets, int sides, SolverChoice solver) {
        double n = (double) firstAtoms;
        double m = (double) secondAtoms;
        double table = BYTES_PER_COST * n * m + BYTES_PER_ATOM * (n + m) * (1 + assets);
        double unknowns = n * (1 + assets);
        double newton = BYTES_PER_SHARE * n * Math.min(m, SHARED_PER_ROW * n)
                + Double.BYTES * Math.min(unknowns * unknowns / 2, (double) Skyline.MOST_ENTRIES);
        double perSide = solver == SolverChoice.DENSE ? DENSE_HEAP_PER_COLUMN * n * m : newton;
        return (long) (table + sides * perSide + (double) nativeBytes(firstAtoms, secondAtoms, assets, sides, solver));
    }

    /** The part of {@link #bytes} that lies inside HiGHS. */
    public static long nativeBytes(long firstAtoms, long secondAtoms, int assets, int sides, SolverChoice solver) {
        double perSide = solver == SolverChoice.DENSE
                ? (DENSE_HIGHS_PER_COLUMN + 100 * assets) * firstAtoms * secondAtoms
                : HIGHS_PER_UNKNOWN * firstAtoms * (1 + assets);
        return (long) (sides * perSide);
    }
}
