package dev.motquant.solver.twodate;

import java.util.Arrays;
import java.util.Optional;

/**
 * A coarse copy of a table on the line that has far more atoms yⱼ than rows. It keeps every so many of them, and
 * spreads each of the others onto the two kept ones around it. That raises the second measure in convex order, so the
 * coarse problem has a plan whenever the fine one has, and its dual has the same unknowns.
 */
final class CoarseTable {

    private static final int KEPT_PER_ROW = 5;

    private CoarseTable() {}

    static Optional<CostTable> of(CostTable table) {
        int kept = Math.max(CostTable.TILE, KEPT_PER_ROW * table.n);
        if (table.d != 1 || table.m < 3 * kept) {
            return Optional.empty();
        }
        int[] knots = new int[kept];
        Arrays.setAll(knots, k -> (int) ((table.m - 1L) * k / (kept - 1)));
        double[] y = table.y[0];
        double[] mass = new double[kept];
        Arrays.setAll(mass, k -> table.b[knots[k]]);
        for (int k = 0; k < kept - 1; k++) {
            double width = y[knots[k + 1]] - y[knots[k]];
            for (int j = knots[k] + 1; j < knots[k + 1]; j++) {
                double upper = width > 0 ? (y[j] - y[knots[k]]) / width : 0;
                mass[k] += (1 - upper) * table.b[j];
                mass[k + 1] += upper * table.b[j];
            }
        }
        return Optional.of(new CostTable(table, knots, mass));
    }
}
