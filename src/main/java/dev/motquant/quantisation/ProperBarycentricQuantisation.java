package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.SingleDate;
import dev.motquant.measure.Law;
import dev.motquant.partition.Partition;
import java.util.List;

/**
 * Proper barycentric quantisation: the mass of each cell goes to its barycentre. A law γ and cells Pⱼ give
 *
 * <pre>
 * ζ = Σⱼ γ(Pⱼ) δ(zⱼ),    zⱼ = E[X | X ∈ Pⱼ] for X of law γ.
 * </pre>
 *
 * <p>It needs no coupling, and ζ ≤cx γ. It is the first date of a {@link MartingaleQuantisation}. Two laws in convex
 * order that are each quantised this way need not stay in order.
 *
 * <p>Reference: Massa and Siorpaes, section "Barycentric quantisation".
 */
public final class ProperBarycentricQuantisation {

    private ProperBarycentricQuantisation() {}

    /** The result has one date. Cells of no mass get no atom. */
    public static QuantisedCoupling of(Law law, Partition partition, Monitor monitor) {
        Coupling alone = SingleDate.of(law);
        CellIntegrals cells = alone.integrate(List.of(partition), monitor);
        return new QuantisedCoupling(alone, cells, List.of(cells.last()));
    }
}
