package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Payoff;
import java.util.List;
import java.util.Optional;

/**
 * Finds a payoff that grows exponentially in a price whose tail is heavier than any exponential, as a lognormal's is.
 * Its mean is infinite, even where the terms of the sum turn upwards only at masses that no double holds.
 */
final class ExponentialGrowth {

    /** This many spreads out, the logarithm of an exponential tail is about as large, and a lognormal's under its root. */
    private static final double REMOTE = 1e100;

    /** Doubling the price adds the same to a power's logarithm each time. It adds this many times more to these. */
    private static final double ACCELERATION = 1.1;

    private ExponentialGrowth() {}

    /** A sentence that names the price, if there is one. */
    static Optional<String> infiniteMean(Payoff payoff, List<Law> laws) {
        for (int t = 0; t < laws.size(); t++) {
            for (int k = 0; k < payoff.assets(); k++) {
                if (payoff.reads(t, k) && isHeavy(laws.get(t).margin(k)) && explodes(payoff, laws, t, k)) {
                    return Optional.of("The payoff has no finite mean: it grows exponentially in s[" + (t + 1) + "]"
                            + (payoff.assets() == 1 ? "" : "[" + (k + 1) + "]") + ", whose tail falls more slowly.");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isHeavy(LineLaw law) {
        return law.logOption(1, law.mean() + REMOTE * law.spread()) > -Math.sqrt(REMOTE);
    }

    /** Doubles one price, from this date on, until the payoff overflows. */
    private static boolean explodes(Payoff payoff, List<Law> laws, int date, int asset) {
        double[][] path = laws.stream().map(law -> law.means().clone()).toArray(double[][]::new);
        double spread = laws.get(date).margin(asset).spread();
        double size = Double.NaN;
        double rise = Double.NaN;
        double riseBefore = Double.NaN;
        for (double price = spread; price < REMOTE * spread; price *= 2) {
            for (int t = date; t < path.length; t++) {
                path[t][asset] = price;
            }
            double next = Math.log(Math.abs(payoff.value(path)));
            if (next == Double.POSITIVE_INFINITY) {
                return riseBefore > 0 && rise > ACCELERATION * riseBefore;
            }
            riseBefore = rise;
            rise = next - size;
            size = next;
        }
        return false;
    }
}
