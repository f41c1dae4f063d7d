package dev.motquant.market;

import dev.motquant.core.Monitor;
import dev.motquant.market.Arbitrage.Kind;
import dev.motquant.market.Arbitrage.Leg;
import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the static arbitrage in a chain, in O(n log n) per expiry.
 *
 * <p>Each quote is taken as a call on S/F: strike k = K/F, and price c = price/(D F), plus 1 − k for a put. A
 * martingale's call prices are convex and falling in k, start at c(0) = 1, stay above (1 − k)⁺ and rise with the expiry.
 * The largest such curve under the asks of an expiry and of all later ones is their lower convex hull. So the quotes are
 * consistent exactly when no ask is below (1 − k)⁺ and no bid is above that hull. The hull's corners on either side of
 * such a bid are the cheapest options that cover it.
 */
public final class ArbitrageScan {

    /** Rounding error, as a share of the forward. */
    private static final double TOLERANCE = 1e-10;

    /** A price at the strike k. The call struck at zero is the forward itself, and has no leg. */
    private record Point(double k, double price, @Nullable Leg leg) {}

    private static final Point FORWARD = new Point(0, 1, null);

    private ArbitrageScan() {}

    /**
     * For each quote that can be traded against the others, its best trade, the most profitable first. A quote that
     * its own expiry contradicts is not also set against later ones. Only standard roots serve as later legs.
     */
    public static List<Arbitrage> of(Chain chain, Monitor monitor) {
        List<Arbitrage> found = new ArrayList<>();
        chain.byDeliverable().forEach(expiries -> scan(expiries, found, monitor));
        found.sort(Comparator.comparingDouble(Arbitrage::profit).reversed());
        return found;
    }

    private static void scan(List<Expiry> deliverable, List<Arbitrage> found, Monitor monitor) {
        List<Point> later = List.of(FORWARD);
        List<Expiry> expiries =
                deliverable.stream().filter(expiry -> expiry.carry() != null).toList();
        for (int i = expiries.size() - 1; i >= 0; i--) {
            monitor.checkpoint();
            Expiry expiry = expiries.get(i);
            List<Point> own = hull(asks(expiry, found));
            List<Point> all = hull(Stream.concat(own.stream(), later.stream()).toList());
            for (Quote quote : expiry.quotes()) {
                Leg sold = new Leg(expiry, quote, -1);
                Arbitrage trade = cover(sold, List.of(FORWARD));
                trade = trade != null ? trade : cover(sold, own);
                trade = trade != null ? trade : cover(sold, all);
                if (trade != null) {
                    found.add(trade);
                }
            }
            // The standard root comes first, so it is the last of its date to be met.
            if (i == 0 || expiries.get(i - 1).maturity().compareTo(expiry.maturity()) < 0) {
                later = all;
            }
        }
    }

    /** An ask below the intrinsic value is an arbitrage alone, and would only make every neighbour look like one. */
    private static List<Point> asks(Expiry expiry, List<Arbitrage> found) {
        List<Point> asks = new ArrayList<>(List.of(FORWARD));
        for (Quote quote : expiry.quotes()) {
            Leg bought = new Leg(expiry, quote, 1);
            Point ask = point(bought);
            double shortfall = Math.max(1 - ask.k, 0) - ask.price;
            if (shortfall > TOLERANCE) {
                found.add(new Arbitrage(Kind.BOUND, shortfall * scale(expiry), List.of(bought)));
            } else {
                asks.add(ask);
            }
        }
        return asks;
    }

    private static Point point(Leg leg) {
        double k = leg.quote().strike() / leg.expiry().forward();
        return new Point(
                k, leg.price() / scale(leg.expiry()) + (leg.quote().type() == OptionType.PUT ? 1 - k : 0), leg);
    }

    private static double scale(Expiry expiry) {
        return expiry.discount() * expiry.forward();
    }

    /** The corners of the lower convex hull, as far as it falls. */
    private static List<Point> hull(List<Point> points) {
        List<Point> hull = new ArrayList<>();
        for (Point next : points.stream()
                .sorted(Comparator.comparingDouble(Point::k).thenComparingDouble(Point::price))
                .toList()) {
            if (!hull.isEmpty() && next.price >= hull.get(hull.size() - 1).price) {
                continue;
            }
            while (hull.size() > 1 && !below(hull.get(hull.size() - 1), hull.get(hull.size() - 2), next)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(next);
        }
        return hull;
    }

    private static boolean below(Point middle, Point left, Point right) {
        return (middle.price - left.price) * (right.k - left.k) < (right.price - left.price) * (middle.k - left.k);
    }

    /** The trade that sells an option and buys the hull's corners around it, if it makes a profit. */
    private static @Nullable Arbitrage cover(Leg sold, List<Point> hull) {
        Point bid = point(sold);
        int index = Sorted.first(hull.size(), corner -> hull.get(corner).k > bid.k) - 1;
        Point left = hull.get(index);
        Point right = hull.get(Math.min(index + 1, hull.size() - 1));
        double share = right.k > left.k ? (bid.k - left.k) / (right.k - left.k) : 0;
        double excess = bid.price - (1 - share) * left.price - share * right.price;
        if (!(excess > TOLERANCE)) {
            return null;
        }
        List<Leg> legs = new ArrayList<>(List.of(sold));
        buy(legs, left, (1 - share) * scale(sold.expiry()));
        buy(legs, right, share * scale(sold.expiry()));
        return new Arbitrage(kind(legs), excess * scale(sold.expiry()), legs);
    }

    private static void buy(List<Leg> legs, Point corner, double amount) {
        Leg leg = corner.leg;
        if (leg != null && amount > 0) {
            legs.add(new Leg(leg.expiry(), leg.quote(), amount / scale(leg.expiry())));
        }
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
