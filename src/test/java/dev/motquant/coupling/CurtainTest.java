package dev.motquant.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CurtainTest {

    @Test
    void theFirstAtomOfTheSweepTakesItsNearestNeighbours() {
        DiscreteMeasure first = DiscreteMeasure.onLine(new double[] {1, -1}, new double[] {0.5, 0.5});
        DiscreteMeasure second = DiscreteMeasure.onLine(new double[] {-4, 0, 4}, new double[] {0.25, 0.5, 0.25});

        assertThat(matrix(Curtain.left(first, second), 2, 3))
                .isDeepEqualTo(new double[][] {{0.125, 0.125, 0.25}, {0.125, 0.375, 0}});
        assertThat(matrix(Curtain.right(first, second), 2, 3))
                .isDeepEqualTo(new double[][] {{0, 0.375, 0.125}, {0.25, 0.125, 0.125}});
    }

    @Test
    void couplesOrderedMeasuresWithTiesTouchingCallsAndTinyWeights() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int n = 1 + random.nextInt(40);
            double[] x = new double[n];
            double[] a = new double[n];
            double[] y = new double[2 * n];
            double[] b = new double[2 * n];
            for (int i = 0; i < n; i++) {
                x[i] = random.nextInt(30) * 0.1;
                a[i] = i > 0 && random.nextInt(4) == 0 ? random.nextInt(2) * 1e-19 : random.nextDouble() / n;
                double down = random.nextInt(3) * 0.1;
                double up = down == 0 ? 0 : 0.1 + random.nextInt(3) * 0.1;
                double share = down == 0 ? 0.5 : up / (up + down);
                y[i] = x[i] - down;
                y[n + i] = x[i] + up;
                b[i] = a[i] * share;
                b[n + i] = a[i] * (1 - share);
            }
            DiscreteMeasure first = DiscreteMeasure.onLine(x, a);
            DiscreteMeasure second = DiscreteMeasure.onLine(y, b);
            assertMartingale(Curtain.left(first, second), first, second);
            assertMartingale(Curtain.right(first, second), first, second);
        }
    }

    private static void assertMartingale(Plan plan, DiscreteMeasure first, DiscreteMeasure second) {
        double[] rows = new double[first.size()];
        double[] columns = new double[second.size()];
        double[] drift = new double[first.size()];
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.atoms()[0][p];
            int j = plan.atoms()[1][p];
            rows[i] += plan.mass()[p];
            columns[j] += plan.mass()[p];
            drift[i] += plan.mass()[p] * (second.axes()[0][j] - first.axes()[0][i]);
        }
        assertThat(rows).containsExactly(first.weights(), within(1e-15));
        assertThat(columns).containsExactly(second.weights(), within(1e-15));
        assertThat(drift).containsExactly(new double[drift.length], within(1e-14));
        for (int j = 0; j < columns.length; j++) {
            assertThat(columns[j] > 0).isEqualTo(second.weights()[j] > 0);
        }
    }

    private static double[][] matrix(Plan plan, int rows, int columns) {
        double[][] matrix = new double[rows][columns];
        for (int p = 0; p < plan.size(); p++) {
            matrix[plan.atoms()[0][p]][plan.atoms()[1][p]] = plan.mass()[p];
        }
        return matrix;
    }
}
