package dev.motquant.numerics;

import dev.motquant.core.Monitor;

/** Dense linear algebra in place. It runs once for each node, where a library's allocations would be most of the work. */
public final class Matrices {

    private Matrices() {}

    /**
     * Gauss–Jordan elimination, which turns the leading columns into those of the identity.
     *
     * @return the first of the {@code columns} that depends on those before it, or their number
     */
    public static int reduce(double[][] matrix, int columns, double leastPivot) {
        for (int c = 0; c < columns; c++) {
            int best = c;
            for (int i = c + 1; i < matrix.length; i++) {
                best = Math.abs(matrix[i][c]) > Math.abs(matrix[best][c]) ? i : best;
            }
            double[] pivot = matrix[best];
            if (!(Math.abs(pivot[c]) > leastPivot)) {
                return c;
            }
            matrix[best] = matrix[c];
            matrix[c] = pivot;
            double divisor = pivot[c];
            for (int j = c; j < pivot.length; j++) {
                pivot[j] /= divisor;
            }
            for (int i = 0; i < matrix.length; i++) {
                if (i != c) {
                    add(matrix[i], -matrix[i][c], pivot, c);
                }
            }
        }
        return columns;
    }

    /**
     * Replaces the upper triangle of A by U, with A = UᵀU. A pivot that rounding has wiped out becomes huge, which
     * leaves its unknown at 0.
     */
    public static void factorise(double[][] a, Monitor monitor) {
        for (int i = 0; i < a.length; i++) {
            monitor.checkpoint();
            double[] row = a[i];
            double diagonal = row[i];
            for (int k = 0; k < i; k++) {
                add(row, -a[k][i], a[k], i);
            }
            double root = row[i] > 1e-15 * Math.abs(diagonal) ? Math.sqrt(row[i]) : 1e100;
            for (int j = i + 1; j < row.length; j++) {
                row[j] /= root;
            }
            row[i] = root;
        }
    }

    /** Replaces b by A⁻¹b, given A's factor. */
    public static void solve(double[][] factor, double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= factor[i][i];
            add(b, -b[i], factor[i], i + 1);
        }
        for (int i = b.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < b.length; j++) {
                b[i] -= factor[i][j] * b[j];
            }
            b[i] /= factor[i][i];
        }
    }

    /** Adds a multiple of {@code source} to {@code target}, from an index on. */
    public static void add(double[] target, double factor, double[] source, int from) {
        if (factor != 0) {
            for (int j = from; j < target.length; j++) {
                target[j] += factor * source[j];
            }
        }
    }

    public static double[] plus(double[] start, double factor, double[] direction) {
        double[] sum = start.clone();
        add(sum, factor, direction, 0);
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
