package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.Marginal;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Consistency;
import dev.motquant.market.fit.Domain;
import dev.motquant.market.fit.Dropping;
import dev.motquant.market.fit.TentFit;
import dev.motquant.market.fit.TentFit.Fit;
import dev.motquant.market.fit.Tents;
import dev.motquant.numerics.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * For each expiry, a smooth density that prices the quotes inside their spreads, all in convex order over forwards.
 *
 * <p>Quotes that admit no martingale are {@linkplain Dropping dropped} first. The expiries are then fitted one at a
 * time. Each stays over the one before, and under the convex hull of all later offers, which leaves the later ones
 * room. Where the quotes force a sharper bend than the tents can make, knots are added.
 */
public final class SmoothMarginals {

    /** A marginal for each expiry, and the quotes that were left out, with their prices under it. */
    public record Fitted(List<Marginal> marginals, List<DroppedQuote> dropped) {}

    private static final int MOST_EXPIRIES = 200;
    private static final int MOST_QUOTES = 5_000;
    private static final int MOST_IN_ALL = 40_000;
    private static final int MOST_REFINEMENTS = 6;
    private static final int MOST_KNOTS = 3_000;

    /** The share of each spread, on either side, that is kept clear if it can be, so that rounding cannot cross it. */
    private static final double CLEARANCE = 1e-4;

    /** A miss under this share of the forward is rounding. */
    private static final double FITS = 1e-8;

    private Tents tents;

    /** The control polygon of the last expiry that was fitted. */
    private double[] calls;

    /** The tents reach past the widest domain, so that they can put mass at its very ends. */
    private SmoothMarginals(List<QuotedOptions> slices) {
        QuotedOptions narrowest = slices.stream()
                .min(Comparator.comparingDouble(QuotedOptions::width))
                .orElseThrow();
        QuotedOptions last = slices.get(slices.size() - 1);
        double scale = narrowest.forward / last.forward;
        tents = Tents.around(new QuotedOptions(narrowest.expiry, scale * last.lower / 2, scale * last.upper * 2));
        calls = tents.leastCalls();
    }

    /** The expiries are in order, and each has a forward. A warning names any that misses a quote that was kept. */
    public static Fitted of(List<Expiry> expiries, List<String> warnings, Monitor monitor) {
        Limit.require("/marginals", "expiries to fit", expiries.size(), MOST_EXPIRIES, "Cut the file to fewer.");
        List<QuotedOptions> slices = Domain.of(expiries, null, null).slices(expiries, warnings);
        requireLimits(slices);
        Dropping.Choice choice = Dropping.of(slices, monitor);
        BitSet out = choice.dropped();
        if (!out.isEmpty()) {
            warnings.add("No martingale fits all the quotes used, so the marginals leave out %s; see 'dropped'."
                    .formatted(choice.tally()));
        }
        List<QuotedOptions> kept = Consistency.without(slices, out);
        SmoothMarginals fitter = new SmoothMarginals(kept);
        List<Marginal> marginals = new ArrayList<>();
        List<DroppedQuote> dropped = new ArrayList<>();
        int index = 0;
        for (int t = 0; t < slices.size(); t++) {
            QuotedOptions slice = kept.get(t);
            double[] masses = fitter.next(slice, offers(kept.subList(t + 1, kept.size())), monitor);
            fitter.warnOfMisses(slice, masses, warnings);
            marginals.add(fitter.density(slice.forward, masses));
            for (Quote quote : slices.get(t).quotes()) {
                if (out.get(index++)) {
                    dropped.add(DroppedQuote.of(slice.expiry.name(), quote, fitter.price(slice, quote, masses)));
                }
            }
            monitor.fraction((t + 1.0) / slices.size());
        }
        return new Fitted(marginals, dropped);
    }

    private static void requireLimits(List<QuotedOptions> slices) {
        long all = 0;
        for (QuotedOptions slice : slices) {
            Limit.require("/marginals", "quotes on one expiry", slice.quotes().size(), MOST_QUOTES, "Thin them out.");
            all += slice.quotes().size();
        }
        Limit.require("/marginals", "quotes to fit", all, MOST_IN_ALL, "Cut the file to fewer expiries.");
    }

    /** The masses of the next expiry, on tents that are refined until it fits. */
    private double[] next(QuotedOptions slice, Polyline later, Monitor monitor) {
        Fit fit = new TentFit(tents, slice, calls, later, CLEARANCE).solve(monitor);
        for (int round = 0; round < MOST_REFINEMENTS && fit.pinches().length > 0; round++) {
            int before = tents.knots.length;
            Arrays.stream(fit.pinches()).forEach(this::refine);
            if (round > 0 && tents.knots.length == before) {
                break;
            }
            fit = new TentFit(tents, slice, calls, later, 0).solve(monitor);
        }
        calls = fit.calls();
        return tents.masses(calls);
    }

    private void refine(double strike) {
        for (double knot : tents.knotsAround(strike)) {
            if (tents.knots.length < MOST_KNOTS) {
                Tents finer = tents.with(knot);
                calls = finer.callsFrom(tents, calls);
                tents = finer;
            }
        }
    }

    private double price(QuotedOptions slice, Quote quote, double[] masses) {
        double strike = quote.strike() / slice.forward;
        return slice.price(quote, Math.max(tents.call(masses, strike) - Math.max(1 - strike, 0), 0));
    }

    /** The greatest convex curve of calls under these expiries' offers, by strike over forward. */
    private static Polyline offers(List<QuotedOptions> later) {
        NavigableMap<Double, Double> offers = new TreeMap<>(Map.of(0.0, 1.0, Double.MAX_VALUE, 0.0));
        for (QuotedOptions slice : later) {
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

    private void warnOfMisses(QuotedOptions slice, double[] masses, List<String> warnings) {
        int missed = 0;
        double largest = 0;
        double where = 0;
        for (Quote quote : slice.quotes()) {
            double price = price(slice, quote, masses);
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
    private Marginal density(double forward, double[] masses) {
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
