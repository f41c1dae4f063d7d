package dev.motquant.solver;

import dev.motquant.core.Side;
import java.util.Map;
import java.util.Objects;

/**
 * The certified bounds of one problem, with the wall time of each phase.
 *
 * @param bounds one for each side that was asked for
 * @param nodes the histories up to each date but the last that the claims tell apart
 * @param loose whether a bound holds but may not be the tightest, since atoms lighter than the residual matter to it
 */
public record PathSolution(
        Map<Side, PathBound> bounds,
        int[] nodes,
        boolean loose,
        double payoffSeconds,
        double solveSeconds,
        double certificateSeconds) {

    public PathBound bound(Side side) {
        return Objects.requireNonNull(bounds.get(side), "That side was not solved");
    }
}
