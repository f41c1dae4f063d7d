package dev.motquant.solver.walk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One date of a {@link WalkProgram}.
 *
 * @param spread roughly the standard deviation of the step, over the forward
 * @param atoms the actual price of each atom, and in a second row, if the holder may exercise, 1 or 0
 * @param fit what is known of the date's law, if anything
 */
record WalkLayer(
        double forward,
        double spread,
        double[][] atoms,
        List<Walk> walks,
        @Nullable LawFit fit) {}
