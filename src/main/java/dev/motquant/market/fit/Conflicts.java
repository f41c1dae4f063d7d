package dev.motquant.market.fit;

import dev.motquant.market.OfferHull;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.ConvexHull;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sets of quotes that no martingale inside the domain fits together, as {@link OfferHull} finds them. Quotes are
 * numbered through the expiries in order. For one thread.
 */
public final class Conflicts {

    private final OfferHull offers;

    /** The hulls of the even and the odd expiries, which are refilled in turn. */
    private final ConvexHull[] hulls;

    public Conflicts(List<QuotedOptions> slices) {
        offers = new OfferHull(
                slices.stream().map(slice -> slice.expiry).toList(),
                slices.stream().mapToDouble(slice -> slice.lower).toArray(),
                slices.stream().mapToDouble(slice -> slice.upper).toArray());
        hulls = new ConvexHull[] {offers.newHullByChords(), offers.newHullByChords()};
    }

    public int size() {
        return offers.quotes();
    }

    double spread(int quote) {
        return offers.spread(quote);
    }

    /** The quotes that no martingale fits even alone. */
    public BitSet hopeless() {
        BitSet hopeless = new BitSet();
        for (int t = 0; t < offers.expiries(); t++) {
            ConvexHull ceiling = offers.ceiling(t);
            for (int q = offers.first(t); q < offers.first(t + 1); q++) {
                hopeless.set(q, Math.max(offers.underIntrinsic(q), offers.overHull(q, ceiling, 0)) > OfferHull.FITS);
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
        hulls[offers.expiries() % 2].clear();
        for (int t = offers.expiries() - 1; t >= 0 && found.size() < most; t--) {
            ConvexHull hull = hulls[t % 2];
            offers.fill(hull, t, dropped, hulls[(t + 1) % 2]);
            int edge = 0;
            for (int q = offers.first(t); q < offers.first(t + 1) && found.size() < most; q++) {
                while (hull.x(edge + 1) <= offers.strike(q)) {
                    edge++;
                }
                if (!dropped.get(q) && offers.overHull(q, hull, edge) > OfferHull.FITS) {
                    found.add(IntStream.of(q, hull.point(edge), hull.point(edge + 1))
                            .limit(hull.x(edge) == offers.strike(q) ? 2 : 3)
                            .filter(point -> point < offers.quotes())
                            .toArray());
                }
            }
        }
        return found;
    }
}
