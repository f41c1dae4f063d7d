package dev.motquant.transport.paths;

import dev.motquant.transport.Check;
import dev.motquant.transport.Effort;

/**
 * One end of the price range.
 *
 * @param value the cost of the hedge
 */
public record PathBound(double value, Check check, PathPlan plan, PathHedge hedge, Effort effort) {

    public double gap() {
        return check.gap();
    }

    public double residual() {
        return check.residual();
    }
}
