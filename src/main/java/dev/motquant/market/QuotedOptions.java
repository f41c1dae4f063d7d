package dev.motquant.market;

import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * One expiry as the solver sees it: the range of prices that it covers, and at each strike the best bid and offer of a
 * call or a put. By parity both say the same about the <em>time value</em> E(X − k)⁺ − (1 − k)⁺, where X and k are the
 * price and the strike over the forward.
 */
public final class QuotedOptions {

    /** The range of {@link #width}, which keeps a grid usable where the quotes have no time value, or absurdly much. */
    private static final double NARROWEST = 1e-3;

    private static final double WIDEST = 2;

    public final Expiry expiry;
    public final double forward;
    public final double discount;
    public final double lower;
    public final double upper;

    /** The lower end, each strike and the upper end. */
    public final double[] knots;

    private final Quote[] bestBid;
    private final Quote[] bestOffer;

    /** Every strike lies strictly between {@code lower} and {@code upper}. */
    public QuotedOptions(Expiry expiry, double lower, double upper) {
        this.expiry = expiry;
        this.lower = lower;
        this.upper = upper;
        forward = expiry.forward();
        discount = expiry.discount();
        knots = Sorted.union(
                new double[] {lower, upper},
                expiry.quotes().stream().mapToDouble(Quote::strike).toArray());
        bestBid = new Quote[knots.length];
        bestOffer = new Quote[knots.length];
        for (Quote quote : expiry.quotes()) {
            int k = Arrays.binarySearch(knots, quote.strike());
            if (bestBid[k] == null || timeValue(quote, quote.bid()) > bid(k)) {
                bestBid[k] = quote;
            }
            if (bestOffer[k] == null || timeValue(quote, quote.ask()) < ask(k)) {
                bestOffer[k] = quote;
            }
        }
    }

    public QuotedOptions withQuotes(List<Quote> quotes) {
        return new QuotedOptions(expiry.withQuotes(quotes), lower, upper);
    }

    public List<Quote> quotes() {
        return expiry.quotes();
    }

    public double timeValue(Quote quote, double price) {
        return expiry.timeValue(quote, price);
    }

    public double price(Quote quote, double timeValue) {
        return discount * (timeValue * forward + quote.type().payoff(forward, quote.strike()));
    }

    public Quote bestBid(int knot) {
        return bestBid[knot];
    }

    public Quote bestOffer(int knot) {
        return bestOffer[knot];
    }

    public double bid(int knot) {
        return timeValue(bestBid[knot], bestBid[knot].bid());
    }

    public double ask(int knot) {
        return timeValue(bestOffer[knot], bestOffer[knot].ask());
    }

    /** Roughly the standard deviation of log X. It shapes grids and tolerances, and no proof depends on it. */
    public double width() {
        double peak = IntStream.range(1, knots.length - 1)
                .mapToDouble(k -> (bid(k) + ask(k)) / 2)
                .max()
                .orElse(0);
        return Math.max(NARROWEST, Math.min(WIDEST, Math.sqrt(2 * Math.PI) * peak));
    }

    /** The domain's length on the scale that {@link #grid} divides evenly, whose unit at the forward is the width. */
    public double span() {
        return place(upper, width()) - place(lower, width());
    }

    /** Where a price lies on that scale, for some width. */
    public double place(double price, double width) {
        return asinh(Math.log(price / forward) / width);
    }

    /** Points from end to end, closest together at the forward. */
    public double[] grid(int intervals) {
        return grid(intervals, width());
    }

    /** The same for another width. */
    public double[] grid(int intervals, double width) {
        double from = place(lower, width);
        double span = place(upper, width) - from;
        double[] grid = new double[intervals + 1];
        Arrays.setAll(grid, i -> forward * Math.exp(width * Math.sinh(from + span * i / intervals)));
        grid[0] = lower;
        grid[intervals] = upper;
        return grid;
    }

    /** Equally likely prices under a lognormal law of about the right width. */
    public double[] typicalPrices(int count) {
        NormalDistribution normal = NormalDistribution.of(0, width());
        return IntStream.range(0, count)
                .mapToDouble(i -> forward * Math.exp(normal.inverseCumulativeProbability((i + 0.5) / count)))
                .map(price -> Math.max(lower, Math.min(upper, price)))
                .toArray();
    }

    public double[] within(double[] prices) {
        return Arrays.stream(prices).filter(p -> p >= lower && p <= upper).toArray();
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }
}
