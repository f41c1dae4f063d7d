package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * One step's block of a block tridiagonal system, factorised as UᵀD⁻¹U. Its first unknowns are eliminated, and what is
 * left of the others is passed on to the next step's block.
 */
final class Front {

    /** A pivot under this share of its diagonal entry is all rounding, and its unknown stays where it is. */
    private static final double LEAST_PIVOT = 1e-15;

    /** A second difference joins each strike to two on either side. */
    private static final int BAND = 2;

    /** The upper triangle. All rows are indexed alike, or the JIT would not vectorise their updates. */
    final double[][] upper;

    /** The unknowns that are held at 0. */
    final boolean[] pinned;

    private final int size;
    private final int banded;
    private final double[] inverses;
    private final double[][] chosen;
    private final double[] factors;

    /** Among the first {@code banded} unknowns, the matrix is a band. */
    Front(int size, int eliminated, int banded) {
        this.size = size;
        this.banded = banded;
        upper = new double[size][size];
        pinned = new boolean[size];
        inverses = new double[eliminated];
        chosen = new double[eliminated + 3][];
        factors = new double[chosen.length];
    }

    void clear() {
        for (int r = 0; r < size; r++) {
            Arrays.fill(upper[r], r, size, 0);
        }
    }

    /** Adds what the step before has left. */
    void inherit(Front before) {
        int shift = before.inverses.length;
        for (int r = shift; r < before.size; r++) {
            for (int c = r; c < before.size; c++) {
                upper[r - shift][c - shift] += before.upper[r][c];
            }
        }
    }

    void factorise(Monitor monitor) {
        for (int r = 0; r < size; r++) {
            if (r % 64 == 0) {
                monitor.checkpoint();
            }
            double[] row = upper[r];
            double before = row[r];
            int count = 0;
            for (int k = r < banded ? Math.max(0, r - BAND) : 0, end = Math.min(r, inverses.length); k < end; k++) {
                double factor = upper[k][r] * inverses[k];
                if (factor != 0) {
                    chosen[count] = upper[k];
                    factors[count++] = factor;
                }
            }
            for (; count % 4 != 0; count++) {
                chosen[count] = chosen[0];
                factors[count] = 0;
            }
            for (int k = 0; k < count; k += 4) {
                Vectors.subtractFour(row, r, factors, chosen, k);
            }
            if (r < inverses.length) {
                inverses[r] = !pinned[r] && row[r] > LEAST_PIVOT * before ? 1 / row[r] : 0;
            }
        }
    }

    /** Forward substitution on a vector that has this block's unknowns from {@code at}. */
    void forward(double[] vector, int at) {
        double[] part = Arrays.copyOfRange(vector, at, at + size);
        for (int k = 0; k < inverses.length; k++) {
            double factor = inverses[k] * part[k];
            subtract(part, factor, upper[k], k + 1, bandEnd(k));
            subtract(part, factor, upper[k], Math.max(banded, k + 1), size);
        }
        System.arraycopy(part, 0, vector, at, size);
    }

    /** Back substitution, once the later blocks have had theirs. */
    void backward(double[] vector, int at) {
        for (int k = inverses.length - 1; k >= 0; k--) {
            int from = Math.max(banded, k + 1);
            double rest = vector[at + k] - Vectors.dot(upper[k], from, vector, at + from, size - from);
            for (int c = k + 1; c < bandEnd(k); c++) {
                rest -= upper[k][c] * vector[at + c];
            }
            vector[at + k] = inverses[k] * rest;
        }
    }

    static void subtract(double[] row, double factor, double[] other, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] -= factor * other[j];
        }
    }

    private int bandEnd(int row) {
        return Math.min(banded, row + BAND + 1);
    }
}
