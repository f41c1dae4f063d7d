package dev.motquant.accuracy;

import dev.motquant.numerics.Sorted;
import dev.motquant.quantisation.SharedKnots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How densely one asset's knots should lie: the sum of what each date asks for. Prices are scaled to the first forward. */
final class KnotDensity {

    /** A share of the knots that grows along a broken line. */
    private record Demand(double[] prices, double[] shares) {}

    private final double[] prices;
    private final double[] shares;
    private final double lowest;
    private final double highest;

    KnotDensity(List<PayoffProfile> profiles, boolean[] given, double[] growth, SharedKnots quantiser) {
        int[] open = IntStream.range(0, given.length).filter(t -> !given[t]).toArray();
        lowest = Arrays.stream(open)
                .mapToDouble(t -> quantiser.lowest(t) / growth[t])
                .min()
                .orElseThrow();
        highest = Arrays.stream(open)
                .mapToDouble(t -> quantiser.highest(t) / growth[t])
                .max()
                .orElseThrow();
        List<Demand> demands = new ArrayList<>();
        for (int t : open) {
            PayoffProfile profile = profiles.get(t);
            demands.add(new Demand(
                    Arrays.stream(profile.prices())
                            .map(price -> price / growth[t])
                            .toArray(),
                    profile.shares(quantiser.lowest(t), quantiser.highest(t))));
            if (t > 0) {
                for (PayoffProfile.Shadow shadow :
                        profiles.get(t - 1).shadows(profile.law(), growth[t] / growth[t - 1])) {
                    demands.add(new Demand(
                            new double[] {shadow.from() / growth[t], shadow.to() / growth[t]},
                            new double[] {0, shadow.share()}));
                }
            }
        }
        prices = Sorted.union(demands.stream().map(Demand::prices).toArray(double[][]::new));
        shares = new double[prices.length];
        for (Demand demand : demands) {
            Arrays.setAll(shares, j -> shares[j] + interpolate(demand.prices, demand.shares, prices[j]));
        }
    }

    /** At most this many knots, ascending, of which the outermost span every date's tails. */
    double[] knots(int count) {
        double all = shares[shares.length - 1];
        return Sorted.union(
                new double[] {lowest, highest},
                IntStream.range(1, all > 0 ? count - 1 : 1)
                        .mapToDouble(i -> interpolate(shares, prices, all * i / (count - 1)))
                        .filter(knot -> knot > lowest && knot < highest)
                        .toArray());
    }

    /** The broken line through points whose abscissas never fall, and level beyond them. */
    private static double interpolate(double[] xs, double[] ys, double x) {
        int above = Sorted.countBelow(xs, x);
        if (above == 0 || above == xs.length) {
            return ys[Math.min(above, xs.length - 1)];
        }
        return ys[above - 1] + (ys[above] - ys[above - 1]) * (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
    }
}
