package dev.motquant.quantisation;

import dev.motquant.coupling.CellIntegrals;
import dev.motquant.measure.DiscreteMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the {@link BarycentricQuantisation} of sampled paths into a martingale, as Duan and Simonato's empirical
 * martingale simulation does for the paths themselves.
 *
 * <p>From the first date on, the children yⱼ of each atom x move together until their mean ȳ is x:
 *
 * <pre>
 * yⱼ ← yⱼ · x / ȳ     for an asset whose prices are never negative, so that they stay so;
 * yⱼ ← yⱼ + x − ȳ     for any other.
 * </pre>
 *
 * <p>The corrected measures are in convex order with each other, but need not lie below the samples' laws.
 */
public final class EmpiricalMartingaleCorrection {

    private EmpiricalMartingaleCorrection() {}

    /** Each date's atoms after the correction, in the same order and with the same weights. */
    public static List<DiscreteMeasure> of(QuantisedCoupling quantised) {
        CellIntegrals cells = quantised.cells();
        List<DiscreteMeasure> measures = quantised.measures();
        List<DiscreteMeasure> corrected = new ArrayList<>(measures.subList(0, 1));
        for (int t = 1; t < measures.size(); t++) {
            DiscreteMeasure children = measures.get(t);
            DiscreteMeasure means = MartingaleQuantisation.meansOfChildren(cells, t, children);
            int[] parents = cells.parents(t);
            double[][] axes = new double[children.dimension()][children.size()];
            for (int k = 0; k < axes.length; k++) {
                double[] prices = children.axes()[k];
                double[] wanted = corrected.get(t - 1).axes()[k];
                boolean scale = isNeverNegative(prices) && isNeverNegative(wanted);
                for (int j = 0; j < prices.length; j++) {
                    double found = means.axes()[k][parents[j]];
                    double parent = wanted[parents[j]];
                    axes[k][j] = scale && found > 0 ? prices[j] / found * parent : prices[j] - found + parent;
                }
            }
            corrected.add(new DiscreteMeasure(axes, children.weights()));
        }
        return corrected;
    }

    private static boolean isNeverNegative(double[] prices) {
        return Arrays.stream(prices).allMatch(price -> price >= 0);
    }
}
