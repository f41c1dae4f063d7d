package dev.motquant.solver;

import dev.motquant.problem.Check;
import dev.motquant.problem.Effort;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;

/**
 * One end of the price range.
 *
 * @param value the cost of the hedge
 */
public record PathBound(double value, Check check, Model plan, LatticeHedge hedge, Effort effort) {

    public double gap() {
        return check.gap();
    }

    public double residual() {
        return check.residual();
    }
}
