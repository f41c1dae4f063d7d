package dev.motquant.solver.walk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One date of a {@link WalkProgram}.
 *
 * @param spread roughly the standard deviation of the step, over the forward
 * @param fit what is known of the date's law, if anything
 */
record WalkLayer(
        double forward,
        double spread,
        List<Walk> walks,
        @Nullable LawFit fit) {}
