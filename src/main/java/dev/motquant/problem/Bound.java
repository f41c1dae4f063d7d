package dev.motquant.problem;

import dev.motquant.measure.Plan;
import dev.motquant.solver.twodate.Hedge;

/**
 * One end of the price range.
 *
 * @param value the cost of the hedge
 */
public record Bound(double value, Check check, Plan plan, Hedge hedge, Effort effort) {

    public double gap() {
        return check.gap();
    }

    public double residual() {
        return check.residual();
    }
}
