package dev.motquant.solver;

import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.Plan;

/** Whether two discrete measures are in convex order, with the checked proof. */
public sealed interface Ordering {

    /** A martingale plan joins them. */
    record Ordered(Plan plan, double residual) implements Ordering {}

    /** A convex function has a larger mean under the first. */
    record Unordered(ConvexWitness witness) implements Ordering {}
}
