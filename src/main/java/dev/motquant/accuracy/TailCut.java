package dev.motquant.accuracy;

import dev.motquant.measure.LineLaw;
import java.util.List;

/**
 * The mass of each tail that is gathered at one price. Light atoms are hard on the solvers, so it is as large as the
 * claims allow.
 *
 * @param hidden the share of the claims' size that this takes from sight
 */
record TailCut(double lower, double upper, double hidden) {

    /** The mass of a tail that the claims do not depend on. */
    private static final double LARGEST = 1e-5;

    /** Lighter atoms are lost in the rounding of the others' weights. */
    private static final double SMALLEST = 1e-13;

    /** The share of the accuracy that may go to one tail. A bound can be a small part of the payoff's size. */
    private static final double ALLOWANCE = 0.01;

    /** Fewer knots than this cannot afford to reach so far, and gather more: the outermost cells would be too wide. */
    private static final double AMPLE = 60;

    /** Neither tail is ever heavier than this. */
    private static final double HEAVIEST = 0.1;

    /**
     * @param summed the prices in the claims' longest sum. Each widens the range of the running sum, whose far ends then
     *     take most of the states, so ample knots are up to four times as many
     */
    static TailCut of(List<PayoffProfile> profiles, boolean[] given, double accuracy, int knots, int summed) {
        double ample = AMPLE * Math.max(1, Math.min(4, summed / 3.0));
        double slack = Math.pow(Math.max(1, ample / knots), 3);
        double largest = Math.min(HEAVIEST, slack * LARGEST);
        double lower = mass(profiles, given, largest, slack * ALLOWANCE * accuracy, false);
        double upper = mass(profiles, given, largest, slack * ALLOWANCE * accuracy, true);
        return new TailCut(lower, upper, hidden(profiles, lower, false) + hidden(profiles, upper, true));
    }

    private static double mass(
            List<PayoffProfile> profiles, boolean[] given, double largest, double allowed, boolean upper) {
        double mass = largest;
        while (mass > SMALLEST && hidden(profiles, mass, upper) > allowed) {
            mass /= 2;
        }
        // A given law is not cut, so the cut must fall within its outermost atom.
        for (int t = 0; t < given.length; t++) {
            LineLaw law = profiles.get(t).law();
            mass = given[t] ? Math.min(mass, law.atom(upper ? law.upper() : law.lower())) : mass;
        }
        return mass;
    }

    private static double hidden(List<PayoffProfile> profiles, double mass, boolean upper) {
        return profiles.stream()
                .mapToDouble(profile -> profile.hidden(mass, upper))
                .sum();
    }
}
