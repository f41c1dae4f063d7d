package dev.motquant.market;

import dev.motquant.core.Monitor;
import dev.motquant.market.Arbitrage.Kind;
import dev.motquant.market.Arbitrage.Leg;
import dev.motquant.numerics.ConvexHull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The static arbitrage in a chain: the trades behind each quote that fails {@link OfferHull}'s test, on all prices. */
public final class ArbitrageScan {

    /** A trade that makes less than this share of the forward is not worth listing. */
    private static final double LEAST_PROFIT = 1e-10;

    private final List<Expiry> expiries;
    private final OfferHull offers;

    /** One unit bought of each quote, numbered as in {@link #offers}. */
    private final List<Leg> bought;

    private ArbitrageScan(List<Expiry> deliverable) {
        expiries = deliverable.stream().filter(expiry -> expiry.carry() != null).toList();
        double[] unbounded = new double[expiries.size()];
        Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
        offers = new OfferHull(expiries, new double[expiries.size()], unbounded);
        bought = expiries.stream()
                .flatMap(expiry -> expiry.quotes().stream().map(quote -> new Leg(expiry, quote, 1)))
                .toList();
    }

    /**
     * For each quote that can be traded against the others, its best trade, the most profitable first. A quote that
     * its own expiry contradicts is not also set against later ones. Only standard roots serve as later legs.
     */
    public static List<Arbitrage> of(Chain chain, Monitor monitor) {
        List<Arbitrage> found = new ArrayList<>();
        chain.byDeliverable().forEach(expiries -> new ArbitrageScan(expiries).scan(found, monitor));
        found.sort(Comparator.comparingDouble(Arbitrage::profit).reversed());
        return found;
    }

    private void scan(List<Arbitrage> found, Monitor monitor) {
        ConvexHull none = offers.newHull();
        ConvexHull own = offers.newHull();
        ConvexHull later = offers.newHull();
        BitSet cheap = new BitSet();
        for (int t = expiries.size() - 1; t >= 0; t--) {
            monitor.checkpoint();
            // An offer under the intrinsic value is an arbitrage alone, and would make every neighbour look like one.
            for (int q = offers.first(t); q < offers.first(t + 1); q++) {
                if (offers.underIntrinsic(q) > LEAST_PROFIT) {
                    cheap.set(q);
                    found.add(new Arbitrage(Kind.BOUND, offers.underIntrinsic(q) * scale(q), List.of(bought.get(q))));
                }
            }
            ConvexHull all = offers.newHull();
            offers.fill(own, t, cheap, none);
            offers.fill(all, t, cheap, later);
            List<ConvexHull> covers = List.of(offers.ceiling(t), own, all);
            for (int q = offers.first(t); q < offers.first(t + 1); q++) {
                bestTrade(q, covers).ifPresent(found::add);
            }
            // The standard root comes first, so it is the last of its date to be met.
            if (t == 0
                    || expiries.get(t - 1).maturity().compareTo(expiries.get(t).maturity()) < 0) {
                later = all;
            }
        }
    }

    /** Sells a quote and buys the corners around it, on the first of the hulls where that makes a profit. */
    private Optional<Arbitrage> bestTrade(int quote, List<ConvexHull> covers) {
        for (ConvexHull hull : covers) {
            int edge = hull.edge(offers.strike(quote));
            double excess = offers.overHull(quote, hull, edge);
            if (excess > LEAST_PROFIT) {
                double share = hull.share(offers.strike(quote), edge);
                List<Leg> legs = new ArrayList<>(List.of(leg(quote, -1)));
                buy(legs, hull.point(edge), (1 - share) * scale(quote));
                buy(legs, hull.point(edge + 1), share * scale(quote));
                return Optional.of(new Arbitrage(kind(legs), excess * scale(quote), legs));
            }
        }
        return Optional.empty();
    }

    /** The ends of the range are cash and forwards, which are not listed as legs. */
    private void buy(List<Leg> legs, int point, double amount) {
        if (point < offers.quotes() && amount > 0) {
            legs.add(leg(point, amount / scale(point)));
        }
    }

    private Leg leg(int quote, double quantity) {
        return new Leg(bought.get(quote).expiry(), bought.get(quote).quote(), quantity);
    }

    /** Today's price of the forward of this quote's expiry. */
    private double scale(int quote) {
        Expiry expiry = bought.get(quote).expiry();
        return expiry.discount() * expiry.forward();
    }

    private static Kind kind(List<Leg> legs) {
        Leg sold = legs.get(0);
        if (legs.stream()
                .anyMatch(leg -> !leg.expiry().maturity().equals(sold.expiry().maturity()))) {
            return Kind.CALENDAR;
        }
        return switch (legs.size()) {
            case 1 -> Kind.BOUND;
            case 2 -> legs.get(1).quote().strike() == sold.quote().strike() ? Kind.PARITY : Kind.VERTICAL;
            default -> Kind.BUTTERFLY;
        };
    }
}
