package dev.motquant.pricing.quotes;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.Marginal;
import dev.motquant.core.Monitor;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import dev.motquant.pricing.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * For each expiry, a smooth density that prices the quotes inside their spreads, all in convex order over forwards.
 *
 * <p>The expiries are fitted one at a time. Each stays over the one before, and under the convex hull of all later
 * offers, which leaves the later ones room.
 */
public final class SmoothMarginals {

    private static final int MOST_EXPIRIES = 200;
    private static final int MOST_QUOTES = 5_000;

    /** A miss under this share of the forward is rounding. */
    private static final double FITS = 1e-8;

    private SmoothMarginals() {}

    /** The expiries are in order, and each has a forward. A warning names each one whose quotes are missed. */
    public static List<Marginal> of(List<Expiry> expiries, List<String> warnings, Monitor monitor) {
        Limits.require("/marginals", "expiries to fit", expiries.size(), MOST_EXPIRIES, "Cut the file to fewer.");
        List<Slice> slices = Domain.of(expiries, null, null).slices(expiries, warnings);
        for (Slice slice : slices) {
            Limits.require("/marginals", "quotes on one expiry", slice.quotes().size(), MOST_QUOTES, "Thin them out.");
        }
        Slice narrowest =
                slices.stream().min(Comparator.comparingDouble(Slice::width)).orElseThrow();
        Tents tents = Tents.around(narrowest);
        List<Marginal> marginals = new ArrayList<>();
        double[] calls = tents.leastCalls();
        for (int t = 0; t < slices.size(); t++) {
            Slice slice = slices.get(t);
            calls = new TentFit(tents, slice, calls, offers(slices.subList(t + 1, slices.size()))).solve(monitor);
            double[] masses = tents.masses(calls);
            warnOfMisses(slice, tents, masses, warnings);
            marginals.add(density(slice.forward, tents, masses));
            monitor.fraction((t + 1.0) / slices.size());
        }
        return marginals;
    }

    /** The greatest convex curve of calls under these expiries' offers, by strike over forward. */
    private static Polyline offers(List<Slice> later) {
        NavigableMap<Double, Double> offers = new TreeMap<>(Map.of(0.0, 1.0, Double.MAX_VALUE, 0.0));
        for (Slice slice : later) {
            for (int k = 1; k < slice.knots.length - 1; k++) {
                double strike = slice.knots[k] / slice.forward;
                offers.merge(strike, slice.ask(k) + Math.max(1 - strike, 0), Math::min);
            }
        }
        return new Polyline(
                        offers.keySet().stream().mapToDouble(k -> k).toArray(),
                        offers.values().stream().mapToDouble(c -> c).toArray())
                .convexHull();
    }

    private static void warnOfMisses(Slice slice, Tents tents, double[] masses, List<String> warnings) {
        int missed = 0;
        double largest = 0;
        double where = 0;
        for (Quote quote : slice.quotes()) {
            double strike = quote.strike() / slice.forward;
            double price = slice.price(quote, tents.call(masses, strike) - Math.max(1 - strike, 0));
            double miss = Math.max(quote.bid() - price, price - quote.ask());
            missed += miss > FITS * slice.forward ? 1 : 0;
            if (miss > largest) {
                largest = miss;
                where = quote.strike();
            }
        }
        if (missed > 0) {
            warnings.add(("The marginal of %s prices %s of its %s quotes outside their spreads, by at most %s (at the"
                            + " strike %s). No smooth law was found that fits them all and keeps the convex order.")
                    .formatted(slice.expiry.name(), missed, slice.quotes().size(), show(largest), show(where)));
        }
    }

    /** In actual prices, without the stretches at either end that have no mass. */
    private static Marginal density(double forward, Tents tents, double[] masses) {
        double[] points = Arrays.stream(tents.knots).map(k -> forward * k).toArray();
        double[] values = new double[points.length];
        int first = masses.length;
        int last = 0;
        for (int i = 0; i < masses.length; i++) {
            values[i + 1] = masses[i] * tents.height(i) / forward;
            if (masses[i] > 0) {
                first = Math.min(first, i);
                last = i;
            }
        }
        return new Marginal.Density(
                Arrays.copyOfRange(points, first, last + 3), Arrays.copyOfRange(values, first, last + 3));
    }
}
