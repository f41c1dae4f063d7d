package dev.motquant.solver.twodate;

import dev.motquant.core.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The columns of the linear program that the search holds, with the mass and the slack of each. An entry is a pair of
 * atoms or a use of the drift budget, which counts as one more atom after the last yⱼ.
 *
 * <p>A vector over the conditions has the entries of a {@linkplain CostTable dual} first, and then one for each atom.
 */
final class WorkingSet {
    /** A loop over some of the entries. */
    interface Loop {
        void run(int from, int to);
    }

    /** With fewer entries than this, waking a thread costs more than it saves. */
    private static final int SHARED = 100_000;

    private static final int MOST_BANDS = 8;
    /** No weight is more than this many times its entry's capacity, since payments grow by as much. */
    private static final double MOST_EASE = 1e3;

    final CostTable table;
    /** The atoms yⱼ, and the budget if there is one. */
    final int atoms;
    /** Whether the entries are sorted by row and then by atom, or the other way round. */
    final boolean byRow;
    /** Where the entries of each row, or else of each atom, start. */
    final int[] start;

    int size;
    int[] row = {};
    int[] atom = {};
    double[] mass = {};
    double[] slack = {};
    /** The most mass that an entry can hold. */
    double[] capacity = {};
    /** An entry's mass times its slack on the central path, up to a common factor. */
    double[] weight = {};
    /** {@code terms[k][e]} is an entry's coefficient of φᵢ for k = 0, and then of each axis of hᵢ. */
    final double[][] terms;

    /** A bit for each pair that is held. */
    private final long[][] held;

    private double[] spare = {};
    private int[] spareIndices = {};

    WorkingSet(CostTable table) {
        this.table = table;
        atoms = table.m + (table.budget.amount() > 0 ? 1 : 0);
        byRow = atoms <= table.unknowns();
        start = new int[(byRow ? table.n : atoms) + 1];
        terms = new double[1 + table.d][0];
        held = new long[table.n][table.m / Long.SIZE + 1];
    }

    int conditions() {
        return table.unknowns() + atoms;
    }

    /** Appends a pair unless it is held already, and says whether it did. */
    boolean add(int i, int j) {
        if ((held[i][j / Long.SIZE] >> j & 1) != 0) {
            return false;
        }
        held[i][j / Long.SIZE] |= 1L << j;
        int e = append(i, j, table.capacity(i, j));
        terms[0][e] = 1;
        for (int k = 0; k < table.d; k++) {
            terms[1 + k][e] = table.y[k][j] - table.x[k][i];
        }
        return true;
    }

    /** Appends the uses of the budget, if there is one: to leave it unspent, and to drift each row up or down each axis. */
    void addDrifts() {
        if (atoms > table.m) {
            addDrift(0, 0, 1);
            for (int index = table.n; index < table.unknowns(); index++) {
                double share = Math.max(table.a[index % table.n], 1.0 / table.n);
                addDrift(index, table.budget.rate(index), share);
                addDrift(index, -table.budget.rate(index), share);
            }
        }
    }

    /** The condition whose payment is lowered when an entry lacks slack: its row's or its atom's, whichever costs less. */
    int cheaperEnd(int e) {
        return atom[e] < table.m && table.a[row[e]] < table.b[atom[e]] ? row[e] : table.unknowns() + atom[e];
    }

    /** Puts appended entries in their places. */
    void sort() {
        int[] order = new int[size];
        Arrays.setAll(order, e -> e);
        order = sorted(order, byRow ? atom : row, new int[(byRow ? atoms : table.n) + 1]);
        order = sorted(order, byRow ? row : atom, start);
        row = picked(row, order);
        atom = picked(atom, order);
        mass = picked(mass, order);
        slack = picked(slack, order);
        capacity = picked(capacity, order);
        weight = picked(weight, order);
        for (int k = 0; k < terms.length; k++) {
            terms[k] = picked(terms[k], order);
        }
    }

    /** Runs tasks that touch nothing in common, side by side if the entries are enough to pay for that. */
    void share(int tasks, IntConsumer task) {
        if (size < SHARED) {
            for (int index = 0; index < tasks; index++) {
                task.accept(index);
            }
        } else {
            Parallel.forEach(tasks, task);
        }
    }

    /** Runs a loop over the sorted entries in pieces, none of which splits a row or an atom that they are sorted by. */
    void inBands(Loop loop) {
        int bands = Math.min(MOST_BANDS, 1 + size / (SHARED / 2));
        long groups = start.length - 1L;
        share(
                bands,
                band -> loop.run(
                        start[(int) (groups * band / bands)],
                        band + 1 == bands ? size : start[(int) (groups * (band + 1) / bands)]));
    }

    /** Takes from each condition what these masses on the entries bring to it. */
    void subtractFlow(double[] masses, double[] conditions) {
        share(1 + terms.length, k -> {
            if (k < terms.length) {
                subtractFromRows(k, masses, conditions);
            } else {
                subtractFromAtoms(masses, conditions, 0, size);
            }
        });
    }

    void subtractFromAtoms(double[] masses, double[] conditions, int from, int to) {
        for (int e = from, psi = table.unknowns(); e < to; e++) {
            conditions[psi + atom[e]] -= masses[e];
        }
    }

    void subtractFromRows(double[] masses, double[] conditions) {
        share(terms.length, k -> subtractFromRows(k, masses, conditions));
    }

    private void subtractFromRows(int k, double[] masses, double[] conditions) {
        double[] term = terms[k];
        for (int e = 0, at = k * table.n; e < size; e++) {
            conditions[at + row[e]] -= masses[e] * term[e];
        }
    }

    /** Takes from each entry's slack what a vector over the conditions pays on it. */
    void subtractPayouts(double[] payments, double[] slacks) {
        inBands((from, to) -> {
            subtractAtomPayouts(payments, slacks, from, to);
            subtractRowPayouts(payments, slacks, from, to);
        });
    }

    void subtractAtomPayouts(double[] payments, double[] slacks, int from, int to) {
        for (int e = from, psi = table.unknowns(); e < to; e++) {
            slacks[e] -= payments[psi + atom[e]];
        }
    }

    void subtractRowPayouts(double[] payments, double[] slacks, int from, int to) {
        for (int k = 0; k < terms.length; k++) {
            double[] term = terms[k];
            for (int e = from, at = k * table.n; e < to; e++) {
                slacks[e] -= payments[at + row[e]] * term[e];
            }
        }
    }

    /**
     * The weight of an entry that can hold this mass. Weights in proportion to mass would have the search place the
     * lightest atoms as exactly as the rest from its first step, and they would block every step. Equal weights make
     * their payments huge. The geometric mean of the two does neither.
     */
    double weightOf(double most) {
        double usual = 1.0 / Math.max(table.n, table.m);
        return most < usual ? Math.min(MOST_EASE * most, Math.sqrt(usual * most)) : most;
    }

    private void addDrift(int index, double rate, double share) {
        int e = append(index % table.n, table.m, table.budget.amount());
        weight[e] = share * table.budget.amount();
        for (int k = 0; k < terms.length; k++) {
            terms[k][e] = k == index / table.n ? rate : 0;
        }
    }

    private int append(int i, int j, double most) {
        if (size == row.length) {
            int room = size + size / 2 + 64;
            row = Arrays.copyOf(row, room);
            atom = Arrays.copyOf(atom, room);
            mass = Arrays.copyOf(mass, room);
            slack = Arrays.copyOf(slack, room);
            capacity = Arrays.copyOf(capacity, room);
            weight = Arrays.copyOf(weight, room);
            Arrays.setAll(terms, k -> Arrays.copyOf(terms[k], room));
            spare = new double[room];
            spareIndices = new int[room];
        }
        row[size] = i;
        atom[size] = j;
        capacity[size] = most;
        weight[size] = weightOf(most);
        return size++;
    }

    /** A stable counting sort, which leaves in {@code starts} where each key begins. */
    private static int[] sorted(int[] order, int[] keys, int[] starts) {
        Arrays.fill(starts, 0);
        for (int e = 0; e < order.length; e++) {
            starts[keys[e] + 1]++;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        int[] next = starts.clone();
        int[] sorted = new int[order.length];
        for (int e : order) {
            sorted[next[keys[e]]++] = e;
        }
        return sorted;
    }

    private double[] picked(double[] values, int[] order) {
        double[] picked = spare;
        for (int e = 0; e < order.length; e++) {
            picked[e] = values[order[e]];
        }
        spare = values;
        return picked;
    }

    private int[] picked(int[] values, int[] order) {
        int[] picked = spareIndices;
        for (int e = 0; e < order.length; e++) {
            picked[e] = values[order[e]];
        }
        spareIndices = values;
        return picked;
    }
}
