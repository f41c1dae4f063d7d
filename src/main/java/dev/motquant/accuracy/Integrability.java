package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Payoff;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells whether a payoff outgrows the tails of its laws. Any discretisation hides that, since its atoms are few. */
public final class Integrability {

    /** A mean is taken to diverge if a tail lighter than this still adds {@link #DIVERGENT_SHARE} of it. */
    private static final double LIGHT_TAIL = 1e-12;

    private static final double DIVERGENT_SHARE = 1e-3;

    private Integrability() {}

    /** A sentence that names the tail in which the payoff has no finite mean, if there is one. */
    public static Optional<String> infiniteMean(Payoff payoff, List<Law> laws) {
        PayoffScenarios scenarios = new PayoffScenarios(payoff, laws);
        for (int t = laws.size() - 1; t >= 0; t--) {
            for (int k = 0; k < payoff.assets(); k++) {
                LineLaw law = laws.get(t).margin(k);
                if (!payoff.reads(t, k) || Laws.isDiscrete(law)) {
                    continue;
                }
                double[] probes = QuantileGrid.far(law);
                for (boolean upper : new boolean[] {true, false}) {
                    if (diverges(scenarios, law, t, k, probes, upper)) {
                        return Optional.of(String.format(
                                Locale.ROOT,
                                "The payoff has no finite mean: as %s %s, it grows faster than the chance of that falls.",
                                payoff.assets() == 1 ? "s[" + (t + 1) + "]" : "s[" + (t + 1) + "][" + (k + 1) + "]",
                                upper ? "rises" : "falls"));
                    }
                }
            }
        }
        return ExponentialGrowth.infiniteMean(payoff, laws);
    }

    /** Walks outwards from the mean, and looks at the last terms of the sum. */
    private static boolean diverges(
            PayoffScenarios scenarios, LineLaw law, int date, int asset, double[] probes, boolean upper) {
        double total = 0;
        double term = 0;
        double before = 0;
        double tail = 1;
        for (int i = 0; i < probes.length; i++) {
            double price = probes[upper ? i : probes.length - 1 - i];
            if (price > law.mean() != upper) {
                continue;
            }
            double paid = Math.abs(scenarios.jumping(date, asset, price));
            if (!Double.isFinite(paid)) {
                // An overflow hides the rest, so the trend decides. Anything else is the solver's to refuse.
                return Double.isInfinite(paid) && law.atom(price) == 0 && term > before && before > 0;
            }
            tail = upper ? law.survival(price) + law.atom(price) : law.cdf(price);
            before = term;
            term = tail * paid;
            total += term;
        }
        return tail < LIGHT_TAIL && before > 0 && term > DIVERGENT_SHARE * total && term >= before / 2;
    }
}
