package dev.motquant.market.fit;

import dev.motquant.core.Monitor;
import dev.motquant.market.OfferHull;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Quotes that some martingale fits, after {@link Dropping} few of them.
 *
 * @param slices the expiries with the quotes that are kept
 * @param support for each expiry, the prices that such a martingale takes
 */
public record Consistency(List<QuotedOptions> slices, List<Dropped> dropped, List<double[]> support) {

    /** A quote that is left out, with its price in a model that fits those that are kept. */
    public record Dropped(int date, Quote quote, double fitted) {}

    public static Consistency of(List<QuotedOptions> slices, List<String> warnings, Monitor monitor) {
        Dropping.Choice choice = Dropping.of(slices, monitor);
        BitSet out = choice.dropped();
        if (out.isEmpty()) {
            // The quotes fit. The smaller program usually finds a martingale that shows it.
            try (CallCurves curves = new CallCurves(slices, false, monitor)) {
                if (Arrays.stream(curves.solve(ones(curves.size()))).allMatch(miss -> miss <= OfferHull.FITS)) {
                    return new Consistency(slices, List.of(), curves.support());
                }
            }
        } else {
            warnings.add(
                    "No martingale inside the domain fits all the quotes, so the hedges leave out %s; see 'dropped'."
                            .formatted(choice.tally()));
        }
        try (CallCurves curves = new CallCurves(slices, true, monitor)) {
            double[] weights = ones(curves.size());
            curves.solve(weights); // Starting from here leaves the fitted prices near the dropped quotes.
            out.stream().forEach(quote -> weights[quote] = 0);
            curves.solve(weights);
            double[] timeValues = curves.timeValues();
            List<Dropped> dropped = new ArrayList<>();
            int index = 0;
            for (int t = 0; t < slices.size(); t++) {
                for (Quote quote : slices.get(t).quotes()) {
                    if (out.get(index)) {
                        dropped.add(new Dropped(t, quote, slices.get(t).price(quote, timeValues[index])));
                    }
                    index++;
                }
            }
            return new Consistency(without(slices, out), dropped, curves.support());
        }
    }

    /** The expiries without these quotes, which are numbered through them in order. */
    public static List<QuotedOptions> without(List<QuotedOptions> slices, BitSet out) {
        List<QuotedOptions> remaining = new ArrayList<>();
        int index = 0;
        for (QuotedOptions slice : slices) {
            List<Quote> kept = new ArrayList<>();
            for (Quote quote : slice.quotes()) {
                if (!out.get(index++)) {
                    kept.add(quote);
                }
            }
            remaining.add(slice.withQuotes(kept));
        }
        return remaining;
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
