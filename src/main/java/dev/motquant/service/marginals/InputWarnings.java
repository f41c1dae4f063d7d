package dev.motquant.service.marginals;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.Marginal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Warns of marginals that are valid but probably not meant: percentages, days for years, or the latest date first. */
final class InputWarnings {

    static final double HIGH_VOLATILITY = 3;
    static final String FRACTIONS = "Volatilities are fractions: write 0.2 for 20%.";

    private static final double LONG_EXPIRY = 29;

    /** Those of one date, nested descriptions included. */
    private final DoubleSummaryStatistics volatilities = new DoubleSummaryStatistics();

    private final DoubleSummaryStatistics expiries = new DoubleSummaryStatistics();

    private InputWarnings() {}

    /** The marginals must have been read already, so that every field is present and finite. */
    static void warn(List<Marginal> marginals, List<String> warnings) {
        int previousDate = 0;
        double previousExpiry = 0;
        for (int date = 1; date <= marginals.size(); date++) {
            InputWarnings found = new InputWarnings();
            found.collect(marginals.get(date - 1));
            if (found.expiries.getCount() == 0) {
                continue;
            }
            double volatility = found.volatilities.getMax();
            double expiry = found.expiries.getMax();
            if (volatility > HIGH_VOLATILITY) {
                warnings.add("Date " + date + ": A volatility of " + show(volatility) + " means "
                        + show(100 * volatility) + "%. " + FRACTIONS);
            }
            if (expiry > LONG_EXPIRY) {
                warnings.add("Date " + date + ": The expiry is " + show(expiry)
                        + " years. Expiries are in years: write 0.25 for three months.");
            }
            if (expiry < previousExpiry) {
                warnings.add("Date " + date + " has expiry " + show(expiry) + ", which is before the "
                        + show(previousExpiry) + " of date " + previousDate
                        + ". Marginals go earliest first, and were taken in the order given.");
            }
            previousDate = date;
            previousExpiry = found.expiries.getMin();
        }
    }

    private void collect(Marginal marginal) {
        if (marginal instanceof Marginal.Lognormal lognormal) {
            Arrays.stream(lognormal.volatility().coordinates()).forEach(volatilities);
            expiries.accept(lognormal.expiry());
        } else if (marginal instanceof Marginal.Smile smile) {
            Arrays.stream(smile.volatilities()).forEach(volatilities);
            expiries.accept(smile.expiry());
        } else if (marginal instanceof Marginal.Mixture mixture) {
            mixture.components().forEach(this::collect);
        } else if (marginal instanceof Marginal.Product product) {
            product.factors().forEach(this::collect);
        } else if (marginal instanceof Marginal.Margins margins) {
            margins.factors().forEach(this::collect);
        }
    }
}
