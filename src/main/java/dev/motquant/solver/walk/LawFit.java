package dev.motquant.solver.walk;

import dev.motquant.numerics.Polyline;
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

    /** For a law of mean 1 whose time values lie in these ranges. */
    static LawFit between(double[] knots, double[] least, double[] most) {
        double[] masses = new double[knots.length];
        int atForward = Polyline.segment(knots, 1);
        masses[atForward + 1] = Polyline.share(knots, atForward, 1);
        masses[atForward] = 1 - masses[atForward + 1];
        return new LawFit(knots, masses, least, most);
    }

    /** The ranges at some of the knots, the two ends among them. */
    LawFit on(int[] some) {
        return between(Vectors.pick(knots, some), Vectors.pick(least, some), Vectors.pick(most, some));
    }

    /** The masses that a time value of 1 at an inner knot adds there and at its two neighbours. */
    double[] bend(int knot) {
        double below = 1 / (knots[knot] - knots[knot - 1]);
        double above = 1 / (knots[knot + 1] - knots[knot]);
        return new double[] {below, -below - above, above};
    }

    /** The least mean of the function that has these values at the knots, with each time value taken by itself. */
    double worth(double[] values) {
        double worth = Vectors.dot(masses, values);
        for (int k = 1; k < least.length - 1; k++) {
            double kink = Vectors.dot(bend(k), 0, values, k - 1, 3);
            worth += kink * (kink > 0 ? least[k] : most[k]);
        }
        return worth;
    }

    /** Those of a law of mean 1 on the knots: its puts below the forward, and its calls above. */
    double[] timeValues(double[] law) {
        double[] values = new double[knots.length];
        double beyond = 0;
        for (int k = 1; k < knots.length && knots[k] < 1; k++) {
            beyond += law[k - 1];
            values[k] = values[k - 1] + beyond * (knots[k] - knots[k - 1]);
        }
        beyond = 0;
        for (int k = knots.length - 2; k >= 0 && knots[k] >= 1; k--) {
            beyond += law[k + 1];
            values[k] = values[k + 1] + beyond * (knots[k + 1] - knots[k]);
        }
        return values;
    }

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
