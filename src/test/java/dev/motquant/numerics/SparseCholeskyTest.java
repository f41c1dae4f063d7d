package dev.motquant.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseCholeskyTest {

    private final SplittableRandom random = new SplittableRandom(1);

    /** A reach of 0 gives a diagonal matrix, a short one a band, and a long one fronts that fill in. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "30, 0, 0", "40, 3, 0", "200, 4, 3", "150, 150, 0", "300, 20, 10"})
    void eachFactorisationSolvesAsDenseEliminationDoes(int rows, int reach, int denseRows) {
        double[][] columns = new double[3 * rows][rows];
        for (int c = 0; c < columns.length; c++) {
            columns[c][c % rows] = 1;
            for (int k = 0; c >= rows && k < 3; k++) {
                columns[c][(c + random.nextInt(reach + 1)) % rows] = random.nextGaussian();
            }
            for (int r = 0; c >= rows && r < denseRows; r++) {
                columns[c][r] = random.nextGaussian();
            }
        }
        SparseCholesky factor = new SparseCholesky(sparse(columns), Monitor.NONE);
        for (int round = 0; round < 2; round++) {
            double[] weights =
                    random.doubles(columns.length, -3, 3).map(Math::exp).toArray();
            double[] b = random.doubles(rows, -1, 1).toArray();
            double[] expected = eliminated(columns, weights, b);
            factor.factorise(weights, Monitor.NONE);
            factor.solve(b);
            assertThat(b).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void aRepeatedRowAndAnEmptyOneStillGiveASolution() {
        SparseColumns matrix = sparse(new double[][] {{1, 1, 0, 2}, {3, 3, 0, -1}});
        SparseCholesky factor = new SparseCholesky(matrix, Monitor.NONE);
        factor.factorise(new double[] {1, 1}, Monitor.NONE);
        // The product of the matrix with (1, 2).
        double[] y = {7, 7, 0, 0};
        factor.solve(y);
        double[] p = new double[2];
        matrix.transposedTimes(y, p);
        assertThat(p).containsExactly(new double[] {1, 2}, within(1e-9));
    }

    private static SparseColumns sparse(double[][] columns) {
        SparseColumns matrix = new SparseColumns();
        matrix.addRows(columns[0].length);
        for (double[] column : columns) {
            matrix.addColumn();
            IntStream.range(0, column.length).filter(r -> column[r] != 0).forEach(r -> matrix.add(r, column[r]));
        }
        return matrix;
    }

    /** Gauss–Jordan, which needs no pivoting on a positive definite matrix. */
    private static double[] eliminated(double[][] columns, double[] weights, double[] b) {
        int n = b.length;
        double[][] system = new double[n][n + 1];
        for (int r = 0; r < n; r++) {
            system[r][n] = b[r];
            for (int c = 0; c < columns.length; c++) {
                for (int k = 0; columns[c][r] != 0 && k < n; k++) {
                    system[r][k] += weights[c] * columns[c][r] * columns[c][k];
                }
            }
        }
        for (int pivot = 0; pivot < n; pivot++) {
            for (int r = 0; r < n; r++) {
                double share = r == pivot ? 0 : system[r][pivot] / system[pivot][pivot];
                for (int k = pivot; k <= n; k++) {
                    system[r][k] -= share * system[pivot][k];
                }
            }
        }
        return IntStream.range(0, n)
                .mapToDouble(r -> system[r][n] / system[r][r])
                .toArray();
    }
}
