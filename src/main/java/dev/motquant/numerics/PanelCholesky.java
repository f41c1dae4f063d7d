package dev.motquant.numerics;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import java.util.Arrays;

/**
 * The factor of a large, full matrix that is positive definite, or nearly. {@link Cholesky} suits the small ones.
 *
 * <p>Pivots are taken from the last row up, a panel at a time. Each step then subtracts rows from rows at equal
 * indices, which is the only form of that loop that the JIT vectorises.
 */
public final class PanelCholesky {
    /** The pivots whose rows stay in the cache while all other rows are updated. */
    private static final int PANEL = 32;
    /** The rows that a thread updates at a time, once there are enough to share. */
    private static final int BAND = 128;

    /** Smaller entries are set to 0, since their products would underflow, which is slow. */
    private static final double NEGLIGIBLE = 1e-100;

    /** Row r holds the columns up to r. Factorising leaves the factor there, with reciprocals on the diagonal. */
    public final double[][] rows;
    /** Each diagonal entry before anything was taken from it. */
    public final double[] sizes;

    public PanelCholesky(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, r -> new double[r + 1]);
        sizes = new double[size];
    }

    public void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(sizes, 0);
    }

    /**
     * Says whether every pivot stayed above rounding. One that did not is taken for a direction that the matrix does not
     * see, and solves leave it at 0.
     *
     * @param ridge the share of each diagonal entry's size that is added to it
     */
    public boolean factorise(double ridge, Monitor monitor) {
        return eliminate(0, ridge, monitor);
    }

    /** The same for the pivots from row {@code kept} on. The rows before them are left with their Schur complement. */
    boolean eliminate(int kept, double ridge, Monitor monitor) {
        boolean sound = true;
        double[] factors = new double[PANEL];
        double[][] pivots = new double[PANEL][];
        for (int end = rows.length; end > kept; end -= PANEL) {
            monitor.checkpoint();
            int top = end;
            int bottom = Math.max(kept, top - PANEL);
            for (int r = top - 1; r >= bottom; r--) {
                update(r, r + 1, top, factors, pivots);
                sound &= pivot(r, ridge * sizes[r]);
            }
            int bands = Math.max(1, bottom / BAND);
            Parallel.forEach(bands, band -> {
                double[] ownFactors = new double[PANEL];
                double[][] ownPivots = new double[PANEL][];
                for (int r = bottom - 1 - bottom * band / bands; r >= bottom - bottom * (band + 1) / bands; r--) {
                    update(r, bottom, top, ownFactors, ownPivots);
                }
            });
        }
        return sound;
    }

    /** Replaces b by A⁻¹b. */
    public void solve(double[] b) {
        forward(rows, b);
        backward(rows, b);
    }

    /** The first half of a solve, with the factor's last rows. */
    static void forward(double[][] pivots, double[] b) {
        for (int p = pivots.length - 1; p >= 0; p--) {
            int r = pivots[p].length - 1;
            b[r] *= pivots[p][r];
            Vectors.add(b, -b[r], pivots[p], r);
        }
    }

    /** The second half, once the unknowns before those rows are solved for. */
    static void backward(double[][] pivots, double[] b) {
        for (double[] pivot : pivots) {
            int r = pivot.length - 1;
            b[r] = (b[r] - Vectors.dot(pivot, 0, b, 0, r)) * pivot[r];
        }
    }

    private boolean pivot(int r, double ridge) {
        double[] row = rows[r];
        double inverse = row[r] + ridge > ridge / 2 ? 1 / Math.sqrt(row[r] + ridge) : 0;
        for (int c = 0; c < r; c++) {
            double entry = row[c] * inverse;
            row[c] = Math.abs(entry) > NEGLIGIBLE ? entry : 0;
        }
        row[r] = inverse;
        return inverse > 0;
    }

    /** Takes the pivots from {@code from} up to {@code to} out of row r. */
    private void update(int r, int from, int to, double[] factors, double[][] pivots) {
        int count = 0;
        for (int p = from; p < to; p++) {
            if (rows[p][r] != 0) {
                factors[count] = rows[p][r];
                pivots[count++] = rows[p];
            }
        }
        int s = 0;
        for (; s + 3 < count; s += 4) {
            Vectors.subtractFour(rows[r], 0, factors, pivots, s);
        }
        for (; s < count; s++) {
            Vectors.add(rows[r], -factors[s], pivots[s]);
        }
    }
}
