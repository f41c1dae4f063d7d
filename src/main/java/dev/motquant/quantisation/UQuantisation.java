package dev.motquant.quantisation;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import java.util.Arrays;

/**
 * Baker's U-quantisation, on the line: each range of quantile levels becomes one atom, at the mean of the quantile
 * function Q over it. With levels 0 = u₀ &lt; u₁ &lt; … &lt; uₙ = 1,
 *
 * <pre>
 * Uₙ(μ) = Σᵢ (uᵢ − uᵢ₋₁) δ(xᵢ),    xᵢ = ∫ Q(u) du / (uᵢ − uᵢ₋₁), over (uᵢ₋₁, uᵢ).
 * </pre>
 *
 * <p>Baker takes uᵢ = i/n. For any {@link QuantileLevels}, Uₙ(μ) ≤cx μ, and μ ≤cx ν implies Uₙ(μ) ≤cx Uₙ(ν) if both have
 * the same levels. No coupling is needed, and every date gets n atoms.
 *
 * <p>The integral is taken from option prices. For the range (u, v), with x = Q(u) and y = Q(v), the mean is
 * y − [put(y) − put(x) − u·(y − x)] / (v − u), and its mirror image in calls serves the upper half. This splits an atom
 * that lies across a level, and an error in x or y enters it only at second order.
 *
 * <p>Reference: Massa and Siorpaes, section "The U-quantisation".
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
