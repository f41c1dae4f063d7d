package dev.motquant.solver.walk;

import dev.motquant.numerics.Polyline;

/** A martingale step with few moves between two laws that are in convex order, but for rounding. */
final class Shadows {

    /** Hears of some mass that goes from one of the entries to a knot. */
    interface Sink {
        void move(int entry, int knot, double mass);
    }

    private Shadows() {}

    /**
     * Each entry in turn takes the nearest stops that are left on its two sides, which is its shadow in the sense of
     * Beiglböck and Juillet. What is left then still fits the later entries.
     *
     * @param stops the mass at each knot, which is used up
     */
    static void couple(double[] prices, double[] masses, double[] knots, double[] stops, Sink sink) {
        for (int entry = 0; entry < prices.length; entry++) {
            double price = prices[entry];
            int low = Polyline.segment(knots, price);
            int high = low + 1;
            int nearest = Polyline.share(knots, low, price) < 0.5 ? low : high;
            double left = masses[entry];
            while (left > 0) {
                while (low >= 0 && stops[low] <= 0) {
                    low--;
                }
                while (high < knots.length && stops[high] <= 0) {
                    high++;
                }
                if (low < 0 || high == knots.length) {
                    // Only rounding is left, or mass that stays at the last stop on one side.
                    sink.move(entry, nearest, left);
                    stops[nearest] -= left;
                    break;
                }
                double up = Math.max(0, Math.min(1, (price - knots[low]) / (knots[high] - knots[low])));
                double byLow = stops[low] / (1 - up);
                double byHigh = stops[high] / up;
                double taken = Math.min(left, Math.min(byLow, byHigh));
                sink.move(entry, low, taken * (1 - up));
                sink.move(entry, high, taken * up);
                stops[low] = taken == byLow ? 0 : stops[low] - taken * (1 - up);
                stops[high] = taken == byHigh ? 0 : stops[high] - taken * up;
                left -= taken;
            }
        }
    }
}
