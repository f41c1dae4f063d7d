package dev.motquant.problem;

import dev.motquant.measure.Plan;
import java.util.List;

/**
 * What is already known of the models of a problem. It only speeds a search up, and no proof depends on it.
 *
 * @param steps for fixed laws, a feasible plan from each date to the next; or empty
 * @param support for quoted dates, prices on each date on which some model fits the quotes
 */
public record WarmStart(List<Plan> steps, List<double[]> support) {

    public static final WarmStart NONE = new WarmStart(List.of(), List.of());

    public static WarmStart ofPlans(List<Plan> steps) {
        return new WarmStart(steps, List.of());
    }

    /** The start for the step from one date to the next. */
    public WarmStart step(int date) {
        return steps.isEmpty() ? NONE : ofPlans(List.of(steps.get(date)));
    }
}
