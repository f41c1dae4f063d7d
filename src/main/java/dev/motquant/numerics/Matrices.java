package dev.motquant.numerics;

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
                    Vectors.add(matrix[i], -matrix[i][c], pivot);
                }
            }
        }
        return columns;
    }
}
