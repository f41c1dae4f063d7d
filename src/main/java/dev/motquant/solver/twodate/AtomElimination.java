package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.PanelCholesky;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/** {@link NormalEquations} that eliminate each ψⱼ. That leaves the unknowns of the rows, each row's side by side. */
final class AtomElimination extends NormalEquations {
    /** Keeps an atom whose entries have no weight from dividing by 0. */
    private static final double LEAST_TOTAL = 1e-150;

    /** The sum of the weights at each atom. */
    private final double[] totals;

    private final double[] work;
    private double[] weights = {};
    private final double[] damping;
    /** Each weight over its atom's total. */
    private double[] shares = {};

    private double[] scratch = {};

    AtomElimination(WorkingSet set, Monitor monitor) {
        super(set, set.table.unknowns(), monitor);
        totals = new double[set.atoms];

        work = new double[n * block];
        damping = new double[n * block];
    }

    @Override
    void eliminate(double[] entryWeights, double[] diagonal) {
        weights = entryWeights;
        Arrays.setAll(damping, r -> diagonal[r % block * n + r / block]);
        if (scratch.length < set.size) {
            scratch = new double[weights.length];
            shares = new double[weights.length];
        }
        Arrays.fill(totals, LEAST_TOTAL);
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                totals[set.atom[e]] += weights[e];
            }
            for (int e = from; e < to; e++) {
                shares[e] = weights[e] / totals[set.atom[e]];
            }
        });
    }

    @Override
    void diagonal(double[] entries) {
        System.arraycopy(damping, 0, entries, 0, damping.length);
        for (int e = 0; e < set.size; e++) {
            scratch[e] = weights[e] * Math.max(LEAST_DIAGONAL, 1 - shares[e]);
        }
        for (int k = 0; k < block; k++) {
            double[] term = set.terms[k];
            for (int e = 0; e < set.size; e++) {
                entries[set.row[e] * block + k] += scratch[e] * term[e] * term[e];
            }
        }
    }

    @Override
    void multiply(double[] v, double[] product) {
        int[] row = set.row;
        double[] paid = scratch;
        for (int r = 0; r < v.length; r++) {
            product[r] = damping[r] * v[r];
        }
        if (block == 2 || block == 3) {
            multiplyFused(v, product);
            return;
        }
        Arrays.fill(paid, 0, set.size, 0);
        for (int k = 0; k < block; k++) {
            double[] term = set.terms[k];
            for (int e = 0; e < set.size; e++) {
                paid[e] += v[row[e] * block + k] * term[e];
            }
        }
        for (int j = 0; j < totals.length; j++) {
            double mean = 0;
            for (int e = set.start[j], end = set.start[j + 1]; e < end; e++) {
                mean += shares[e] * paid[e];
            }
            for (int e = set.start[j], end = set.start[j + 1]; e < end; e++) {
                paid[e] = weights[e] * (paid[e] - mean);
            }
        }
        for (int k = 0; k < block; k++) {
            double[] term = set.terms[k];
            for (int e = 0; e < set.size; e++) {
                product[row[e] * block + k] += paid[e] * term[e];
            }
        }
    }

    /** The same for one asset or two, in only two passes. */
    private void multiplyFused(double[] v, double[] product) {
        int[] row = set.row;
        double[] unit = set.terms[0];
        double[] move = set.terms[1];
        double[] second = set.terms[block - 1];
        double[] paid = scratch;
        boolean plane = block == 3;
        for (int j = 0; j < totals.length; j++) {
            double mean = 0;
            for (int e = set.start[j], end = set.start[j + 1]; e < end; e++) {
                int at = block * row[e];
                double payout = v[at] * unit[e] + v[at + 1] * move[e];
                if (plane) {
                    payout += v[at + 2] * second[e];
                }
                paid[e] = payout;
                mean += shares[e] * payout;
            }
            for (int e = set.start[j], end = set.start[j + 1]; e < end; e++) {
                int at = block * row[e];
                double flow = weights[e] * (paid[e] - mean);
                product[at] += flow * unit[e];
                product[at + 1] += flow * move[e];
                if (plane) {
                    product[at + 2] += flow * second[e];
                }
            }
        }
    }

    @Override
    void assemble(PanelCholesky matrix) {
        addBlocks(matrix);
        for (int r = 0; r < work.length; r++) {
            matrix.rows[r][r] += damping[r];
            matrix.sizes[r] = matrix.rows[r][r];
        }
        // Two threads cannot add to one matrix, so half of the atoms get one of their own, where that costs little.
        PanelCholesky[] parts = set.size > (long) work.length * work.length / 2
                ? new PanelCholesky[] {matrix, new PanelCholesky(work.length)}
                : new PanelCholesky[] {matrix};
        set.share(
                parts.length,
                part -> subtractAtoms(
                        set.atoms * part / parts.length, set.atoms * (part + 1) / parts.length, parts[part]));
        for (int r = 0; r < work.length && parts.length > 1; r++) {
            Vectors.add(matrix.rows[r], 1, parts[1].rows[r]);
        }
    }

    private void subtractAtoms(int from, int to, PanelCholesky matrix) {
        int[] places = new int[work.length];
        double[] sums = new double[work.length];
        for (int j = from; j < to; j++) {
            if (j % 256 == 0) {
                monitor.checkpoint();
            }
            if (isShared(j)) {
                subtractAtom(j, matrix, places, sums);
            }
        }
    }

    private boolean isShared(int j) {
        return set.start[j + 1] - set.start[j] > 1;
    }

    @Override
    void solve(double[] right, double[] masses, double[] slacks) {
        int psi = n * block;
        int[] atom = set.atom;
        set.inBands(right, psi, (from, to, sums) -> {
            set.subtractFromAtoms(masses, right, from, to);
            for (int e = from; e < to; e++) {
                scratch[e] = masses[e] + shares[e] * right[psi + atom[e]];
            }
            set.subtractFromRows(scratch, sums, from, to);
        });
        for (int k = 0; k < block; k++) {
            for (int i = 0; i < n; i++) {
                work[i * block + k] = right[k * n + i];
            }
        }
        solveReduced(work);
        for (int k = 0; k < block; k++) {
            for (int i = 0; i < n; i++) {
                right[k * n + i] = work[i * block + k];
            }
        }
        for (int j = 0; j < totals.length; j++) {
            right[psi + j] /= totals[j];
        }
        set.inBands((from, to) -> {
            Arrays.fill(slacks, from, to, 0);
            set.subtractRowPayouts(right, slacks, from, to);
            for (int e = from; e < to; e++) {
                right[psi + atom[e]] += shares[e] * slacks[e];
            }
            set.subtractAtomPayouts(right, slacks, from, to);
        });
    }

    /** What the entries add within each row. An atom with one entry would take all of it away again, so it is left out. */
    private void addBlocks(PanelCholesky matrix) {
        set.inBands((from, to) -> {
            for (int e = from; e < to; e++) {
                scratch[e] = isShared(set.atom[e]) ? weights[e] : 0;
            }
        });
        set.share(block * block, pair -> {
            if (pair % block <= pair / block) {
                addProducts(pair / block, pair % block, matrix);
            }
        });
    }

    private void addProducts(int k, int l, PanelCholesky matrix) {
        double[] one = set.terms[k];
        double[] other = set.terms[l];
        double[] products = new double[n];
        for (int e = 0; e < set.size; e++) {
            products[set.row[e]] += scratch[e] * one[e] * other[e];
        }
        for (int i = 0; i < n; i++) {
            matrix.rows[i * block + k][i * block + l] = products[i];
        }
    }

    /** Subtracts ggᵀ over the atom's total, where g adds up its entries' weighted terms. Two rows share each pass. */
    private void subtractAtom(int j, PanelCholesky matrix, int[] places, double[] sums) {
        int count = 0;
        for (int e = set.start[j]; e < set.start[j + 1]; e++) {
            boolean again = count > 0 && set.row[e] == set.row[e - 1];
            count -= again ? block : 0;
            for (int k = 0; k < block; k++, count++) {
                places[count] = set.row[e] * block + k;
                sums[count] = weights[e] * set.terms[k][e] + (again ? sums[count] : 0);
            }
        }
        double inverse = 1 / totals[j];
        if (count % 2 == 1) {
            matrix.rows[places[0]][places[0]] -= inverse * sums[0] * sums[0];
        }
        for (int s = count % 2; s < count; s += 2) {
            double[] upper = matrix.rows[places[s]];
            double[] lower = matrix.rows[places[s + 1]];
            double first = inverse * sums[s];
            double second = inverse * sums[s + 1];
            for (int t = 0; t <= s; t++) {
                upper[places[t]] -= first * sums[t];
                lower[places[t]] -= second * sums[t];
            }
            lower[places[s + 1]] -= second * sums[s + 1];
        }
    }
}
