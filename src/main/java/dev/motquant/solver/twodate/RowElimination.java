package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.PanelCholesky;
import java.util.Arrays;

/**
 * {@link NormalEquations} that eliminate φᵢ and hᵢ, which leaves the ψⱼ. Each row's terms are made orthonormal under the
 * weights, by Gram–Schmidt. Inverting their small block would lose twice as many digits.
 */
final class RowElimination extends NormalEquations {
    /** {@code mix[k][l][i]} is how much of row i's l-th term is in its k-th orthonormal one. */
    private final double[][][] mix;
    /** The orthonormal terms of each entry, and in the end those times its weight. Zeros make their number even. */
    private final double[][] cross;
    /** The atoms that one row has, and the sums of {@link #cross} at each. */
    private final int[] places;

    private final double[][] sums;
    /** The weights at each atom, and its damping. */
    private final double[] totals;

    private final double[] mixed;
    private final double[] work;

    RowElimination(WorkingSet set, Monitor monitor) {
        super(set, set.atoms, monitor);
        totals = new double[set.atoms];

        mix = new double[block][block][n];
        cross = new double[block + block % 2][0];
        places = new int[set.atoms];
        sums = new double[block + block % 2][set.atoms];
        mixed = new double[block * n];
        work = new double[set.atoms];
    }

    @Override
    void eliminate(double[] weights, double[] damping) {
        System.arraycopy(damping, n * block, totals, 0, set.atoms);
        for (int e = 0; e < set.size; e++) {
            totals[set.atom[e]] += weights[e];
        }
        if (cross[0].length < set.size) {
            Arrays.setAll(cross, k -> new double[weights.length]);
        }
        for (int k = 0; k < block; k++) {
            System.arraycopy(set.terms[k], 0, cross[k], 0, set.size);
            for (int i = 0; i < n; i++) {
                orthonormalise(i, k, weights, damping);
            }
        }
        for (double[] term : cross) {
            for (int e = 0, size = set.size; e < size; e++) {
                term[e] *= weights[e];
            }
        }
    }

    @Override
    void diagonal(double[] entries) {
        System.arraycopy(totals, 0, entries, 0, totals.length);
        for (double[] term : cross) {
            for (int e = 0; e < set.size; e++) {
                entries[set.atom[e]] -= term[e] * term[e];
            }
        }
        Arrays.setAll(entries, j -> Math.max(entries[j], LEAST_DIAGONAL * totals[j]));
    }

    @Override
    void multiply(double[] v, double[] product) {
        for (int j = 0; j < totals.length; j++) {
            product[j] = totals[j] * v[j];
        }
        int[] atom = set.atom;
        for (int k = 0; k < block; k += 2) {
            double[] one = cross[k];
            double[] other = cross[k + 1];
            for (int i = 0; i < n; i++) {
                double first = 0;
                double second = 0;
                for (int e = set.start[i], end = set.start[i + 1]; e < end; e++) {
                    first += one[e] * v[atom[e]];
                    second += other[e] * v[atom[e]];
                }
                for (int e = set.start[i], end = set.start[i + 1]; e < end; e++) {
                    product[atom[e]] -= one[e] * first + other[e] * second;
                }
            }
        }
    }

    @Override
    void assemble(PanelCholesky matrix) {
        for (int j = 0; j < totals.length; j++) {
            matrix.rows[j][j] = totals[j];
            matrix.sizes[j] = totals[j];
        }
        for (int i = 0; i < n; i++) {
            if (i % 256 == 0) {
                monitor.checkpoint();
            }
            subtractRow(i, matrix);
        }
    }

    @Override
    void solve(double[] right, double[] masses, double[] slacks) {
        int psi = n * block;
        set.subtractFlow(masses, right);
        System.arraycopy(right, psi, work, 0, work.length);
        Arrays.fill(mixed, 0);
        for (int k = 0; k < block; k++) {
            for (int l = 0; l <= k; l++) {
                for (int i = 0; i < n; i++) {
                    mixed[k * n + i] += mix[k][l][i] * right[l * n + i];
                }
            }
            subtractCross(k, mixed, k * n, set.row, work, 0, set.atom);
        }
        solveReduced(work);
        System.arraycopy(work, 0, right, psi, work.length);
        Arrays.fill(right, 0, psi, 0);
        for (int k = 0; k < block; k++) {
            subtractCross(k, work, 0, set.atom, mixed, k * n, set.row);
            for (int l = 0; l <= k; l++) {
                for (int i = 0; i < n; i++) {
                    right[l * n + i] += mix[k][l][i] * mixed[k * n + i];
                }
            }
        }
        Arrays.fill(slacks, 0, set.size, 0);
        set.subtractPayouts(right, slacks);
    }

    /** Multiplies by the k-th cross terms, from the rows to the atoms or back, and subtracts the product. */
    private void subtractCross(
            int k, double[] from, int fromStart, int[] source, double[] to, int toStart, int[] sink) {
        double[] term = cross[k];
        for (int e = 0, size = set.size; e < size; e++) {
            to[toStart + sink[e]] -= term[e] * from[fromStart + source[e]];
        }
    }

    private void orthonormalise(int i, int k, double[] weights, double[] damping) {
        double[] term = cross[k];
        for (int l = 0; l <= k; l++) {
            mix[k][l][i] = l == k ? 1 : 0;
        }
        for (int l = 0; l < k; l++) {
            double share = product(i, k, l, weights, damping);
            double[] earlier = cross[l];
            for (int e = set.start[i]; e < set.start[i + 1]; e++) {
                term[e] -= share * earlier[e];
            }
            for (int part = 0; part <= l; part++) {
                mix[k][part][i] -= share * mix[l][part][i];
            }
        }
        double inverse = 1 / Math.sqrt(product(i, k, k, weights, damping));
        for (int e = set.start[i]; e < set.start[i + 1]; e++) {
            term[e] *= inverse;
        }
        for (int l = 0; l <= k; l++) {
            mix[k][l][i] *= inverse;
        }
    }

    /** The inner product of row i's k-th and l-th terms, for l ≤ k. */
    private double product(int i, int k, int l, double[] weights, double[] damping) {
        double sum = 0;
        for (int part = 0; part <= l; part++) {
            sum += damping[part * n + i] * mix[k][part][i] * mix[l][part][i];
        }
        double[] one = cross[k];
        double[] other = cross[l];
        for (int e = set.start[i]; e < set.start[i + 1]; e++) {
            sum += weights[e] * one[e] * other[e];
        }
        return sum;
    }

    /** Subtracts the outer product of each of the row's cross terms, two at a time. */
    private void subtractRow(int i, PanelCholesky matrix) {
        int count = 0;
        for (int e = set.start[i]; e < set.start[i + 1]; e++) {
            boolean again = count > 0 && places[count - 1] == set.atom[e];
            count += again ? 0 : 1;
            places[count - 1] = set.atom[e];
            for (int k = 0; k < block; k++) {
                sums[k][count - 1] = cross[k][e] + (again ? sums[k][count - 1] : 0);
            }
        }
        for (int k = 0; k < block; k += 2) {
            double[] one = sums[k];
            double[] other = sums[k + 1];
            for (int s = 0; s < count; s++) {
                double[] row = matrix.rows[places[s]];
                double first = one[s];
                double second = other[s];
                for (int t = 0; t <= s; t++) {
                    row[places[t]] -= first * one[t] + second * other[t];
                }
            }
        }
    }
}
