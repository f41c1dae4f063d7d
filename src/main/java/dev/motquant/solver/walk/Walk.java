package dev.motquant.solver.walk;

import java.util.List;

/**
 * The step to one date from one memory. Mass enters at some prices, walks from knot to knot as a fair game, and stops.
 * Every martingale step that ends on the knots arises so. Prices are over their forward.
 *
 * @param start where all the mass enters, if that is at one price; otherwise NaN. It then needs no walk to reach an exit.
 * @param exits in order of knot. With none, the mass stays where it is, and goes on to {@code onward}.
 * @param onward that walk of the next date
 */
record Walk(double[] knots, double start, List<Exit> exits, int onward) {

    /**
     * One way to stop. A knot has several where the claim jumps there, or can be exercised.
     *
     * @param price the actual one
     * @param paid what the payoff and each claim of known price pay
     * @param next the walk of the next date that the mass goes on to, if there is one
     */
    record Exit(int knot, double price, boolean exercise, double[] paid, int next) {}

    static Walk passing(int onward) {
        return new Walk(new double[0], Double.NaN, List.of(), onward);
    }

    boolean passes() {
        return exits.isEmpty();
    }

    boolean hasOneStart() {
        return !Double.isNaN(start);
    }
}
