package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Side;
import java.util.EnumMap;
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

    /** With the bounds of another, which was solved at the same time. */
    Solution beside(Solution other) {
        Map<Side, Bound> both = new EnumMap<>(bounds);
        both.putAll(other.bounds);
        return new Solution(
                both,
                loose || other.loose,
                Math.max(payoffSeconds, other.payoffSeconds),
                Math.max(solveSeconds, other.solveSeconds),
                Math.max(certificateSeconds, other.certificateSeconds));
    }

    public Bound bound(Side side) {
        return Objects.requireNonNull(bounds.get(side), "That side was not solved");
    }
}
