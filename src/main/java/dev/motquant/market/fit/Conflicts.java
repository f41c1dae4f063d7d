package dev.motquant.market.fit;

import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Tells in linear time whether a martingale inside the domain fits a set of quotes, and if not, which of them clash.
 *
 * <p>Take each quote as a call on the price over its forward. The greatest convex curve that ends at the intrinsic
 * value and stays under the offers of an expiry and of all later ones is their lower hull, and these hulls are the calls
 * of a martingale. So the quotes fit exactly when no offer is under the intrinsic value and no bid is over its hull.
 * Quotes are numbered through the expiries in order. One thread uses it at a time.
 */
public final class Conflicts {

    /** An excess under this share of the forward is rounding. */
    private static final double FITS = 1e-11;

    private final int quotes;

    /** The number of each expiry's first quote, and then the number of quotes. */
    private final int[] first;

    /** Strikes and offers of the quotes, and after them those of each expiry's two ends. */
    private final double[] strikes;

    private final double[] asks;
    private final double[] bids;

    private int[] hull;
    private int[] laterHull;
    private int corners;

    public Conflicts(List<QuotedOptions> slices) {
        first = new int[slices.size() + 1];
        for (int t = 0; t < slices.size(); t++) {
            first[t + 1] = first[t] + slices.get(t).quotes().size();
        }
        quotes = first[slices.size()];
        strikes = new double[quotes + 2 * slices.size()];
        asks = new double[strikes.length];
        bids = new double[quotes];
        hull = new int[strikes.length];
        laterHull = new int[strikes.length];
        for (int t = 0; t < slices.size(); t++) {
            QuotedOptions slice = slices.get(t);
            int q = first[t];
            for (Quote quote : slice.quotes()) {
                strikes[q] = quote.strike() / slice.forward;
                bids[q] = intrinsic(q) + slice.timeValue(quote, quote.bid());
                asks[q] = intrinsic(q) + slice.timeValue(quote, quote.ask());
                q++;
            }
            strikes[lowerEnd(t)] = slice.lower / slice.forward;
            strikes[lowerEnd(t) + 1] = slice.upper / slice.forward;
            asks[lowerEnd(t)] = intrinsic(lowerEnd(t));
        }
    }

    public int size() {
        return quotes;
    }

    double spread(int quote) {
        return asks[quote] - bids[quote];
    }

    /** The quotes that no martingale fits even alone. */
    public BitSet hopeless() {
        BitSet hopeless = new BitSet();
        for (int t = 0; t + 1 < first.length; t++) {
            for (int q = first[t]; q < first[t + 1]; q++) {
                double most = chord(lowerEnd(t), lowerEnd(t) + 1, strikes[q]);
                hopeless.set(q, asks[q] < intrinsic(q) - FITS || bids[q] > most + FITS);
            }
        }
        return hopeless;
    }

    /**
     * Up to {@code most} sets of two or three quotes that cannot all stay: a bid, then the offers that cover it for less.
     * There is none exactly when the quotes fit.
     *
     * @param dropped the quotes to ignore, which include the {@link #hopeless} ones
     */
    public List<int[]> without(BitSet dropped, int most) {
        List<int[]> found = new ArrayList<>();
        corners = 0;
        for (int t = first.length - 2; t >= 0 && found.size() < most; t--) {
            lowerHull(t, dropped);
            int corner = 0;
            for (int q = first[t]; q < first[t + 1] && found.size() < most; q++) {
                while (strikes[hull[corner + 1]] <= strikes[q]) {
                    corner++;
                }
                int left = hull[corner];
                int right = hull[corner + 1];
                if (!dropped.get(q) && bids[q] > chord(left, right, strikes[q]) + FITS) {
                    found.add(Arrays.stream(
                                    strikes[left] == strikes[q] ? new int[] {q, left} : new int[] {q, left, right})
                            .filter(point -> point < quotes)
                            .toArray());
                }
            }
        }
        return found;
    }

    /** Takes the hull of the expiry after t to that of t, by merging its corners with t's offers. */
    private void lowerHull(int t, BitSet dropped) {
        int[] later = hull;
        int laterCorners = corners;
        hull = laterHull;
        laterHull = later;
        hull[0] = lowerEnd(t);
        corners = 1;
        int q = first[t];
        for (int next = 0; next < laterCorners || q < first[t + 1]; ) {
            boolean own = next == laterCorners || (q < first[t + 1] && strikes[q] < strikes[later[next]]);
            int point = own ? q++ : later[next++];
            if (!dropped.get(point) && strikes[point] > strikes[hull[0]] && strikes[point] < strikes[hull[0] + 1]) {
                push(point);
            }
        }
        push(lowerEnd(t) + 1);
    }

    private void push(int point) {
        if (strikes[point] == strikes[hull[corners - 1]] && asks[point] >= asks[hull[corners - 1]]) {
            return;
        }
        while (corners > 1 && asks[hull[corners - 1]] >= chord(hull[corners - 2], point, strikes[hull[corners - 1]])) {
            corners--;
        }
        hull[corners++] = point;
    }

    private double chord(int left, int right, double strike) {
        double share = (strike - strikes[left]) / (strikes[right] - strikes[left]);
        return (1 - share) * asks[left] + share * asks[right];
    }

    private double intrinsic(int point) {
        return Math.max(1 - strikes[point], 0);
    }

    private int lowerEnd(int t) {
        return quotes + 2 * t;
    }
}
