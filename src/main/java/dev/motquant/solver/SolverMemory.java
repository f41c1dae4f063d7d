package dev.motquant.solver;

import dev.motquant.core.Workload;
import dev.motquant.problem.LatticeSize;
import dev.motquant.solver.twodate.SparseFactor;
import java.util.Arrays;

/**
 * Estimates from above of the peak memory of a solve, on the heap and inside HiGHS. The bytes are fitted to what the
 * benchmark MemoryRun measures.
 */
public final class SolverMemory {

    private static final double PER_COST = 8.5;
    private static final double PER_ATOM = 150;

    /** One entry of the atoms that rows share. A line search holds them for two points, each with room to grow. */
    private static final double PER_SHARE = 36;

    /** Thinning the table and merging runs leave about this many shared atoms for each row. */
    private static final double SHARED_PER_ROW = 5;

    private static final double HIGHS_PER_UNKNOWN = 9e3;

    private SolverMemory() {}

    /** The search for the paper's problem, with n and m atoms. */
    public static Workload twoDates(long firstAtoms, long secondAtoms, int assets, int sides) {
        double n = (double) firstAtoms;
        double m = (double) secondAtoms;
        double table = PER_COST * n * m + PER_ATOM * (n + m) * (1 + assets);
        double unknowns = n * (1 + assets);
        double newton = PER_SHARE * n * Math.min(m, SHARED_PER_ROW * n)
                + Double.BYTES * Math.min(unknowns * unknowns / 2, (double) SparseFactor.MOST_ENTRIES);
        return of(table + sides * newton, sides * HIGHS_PER_UNKNOWN * unknowns);
    }

    /** A search on a lattice, with or without Newton's method. */
    public static Workload lattice(LatticeSize size, int sides, boolean newton) {
        double conditions = (double) size.allPayments() + size.claims();
        double shared = (4.0 + 8 * size.claims()) * size.arcs() + (100.0 + 16 * size.claims()) * size.nodes();
        double grids =
                (120.0 + 70 * size.assets()) * Arrays.stream(size.atoms()).sum();
        double expectations = 0;
        double ahead = conditions;
        for (int t = 0; t < size.atoms().length; ahead -= size.payments()[t++]) {
            expectations += size.histories()[t] * (24 + 8 * ahead);
        }
        double hessian = newton ? expectations + 12 * conditions * conditions : 0;
        double own = grids + (100.0 + 60 * size.assets()) * size.nodes() + hessian;
        double inside = (1 + size.assets()) * (newton ? 36e3 * conditions + 600 * size.nodes() : 5e3 * conditions);
        return of(shared + sides * own, sides * inside);
    }

    /** The whole linear program. Its matrix passes through the heap, in arrays that double as they grow. */
    public static Workload dense(LatticeSize size, int sides, boolean margins) {
        double entries = 1.0 + size.assets() + (margins ? size.assets() : 1) + (size.claims() - 1);
        double columns = (double) sides * size.arcs();
        double rows = sides * (size.allPayments() + (1 + size.assets()) * size.nodes());
        return of(columns * (110 + 30 * entries) + PER_ATOM * rows, columns * (800 + 100 * entries) + 1000 * rows);
    }

    private static Workload of(double heap, double inside) {
        return new Workload(0, (long) (heap + inside), (long) inside);
    }
}
