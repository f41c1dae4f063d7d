package dev.motquant.solver.twodate;

import java.util.Arrays;
import java.util.Optional;

/**
 * A coarse copy of a table on the line that has far more atoms yⱼ than rows. It keeps every so many of them, and
 * spreads each of the others onto the two kept ones around it. That raises the second measure in convex order, so the
 * coarse problem has a plan whenever the fine one has, and its dual has the same unknowns.
 *
 * @param knots the atoms of the fine table that are kept
 */
record CoarseTable(CostTable fine, int[] knots, CostTable table) {
    private static final int KEPT_PER_ROW = 5;
    /** A row with less of an atom than this, against its main row, starts with none of it. */
    private static final double LEAST_SHARE = 0.05;

    static Optional<CoarseTable> of(CostTable fine) {
        int kept = Math.max(CostTable.TILE, KEPT_PER_ROW * fine.n);
        if (fine.d != 1 || fine.m < 3 * kept) {
            return Optional.empty();
        }
        int[] knots = new int[kept];
        Arrays.setAll(knots, k -> (int) ((fine.m - 1L) * k / (kept - 1)));
        double[] mass = new double[kept];
        Arrays.setAll(mass, k -> fine.b[knots[k]]);
        for (int k = 0; k < kept - 1; k++) {
            for (int j = knots[k] + 1; j < knots[k + 1]; j++) {
                double upper = upperShare(fine, knots, k, j);
                mass[k] += (1 - upper) * fine.b[j];
                mass[k + 1] += upper * fine.b[j];
            }
        }
        return Optional.of(new CoarseTable(fine, knots, new CostTable(fine, knots, mass)));
    }

    /**
     * A point on the fine table like this one on the coarse. Each atom is shared among the rows as the knots around it
     * are, which leaves each row its mass. Small shares are left out, but for those of the knots themselves.
     */
    Iterate refine(Iterate coarse) {
        WorkingSet old = coarse.set;
        WorkingSet set = new WorkingSet(fine);
        double[] shares = new double[fine.n];
        for (int k = 0; k < knots.length; k++) {
            int next = Math.min(k + 1, knots.length - 1);
            for (int j = knots[k]; j == knots[k] || j < knots[next]; j++) {
                double upper = j == knots[k] ? 0 : upperShare(fine, knots, k, j);
                int end = old.start[j == knots[k] ? k + 1 : next + 1];
                double largest = 0;
                for (int e = old.start[k]; e < end; e++) {
                    int knot = old.atom[e];
                    shares[old.row[e]] +=
                            (knot == k ? 1 - upper : upper) * old.mass[e] / coarse.massOf(table.unknowns() + knot);
                    largest = Math.max(largest, shares[old.row[e]]);
                }
                double least = j == knots[k] ? 0 : LEAST_SHARE * largest;
                for (int e = old.start[k]; e < end; e++) {
                    int i = old.row[e];
                    if (shares[i] > least && set.add(i, j)) {
                        set.mass[set.size - 1] = shares[i] * Math.max(fine.b[j], CostTable.LEAST_MASS);
                    }
                    shares[i] = 0;
                }
            }
        }
        set.addDrifts();
        set.sort();
        int drifts = set.size - set.start[fine.m]; // They come last, and are the same in both.
        System.arraycopy(old.mass, old.size - drifts, set.mass, set.size - drifts, drifts);
        Iterate point = new Iterate(coarse.costs.on(fine), set, coarse.hedge);
        double[] cuts = new double[set.conditions()];
        for (int psi = fine.unknowns(); psi < cuts.length; psi++) {
            cuts[psi] = coarse.mu * point.easeOf(psi);
        }
        point.lower(cuts);
        point.measure();
        return point;
    }

    /** The share of atom j that goes to the knot after the k-th. */
    private static double upperShare(CostTable fine, int[] knots, int k, int j) {
        double[] y = fine.y[0];
        double width = y[knots[k + 1]] - y[knots[k]];
        return width > 0 ? (y[j] - y[knots[k]]) / width : 0;
    }
}
