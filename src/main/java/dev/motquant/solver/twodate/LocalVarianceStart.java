package dev.motquant.solver.twodate;

/**
 * A guess at the part of the smoothed dual that is proportional to ε, on the line: the tangents of a convex function
 * whose curvature is one over Dupire's local variance. Under it each atom is shared among the rows within a typical move.
 *
 * <p>Between close laws that function is steep, and DampedNewton's method would take many steps to build it.
 */
final class LocalVarianceStart {

    /** Where calls touch, a row is taken to move this share of its mass as far as its neighbours. */
    private static final double TIGHTEST = 0.05;

    private LocalVarianceStart() {}

    /** A dual in units of ε. It is 0 unless the {@linkplain CostTable#closeLaws laws are close}. */
    static double[] of(CostTable table) {
        int n = table.n;
        double[] bowl = new double[table.unknowns()];
        if (!table.closeLaws) {
            return bowl;
        }
        double[] x = table.x[0];
        double[] gaps = CallGaps.of(x, table.a, table.y[0], table.b);
        double[] kinks = new double[n];
        for (int i = 1; i + 1 < n; i++) {
            double spacing = (x[i + 1] - x[i - 1]) / 2;
            double gap = Math.max(gaps[i], TIGHTEST * table.a[i] * Math.max(spacing, 0.1 / n));
            kinks[i] = table.a[i] / (2 * gap + Double.MIN_NORMAL);
        }
        for (int i = 1; i < n; i++) {
            double slope = bowl[n + i - 1] + kinks[i - 1] / 2;
            bowl[i] = bowl[i - 1] + slope * (x[i] - x[i - 1]);
            bowl[n + i] = slope + kinks[i] / 2;
        }
        return table.centred(bowl);
    }
}
