package dev.motquant.solver.twodate;

import dev.motquant.core.Parallel;
import dev.motquant.numerics.Vectors;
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

    /** A loop over some of the entries that adds to a vector, which no other thread writes. */
    interface Tally {
        void run(int from, int to, double[] sums);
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

    /** Puts appended entries in their places. They are few, so the others move along in long runs. */
    void sort() {
        int[] major = byRow ? row : atom;
        int[] minor = byRow ? atom : row;
        int old = start[start.length - 1];
        int[] order = new int[size - old];
        Arrays.setAll(order, t -> old + t);
        int[] ahead = new int[start.length];
        int[] added = sorted(sorted(order, minor, new int[(byRow ? atoms : table.n) + 1]), major, ahead);
        int[] places = new int[added.length];
        for (int t = 0, e = 0; t < added.length; t++) {
            int group = major[added[t]];
            e = Math.max(e, start[group]);
            while (e < start[group + 1] && minor[e] <= minor[added[t]]) {
                e++;
            }
            places[t] = e;
        }
        for (int group = 0; group < start.length; group++) {
            start[group] += ahead[group];
        }
        int[][] indices = {row, atom};
        double[][] values = values();
        share(indices.length, k -> merge(indices[k], added, places));
        share(values.length, k -> merge(values[k], added, places));
    }

    /** Drops all but these entries, which are in ascending order and include every use of the budget. */
    void keep(int[] kept) {
        for (int e = 0, next = 0; e < size; e++) {
            if (next < kept.length && kept[next] == e) {
                row[next] = row[e];
                atom[next++] = atom[e];
            } else {
                held[row[e]][atom[e] / Long.SIZE] &= ~(1L << atom[e]);
            }
        }
        for (double[] values : values()) {
            System.arraycopy(Vectors.pick(values, kept), 0, values, 0, kept.length);
        }
        size = kept.length;
        Arrays.fill(start, 0);
        sort();
    }

    private double[][] values() {
        double[][] values = Arrays.copyOf(new double[][] {mass, slack, capacity, weight}, 4 + terms.length);
        System.arraycopy(terms, 0, values, 4, terms.length);
        return values;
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
        share(bands(), band -> loop.run(edge(band), edge(band + 1)));
    }

    /** The same for a loop that adds to the first {@code length} sums. The pieces' shares are added in a fixed order. */
    void inBands(double[] sums, int length, Tally tally) {
        double[][] parts = new double[bands()][];
        share(parts.length, band -> {
            parts[band] = new double[length];
            tally.run(edge(band), edge(band + 1), parts[band]);
        });
        for (double[] part : parts) {
            Vectors.add(sums, 1, part, length);
        }
    }

    int bands() {
        return Math.min(MOST_BANDS, 1 + size / (SHARED / 2));
    }

    /** Where a piece starts. */
    int edge(int band) {
        return band == bands() ? size : start[(int) ((start.length - 1L) * band / bands())];
    }

    /** Takes from each condition what these masses on the entries bring to it. */
    void subtractFlow(double[] masses, double[] conditions) {
        inBands(conditions, byRow ? conditions() : table.unknowns(), (from, to, sums) -> {
            subtractFromRows(masses, sums, from, to);
            subtractFromAtoms(masses, byRow ? sums : conditions, from, to);
        });
    }

    void subtractFromAtoms(double[] masses, double[] conditions, int from, int to) {
        for (int e = from, psi = table.unknowns(); e < to; e++) {
            conditions[psi + atom[e]] -= masses[e];
        }
    }

    /** Two terms share a pass. */
    void subtractFromRows(double[] masses, double[] conditions, int from, int to) {
        int n = table.n;
        if (terms.length % 2 == 1) {
            double[] unit = terms[0];
            for (int e = from; e < to; e++) {
                conditions[row[e]] -= masses[e] * unit[e];
            }
        }
        for (int k = terms.length % 2; k < terms.length; k += 2) {
            double[] one = terms[k];
            double[] other = terms[k + 1];
            for (int e = from; e < to; e++) {
                int at = k * n + row[e];
                double mass = masses[e];
                conditions[at] -= mass * one[e];
                conditions[at + n] -= mass * other[e];
            }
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
        int n = table.n;
        if (terms.length % 2 == 1) {
            double[] unit = terms[0];
            for (int e = from; e < to; e++) {
                slacks[e] -= payments[row[e]] * unit[e];
            }
        }
        for (int k = terms.length % 2; k < terms.length; k += 2) {
            double[] one = terms[k];
            double[] other = terms[k + 1];
            for (int e = from; e < to; e++) {
                int at = k * n + row[e];
                slacks[e] -= payments[at] * one[e] + payments[at + n] * other[e];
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
        for (int e : order) {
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

    /** Moves each added entry to just before the old one at its place. */
    private void merge(double[] values, int[] added, int[] places) {
        double[] waiting = Vectors.pick(values, added);
        for (int t = added.length - 1, end = size - added.length; t >= 0; end = places[t--]) {
            System.arraycopy(values, places[t], values, places[t] + t + 1, end - places[t]);
            values[places[t] + t] = waiting[t];
        }
    }

    private void merge(int[] values, int[] added, int[] places) {
        int[] waiting = new int[added.length];
        Arrays.setAll(waiting, t -> values[added[t]]);
        for (int t = added.length - 1, end = size - added.length; t >= 0; end = places[t--]) {
            System.arraycopy(values, places[t], values, places[t] + t + 1, end - places[t]);
            values[places[t] + t] = waiting[t];
        }
    }
}
