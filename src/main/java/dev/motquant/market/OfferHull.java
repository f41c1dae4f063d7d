package dev.motquant.market;

import dev.motquant.numerics.ConvexHull;
import java.util.BitSet;
import java.util.List;

/**
 * The test of whether a martingale fits a set of quotes, in linear time. For one thread.
 *
 * <p>Each quote is taken as a call on S/F: its strike is k = K/F, and its price is price/(D·F), plus 1 − k for a put. A
 * martingale's calls are convex in k, are worth (1 − k)⁺ at the ends of the price's range and no less between, and rise
 * with the expiry. The greatest such curve under the offers of an expiry and of all later ones is their lower convex
 * hull. So the quotes fit exactly when no offer is under (1 − k)⁺ and no bid is over that hull. The hull's corners on
 * either side of such a bid are the cheapest options that cover it.
 *
 * <p>Quotes are numbered through the expiries in order. The two ends of each expiry's range come after them, as offers
 * that cash and forwards make.
 */
public final class OfferHull {

    /** A price that is out by less than this share of the forward fits. That is rounding, and far under any tick. */
    public static final double FITS = 1e-11;

    /** The number of each expiry's first quote, and then the number of quotes. */
    private final int[] first;

    private final double[] strikes;
    private final double[] asks;
    private final double[] bids;

    /** Each expiry's prices range from {@code lower} to {@code upper}. That range holds its strikes, and may be 0 to ∞. */
    public OfferHull(List<Expiry> expiries, double[] lower, double[] upper) {
        first = new int[expiries.size() + 1];
        for (int t = 0; t < expiries.size(); t++) {
            first[t + 1] = first[t] + expiries.get(t).quotes().size();
        }
        bids = new double[first[expiries.size()]];
        strikes = new double[bids.length + 2 * expiries.size()];
        asks = new double[strikes.length];
        for (int t = 0; t < expiries.size(); t++) {
            Expiry expiry = expiries.get(t);
            int q = first[t];
            for (Quote quote : expiry.quotes()) {
                strikes[q] = quote.strike() / expiry.forward();
                bids[q] = intrinsic(q) + expiry.timeValue(quote, quote.bid());
                asks[q] = intrinsic(q) + expiry.timeValue(quote, quote.ask());
                q++;
            }
            strikes[lowerEnd(t)] = lower[t] / expiry.forward();
            strikes[lowerEnd(t) + 1] = upper[t] / expiry.forward();
            asks[lowerEnd(t)] = intrinsic(lowerEnd(t));
        }
    }

    public int expiries() {
        return first.length - 1;
    }

    public int quotes() {
        return bids.length;
    }

    /** The number of this expiry's first quote; after the last expiry, the number of quotes. */
    public int first(int t) {
        return first[t];
    }

    public double strike(int quote) {
        return strikes[quote];
    }

    public double spread(int quote) {
        return asks[quote] - bids[quote];
    }

    /** An empty hull of these offers, to {@link #fill}. */
    public ConvexHull newHull() {
        return new ConvexHull(strikes, asks);
    }

    /**
     * The same hull, with corners told by prices and not by slopes. Offers in whole ticks often lie on a straight edge,
     * and there rounding decides which of them count as corners.
     */
    public ConvexHull newHullByChords() {
        return new ConvexHull(strikes, asks, this::isUnderChord);
    }

    private boolean isUnderChord(int left, int middle, int right) {
        double share = (strikes[middle] - strikes[left]) / (strikes[right] - strikes[left]);
        return asks[middle] < (1 - share) * asks[left] + share * asks[right];
    }

    /** The chord between the ends of an expiry's range: the most that each of its options can be worth. */
    public ConvexHull ceiling(int t) {
        ConvexHull hull = newHull();
        hull.add(lowerEnd(t));
        hull.add(lowerEnd(t) + 1);
        return hull;
    }

    /**
     * Makes {@code hull} that of one expiry's offers and of the corners of {@code later}. Of equal offers, the expiry's
     * own is kept.
     *
     * @param ignored quotes to leave out, which must include the offers that are {@link #underIntrinsic}
     */
    public void fill(ConvexHull hull, int t, BitSet ignored, ConvexHull later) {
        int low = lowerEnd(t);
        hull.clear();
        hull.add(low);
        int q = first[t];
        for (int next = 0; next < later.size() || q < first[t + 1]; ) {
            boolean own = next == later.size() || (q < first[t + 1] && strikes[q] <= later.x(next));
            int point = own ? q++ : later.point(next++);
            if (!ignored.get(point) && strikes[point] > strikes[low] && strikes[point] < strikes[low + 1]) {
                hull.add(point);
            }
        }
        hull.add(low + 1);
    }

    /** By how much a quote's offer is under its intrinsic value, as a share of the forward. */
    public double underIntrinsic(int quote) {
        return intrinsic(quote) - asks[quote];
    }

    /** By how much a quote's bid is over the edge of a hull that spans its strike, as a share of the forward. */
    public double overHull(int quote, ConvexHull hull, int edge) {
        return bids[quote] - hull.at(strikes[quote], edge);
    }

    private double intrinsic(int point) {
        return Math.max(1 - strikes[point], 0);
    }

    private int lowerEnd(int t) {
        return quotes() + 2 * t;
    }
}
