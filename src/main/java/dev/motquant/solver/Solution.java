package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Side;
import java.util.Map;
import java.util.Objects;

/**
 * The bounds of one problem, with the wall time of each phase.
 *
 * @param bounds one for each side that was asked for
 * @param loose whether a bound holds but may not be the tightest, since atoms lighter than the residual matter to it
 */
public record Solution(
        Map<Side, Bound> bounds, boolean loose, double payoffSeconds, double solveSeconds, double certificateSeconds) {

    public Bound bound(Side side) {
        return Objects.requireNonNull(bounds.get(side), "That side was not solved");
    }
}
