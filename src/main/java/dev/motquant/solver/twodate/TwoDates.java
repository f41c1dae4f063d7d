package dev.motquant.solver.twodate;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import org.jspecify.annotations.Nullable;

/**
 * The least and the greatest mean of a cost over the martingale plans between two measures.
 *
 * @param known a feasible plan, where there is one to hand; it is a hint, and is checked before it is used
 */
public record TwoDates(
        DiscreteMeasure first,
        DiscreteMeasure second,
        Cost cost,
        Martingale martingale,
        @Nullable Plan known) {

    /** An exact martingale problem with no known plan. */
    public TwoDates(DiscreteMeasure first, DiscreteMeasure second, Cost cost) {
        this(first, second, cost, Martingale.EXACT, null);
    }
}
