package dev.motquant.numerics;

import dev.motquant.core.Monitor;

/**
 * The factor L of a symmetric matrix A = LLᵀ that is positive definite, or nearly.
 *
 * <p>A pivot that is lost to rounding marks a direction that A does not see, and solves leave it at 0. The libraries
 * refuse such a matrix, and allocate on each call, which on a lattice is once for each node.
 */
public final class Cholesky {

    /** A pivot under this share of its diagonal entry is all rounding. */
    private static final double LEAST_PIVOT = 1e-14;

    /** Entry (r, c) of A is at {@code origin[r] + c}. Factorising leaves L there, with reciprocals on the diagonal. */
    public final double[] values;

    public final int[] origin;

    public Cholesky(int size) {
        origin = new int[size];
        int used = 0;
        for (int r = 0; r < size; r++) {
            origin[r] = used;
            used += r + 1;
        }
        values = new double[used];
    }

    /** Factorises a matrix, given by its upper triangle, plus {@code shift} times the identity. */
    public void factorise(double[][] upper, double shift, Monitor monitor) {
        for (int r = 0; r < origin.length; r++) {
            for (int c = 0; c <= r; c++) {
                values[origin[r] + c] = upper[c][r];
            }
            values[origin[r] + r] += shift;
        }
        factorise(monitor);
    }

    /** Factorises what has been written to {@link #values}. */
    public void factorise(Monitor monitor) {
        for (int r = 0; r < origin.length; r++) {
            if (r % 64 == 63) {
                monitor.checkpoint();
            }
            int row = origin[r];
            for (int c = 0; c < r; c++) {
                double known = Vectors.dot(values, row, values, origin[c], c);
                values[row + c] = (values[row + c] - known) * values[origin[c] + c];
            }
            double pivot = values[row + r] - Vectors.dot(values, row, values, row, r);
            values[row + r] = pivot > LEAST_PIVOT * values[row + r] ? 1 / Math.sqrt(pivot) : 0;
        }
    }

    /** Replaces b by A⁻¹b. */
    public void solve(double[] b) {
        for (int r = 0; r < origin.length; r++) {
            b[r] = (b[r] - Vectors.dot(values, origin[r], b, 0, r)) * values[origin[r] + r];
        }
        for (int r = origin.length - 1; r >= 0; r--) {
            double solved = b[r] * values[origin[r] + r];
            b[r] = solved;
            for (int c = 0, at = origin[r]; c < r; c++) {
                b[c] -= values[at + c] * solved;
            }
        }
    }

    /** L at row r and column c, over L at (c, c). */
    public double multiplier(int r, int c) {
        return values[origin[r] + c] * values[origin[c] + c];
    }

    /** One over the square of L at (r, r), or 0 for a pivot that was lost. */
    public double inversePivot(int r) {
        return values[origin[r] + r] * values[origin[r] + r];
    }
}
