package dev.motquant.quantisation;

import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a martingale, barycentric or proper barycentric quantisation gives.
 *
 * @param coupling the joint law that was quantised
 * @param cells its integrals over the paths of cells
 * @param measures for each date, one atom for each path of cells up to that date
 */
public record QuantisedCoupling(Coupling coupling, CellIntegrals cells, List<DiscreteMeasure> measures) {

    /** The plan from each date to the next: each atom's mass comes from the atom whose path of cells it extends. */
    public List<Plan> steps() {
        return IntStream.range(1, cells.dates())
                .mapToObj(t -> {
                    int[] parents = cells.parents(t);
                    int[] children = IntStream.range(0, parents.length).toArray();
                    return new Plan(new int[][] {parents, children}, cells.masses(t));
                })
                .toList();
    }
}
