package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.partition.Partition;
import java.util.List;

/**
 * Martingale quantisation, the paper's main construction: discrete laws that keep the convex order, in any dimension.
 *
 * <p>Let (X, Y) be a martingale with joint law π and marginals μ and ν. Cut the values of X into cells Pᵢ, and those of
 * Y into cells Qⱼ. Then
 *
 * <pre>
 * μₙ = Σᵢ  μ(Pᵢ)      δ(xᵢ),     xᵢ  = E[X | X ∈ Pᵢ],
 * νₙ = Σᵢⱼ π(Pᵢ × Qⱼ) δ(yᵢⱼ),    yᵢⱼ = E[Y | X ∈ Pᵢ, Y ∈ Qⱼ].
 * </pre>
 *
 * <p>By the tower property, moving the mass π(Pᵢ × Qⱼ) from xᵢ to yᵢⱼ is a martingale. So μₙ ≤cx νₙ, and by Jensen's
 * inequality μₙ ≤cx μ and νₙ ≤cx ν. On more dates each price is conditioned on the cells of its whole past, so n cells
 * a date give up to nᵗ atoms on date t.
 *
 * <p>Only the last date's atoms are integrated. Each earlier atom is computed as the mean of its children,
 * xᵢ = Σⱼ π(Pᵢ × Qⱼ) yᵢⱼ / μ(Pᵢ), so the order holds to rounding even where the integrals are sampled.
 *
 * <p>Reference: Massa and Siorpaes, <i>How to quantise probabilities while preserving their convex order</i>, sections
 * "The martingale quantisation" and "Explicit representation of the martingale quantisation".
 */
public final class MartingaleQuantisation {

    private MartingaleQuantisation() {}

    /** Quantises a martingale coupling, on one partition for each date. */
    public static QuantisedCoupling of(Coupling martingale, List<Partition> partitions, Monitor monitor) {
        CellIntegrals cells = martingale.integrate(partitions, monitor);
        DiscreteMeasure[] measures = new DiscreteMeasure[cells.dates()];
        measures[cells.dates() - 1] = cells.last();
        for (int t = cells.dates() - 1; t > 0; t--) {
            measures[t - 1] = meansOfChildren(cells, t, measures[t]);
        }
        return new QuantisedCoupling(martingale, cells, List.of(measures));
    }

    /** The atoms of the date before {@code date}, each at the mean of its children among these atoms. */
    static DiscreteMeasure meansOfChildren(CellIntegrals cells, int date, DiscreteMeasure children) {
        int[] parents = cells.parents(date);
        double[] mass = new double[cells.masses(date - 1).length];
        double[][] axes = new double[children.dimension()][mass.length];
        for (int j = 0; j < parents.length; j++) {
            int i = parents[j];
            mass[i] += children.weights()[j];
            for (int k = 0; k < axes.length; k++) {
                axes[k][i] += (children.axes()[k][j] - axes[k][i]) * (children.weights()[j] / mass[i]);
            }
        }
        return new DiscreteMeasure(axes, mass);
    }
}
