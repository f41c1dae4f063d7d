package dev.motquant.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelCholeskyTest {

    /** The sizes lie around the edges of a panel and of a band. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 32, 33, 100, 600})
    void recoversTheVectorBehindAProduct(int size) {
        SplittableRandom random = new SplittableRandom(size);
        PanelCholesky matrix = new PanelCholesky(size);
        double[] x = random.doubles(size, -1, 1).toArray();
        double[] b = new double[size];
        for (int r = 0; r < size; r++) {
            matrix.rows[r][r] = size;
            b[r] += size * x[r];
            for (int c = 0; c < r; c++) {
                double entry = random.nextInt(3) == 0 ? 0 : random.nextDouble(-1, 1);
                matrix.rows[r][c] = entry;
                b[r] += entry * x[c];
                b[c] += entry * x[r];
            }
        }
        assertThat(matrix.factorise(0, Monitor.NONE)).isTrue();
        matrix.solve(b);
        assertThat(b).containsExactly(x, within(1e-13));
    }

    @Test
    void reportsALostPivotAndLeavesItsDirectionAlone() {
        PanelCholesky matrix = new PanelCholesky(2);
        Arrays.stream(matrix.rows).forEach(row -> Arrays.fill(row, 4));
        double[] b = {8, 8};
        assertThat(matrix.factorise(0, Monitor.NONE)).isFalse();
        matrix.solve(b);
        assertThat(b).containsExactly(0, 2);
    }
}
