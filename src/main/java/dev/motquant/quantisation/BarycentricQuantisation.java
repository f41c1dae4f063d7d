package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.partition.Partition;
import java.util.ArrayList;
import java.util.List;

/**
 * Barycentric quantisation through any coupling, martingale or not. Let (X, Y) have joint law π, and let Y have law γ.
 * Cells Pᵢ for X and Qⱼ for Y give
 *
 * <pre>
 * ζ = Σᵢⱼ π(Pᵢ × Qⱼ) δ(yᵢⱼ),    yᵢⱼ = E[Y | X ∈ Pᵢ, Y ∈ Qⱼ].
 * </pre>
 *
 * <p>Then ζ ≤cx γ, and every finitely supported law below γ arises this way. With a single cell for X it is the {@link
 * ProperBarycentricQuantisation}. Each date is quantised given the cells of the dates before it. The results are in
 * convex order with each other if π is a martingale, and are then its {@link MartingaleQuantisation}.
 *
 * <p>Reference: Massa and Siorpaes, section "Barycentric quantisation".
 */
public final class BarycentricQuantisation {

    private BarycentricQuantisation() {}

    /** Quantises a coupling, on one partition for each date. Each date takes an integration of its own. */
    public static QuantisedCoupling of(Coupling coupling, List<Partition> partitions, Monitor monitor) {
        // This gives the weights, and a place for an atom whose rare path a sampled integration misses.
        QuantisedCoupling whole = MartingaleQuantisation.of(coupling, partitions, monitor);
        CellIntegrals tree = whole.cells();
        List<DiscreteMeasure> measures = new ArrayList<>();
        for (int t = 0; t + 1 < tree.dates(); t++) {
            CellIntegrals start = coupling.integrate(partitions.subList(0, t + 1), monitor);
            int[] twins = twins(tree, start);
            DiscreteMeasure averaged = whole.measures().get(t);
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
        return new QuantisedCoupling(coupling, tree, measures);
    }

    /** For each node of the tree on the shorter tree's last date, the shorter one's node on the same cells, if any. */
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
}
