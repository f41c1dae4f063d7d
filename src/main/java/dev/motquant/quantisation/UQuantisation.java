package dev.motquant.quantisation;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import java.util.Arrays;

/**
 * Baker's U-quantisation: each range (u, v) of quantile levels becomes one atom, at the mean of the quantile function
 * over it. The result lies below the law in convex order, and laws quantised on the same levels keep their order.
 *
 * <p>With x = Q(u) and y = Q(v), that mean is y − [put(y) − put(x) − u·(y − x)] / (v − u), and its mirror image in
 * calls serves the upper half. The formula splits an atom that lies across an edge, and an error in x or y enters it
 * only at second order.
 */
public final class UQuantisation {

    private UQuantisation() {}

    /** One atom per range, ascending. Ranges that lie inside one atom of the law repeat its point. */
    public static DiscreteMeasure of(LineLaw law, QuantileLevels levels) {
        double[] edges = edges(law, levels);
        double[] points = new double[levels.size()];
        Arrays.setAll(points, i -> Math.max(edges[i], Math.min(edges[i + 1], mean(law, levels, edges, i))));
        return DiscreteMeasure.onLine(points, levels.masses());
    }

    /** The quantile at each edge of the levels, from one end of the support to the other: the cells' boundaries. */
    public static double[] edges(LineLaw law, QuantileLevels levels) {
        int n = levels.size();
        double[] edges = new double[n + 1];
        edges[0] = law.lower();
        for (int i = 1; i < n; i++) {
            double edge = levels.below(i) <= 0.5 ? law.quantile(levels.below(i)) : law.upperQuantile(levels.above(i));
            edges[i] = Math.max(edges[i - 1], edge);
        }
        edges[n] = law.upper();
        return edges;
    }

    private static double mean(LineLaw law, QuantileLevels levels, double[] edges, int i) {
        int n = levels.size();
        double x = edges[i];
        double y = edges[i + 1];
        double mass = levels.masses()[i];
        if (n == 1) {
            return law.mean();
        }
        if (i == 0) {
            return y - law.put(y) / mass;
        }
        if (i == n - 1) {
            return x + law.call(x) / mass;
        }
        return levels.below(i) < levels.above(i + 1)
                ? y - (law.put(y) - law.put(x) - levels.below(i) * (y - x)) / mass
                : x + (law.call(x) - law.call(y) - levels.above(i + 1) * (y - x)) / mass;
    }
}
