package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.DiscreteMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Barycentric quantisation through a coupling that need not be a martingale, and its correction to one. */
public final class BarycentricQuantisation {

    private BarycentricQuantisation() {}

    /** The tree's atoms, each at the mean of its own date's price on its path of cells. */
    public static List<DiscreteMeasure> of(CellIntegrals tree, Coupling coupling, Monitor monitor) {
        List<DiscreteMeasure> measures = new ArrayList<>();
        for (int t = 0; t + 1 < tree.dates(); t++) {
            CellIntegrals start = coupling.integrate(tree.partitions().subList(0, t + 1), monitor);
            int[] twins = twins(tree, start);
            DiscreteMeasure averaged = tree.measures().get(t);
            double[][] axes = new double[averaged.dimension()][averaged.size()];
            for (int k = 0; k < axes.length; k++) {
                for (int i = 0; i < twins.length; i++) {
                    axes[k][i] =
                            twins[i] < 0 ? averaged.axes()[k][i] : start.last().axes()[k][twins[i]];
                }
            }
            measures.add(new DiscreteMeasure(axes, averaged.weights()));
        }
        measures.add(tree.last());
        return measures;
    }

    /** For each atom of the tree on the shorter tree's last date, the shorter one's atom on the same cells. */
    private static int[] twins(CellIntegrals tree, CellIntegrals start) {
        int[] twins = {0};
        for (int t = 0; t < start.dates(); t++) {
            int[] parents = tree.parents(t);
            int[] cells = tree.cells(t);
            int[] next = new int[cells.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = start.find(t, twins[parents[i]], cells[i]);
            }
            twins = next;
        }
        return twins;
    }

    /**
     * These atoms of the tree made a martingale from the first date on, as in the empirical martingale simulation of
     * Duan and Simonato: the children of each atom move together until their mean is their parent. Prices that are
     * never negative are scaled, so that they stay so, and others are shifted.
     */
    public static List<DiscreteMeasure> corrected(CellIntegrals tree, List<DiscreteMeasure> measures) {
        List<DiscreteMeasure> corrected = new ArrayList<>(measures.subList(0, 1));
        for (int t = 1; t < measures.size(); t++) {
            DiscreteMeasure children = measures.get(t);
            DiscreteMeasure means = tree.averaged(t, children);
            int[] parents = tree.parents(t);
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
