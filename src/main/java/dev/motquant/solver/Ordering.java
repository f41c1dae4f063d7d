package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;

/** Whether two discrete measures are in convex order, with the checked proof. */
public sealed interface Ordering {

    /** A martingale plan joins them. */
    record Ordered(Plan plan, double residual) implements Ordering {}

    /** A convex function has a larger mean under the first. */
    record Unordered(ConvexWitness witness) implements Ordering {}

    /** Decides it in any dimension. */
    static Ordering of(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        BoundsProblem problem = BoundsProblem.twoDates(first, second, Cost.ZERO, Martingale.EXACT);
        try {
            Bound bound = BoundsSolver.minimum(problem, WarmStart.NONE, monitor);
            return new Ordered(bound.model().step(0), bound.check().residual());
        } catch (Refusal refusal) {
            if (refusal.evidence().get("witness") instanceof ConvexWitness witness) {
                return new Unordered(witness);
            }
            throw refusal;
        }
    }
}
