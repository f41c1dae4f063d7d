package dev.motquant.pricing.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.market.Quote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Quotes that some martingale fits, after dropping few of them.
 *
 * <p>Dropping the very fewest is a hard combinatorial problem. Least absolute misses, reweighted so that small misses
 * are driven to zero, come near it. Each dropped quote is then put back if it can be, so none is dropped in vain.
 *
 * @param slices the expiries with the quotes that are kept
 * @param support for each expiry, the prices that such a martingale takes
 */
record Consistency(List<Slice> slices, List<Dropped> dropped, List<double[]> support) {

    /** A quote that is left out, with its price in a model that fits those that are kept. */
    record Dropped(int date, Quote quote, double fitted) {}

    private static final int REWEIGHTINGS = 4;

    /** Misses, over the forward, that count as none, and that count as small. */
    private static final double FITS = 1e-11;

    private static final double SMALL = 1e-5;

    static Consistency of(List<Slice> slices, Monitor monitor) {
        try (CallCurves curves = new CallCurves(slices, false, monitor)) {
            if (fits(curves.solve(ones(curves.size())), ones(curves.size()))) {
                return new Consistency(slices, List.of(), curves.support());
            }
        }
        try (CallCurves curves = new CallCurves(slices, true, monitor)) {
            double[] kept = keep(curves);
            curves.solve(kept);
            List<Slice> remaining = new ArrayList<>();
            List<Dropped> dropped = new ArrayList<>();
            double[] timeValues = curves.timeValues();
            int index = 0;
            for (Slice slice : slices) {
                List<Quote> quotes = new ArrayList<>();
                for (Quote quote : slice.quotes()) {
                    if (kept[index] > 0) {
                        quotes.add(quote);
                    } else {
                        dropped.add(new Dropped(remaining.size(), quote, slice.price(quote, timeValues[index])));
                    }
                    index++;
                }
                remaining.add(slice.withQuotes(quotes));
            }
            return new Consistency(remaining, dropped, curves.support());
        }
    }

    /** 1 for each quote that stays, and 0 for the others. */
    private static double[] keep(CallCurves curves) {
        double[] misses = curves.solve(ones(curves.size()));
        for (int round = 0; round < REWEIGHTINGS; round++) {
            misses = curves.solve(Arrays.stream(misses)
                    .map(m -> Math.max(1e-4, SMALL / (SMALL + m)))
                    .toArray());
        }
        double[] last = misses;
        double[] kept = Arrays.stream(last).map(miss -> miss <= FITS ? 1 : 0).toArray();
        List<Integer> candidates = IntStream.range(0, kept.length)
                .filter(quote -> kept[quote] == 0)
                .boxed()
                .sorted(Comparator.comparingDouble(quote -> last[quote]))
                .toList();
        for (int quote : candidates) {
            kept[quote] = 1;
            kept[quote] = fits(curves.solve(kept), kept) ? 1 : 0;
        }
        return kept;
    }

    private static boolean fits(double[] misses, double[] kept) {
        return IntStream.range(0, misses.length).allMatch(quote -> kept[quote] == 0 || misses[quote] <= FITS);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
