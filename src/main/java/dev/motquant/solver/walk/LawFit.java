package dev.motquant.solver.walk;

import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * What a date's law must be once it is spread on some knots. That is {@code masses}, plus the second difference of a time
 * value at each inner knot. Prices are over their forward.
 *
 * @param least by knot, the least time value; empty where the law is fixed
 */
record LawFit(double[] knots, double[] masses, double[] least, double[] most) {

    /**
     * Two knots on either side of the bulk of the law, at which a static hedge can be held at 0. Where there is little
     * mass, that would hardly fix the hedge, and the equations would lose all their digits.
     */
    int[] quartiles() {
        double mean = Vectors.dot(knots, masses);
        double spread = least.length > 0
                ? Math.max(0, Arrays.stream(least).max().orElseThrow())
                : Vectors.dot(
                        masses,
                        Arrays.stream(knots).map(x -> Math.max(0, x - mean)).toArray());
        int low = Math.max(0, Math.min(knots.length - 2, Sorted.countAtMost(knots, mean - 2 * spread) - 1));
        return new int[] {
            low, Math.min(knots.length - 1, Math.max(low + 1, Sorted.countBelow(knots, mean + 2 * spread)))
        };
    }
}
