package dev.motquant.solver;

import dev.motquant.core.Workload;
import dev.motquant.problem.LatticeSize;
import java.util.Arrays;

/**
 * Estimates from above of the peak memory of a solve, on the heap and inside HiGHS. The bytes are fitted to what the
 * benchmark MemoryRun measures.
 */
public final class SolverMemory {

    private static final double PER_COST = 8.5;
    private static final double PER_ATOM = 150;

    /** One entry of the working set, with the directions of a step and room to grow. */
    private static final double PER_ENTRY = 130;
    /** What each asset adds to that. */
    private static final double PER_TERM = 20;
    /** The entries that a search ends with, for each unknown of the dual. Ties take the most. */
    private static final double ENTRIES_PER_UNKNOWN = 45;
    /** The same for each second atom. On the line, a coarse table spares most of them. */
    private static final double ENTRIES_PER_ATOM = 12;

    private static final double ENTRIES_PER_ATOM_ON_THE_LINE = 4;

    private static final double HIGHS_PER_UNKNOWN = 9e3;

    private SolverMemory() {}

    /** The search for the paper's problem, with n and m atoms. */
    public static Workload twoDates(long firstAtoms, long secondAtoms, int assets, int sides) {
        double n = (double) firstAtoms;
        double m = (double) secondAtoms;
        double table = PER_COST * n * m + PER_ATOM * (n + m) * (1 + assets);
        double unknowns = n * (1 + assets);
        double entries = Math.min(
                n * m,
                ENTRIES_PER_UNKNOWN * unknowns + (assets == 1 ? ENTRIES_PER_ATOM_ON_THE_LINE : ENTRIES_PER_ATOM) * m);
        double factor = Double.BYTES * Math.pow(Math.min(unknowns, m), 2) / 2;
        double search = (PER_ENTRY + PER_TERM * assets) * entries + factor + n * m / Byte.SIZE;
        return of(table + sides * search, sides * HIGHS_PER_UNKNOWN * unknowns);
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

    /** The search on a lattice that favours walks. The more memories a date has, the more its factor fills in. */
    public static Workload walks(LatticeSize size, int sides) {
        double shared = size.overExits(memories -> 40.0 * size.claims()) + 100 * size.nodes();
        double own = size.overExits(memories -> 2200 + 30 * memories) + 200 * size.nodes();
        return of(shared + sides * own, 0);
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
