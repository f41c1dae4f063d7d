package dev.motquant.solver.walk;

import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Switches;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The actual prices that a model may take on one date, and the knots that they make over the forward. The two sides of a
 * jump share a knot.
 */
record DateGrid(double[] prices, int[] knotOf, double[] knots) {

    /** Prices this close share a knot. The drift that it hides is far under the certificate's limit. */
    private static final double ONE_KNOT = 1e-10;

    /** An optional price is left out this close to another, since such a step would cost the equations many digits. */
    private static final double APART = 1e-5;

    static DateGrid of(double[] needed, double[] optional, double forward) {
        double[] own = Sorted.union(needed);
        double[] apart = Arrays.stream(Sorted.union(optional))
                .filter(price -> price > own[0] && price < own[own.length - 1])
                .filter(price -> Sorted.distance(own, price) > APART * price)
                .toArray();
        return on(Sorted.union(own, Sorted.thinned(apart, APART)), forward);
    }

    /** With just these increasing prices. */
    static DateGrid on(double[] prices, double forward) {
        double[] distinct = Sorted.thinned(prices, ONE_KNOT);
        return new DateGrid(
                prices,
                Arrays.stream(prices)
                        .mapToInt(price -> Sorted.countAtMost(distinct, price) - 1)
                        .toArray(),
                Arrays.stream(distinct).map(price -> price / forward).toArray());
    }

    /** Both sides of each jump, and one of each kink. */
    static double[] sides(List<Switches.Switch> switches) {
        return switches.stream()
                .flatMapToDouble(
                        at -> at.jump() ? DoubleStream.of(at.below(), at.above()) : DoubleStream.of(at.below()))
                .toArray();
    }

    /** The knots as prices of a date with this forward. */
    double[] carried(double forward) {
        return Arrays.stream(knots).map(knot -> knot * forward).toArray();
    }
}
