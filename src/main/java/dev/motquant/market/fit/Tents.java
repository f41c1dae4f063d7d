package dev.motquant.market.fit;

import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Triangular densities on shared knots, in prices over the forward. Tent i rises from knot i and ends at knot i + 2.
 *
 * <p>A mixture of tents has a continuous density, and its calls are a cubic spline. That spline's control polygon is
 * the call curve of the same masses put at the tents' means, so if two such discrete laws are in convex order, the
 * mixtures are too.
 */
public final class Tents {

    private static final double PER_WIDTH = 24;

    /** Refining a place divides the gap between its knots by this. */
    private static final double REFINEMENT = 4;

    /** Between closer knots, the rounding of prices would change the masses enough to upset the convex order. */
    private static final double LEAST_GAP = 1e-5;

    /** A smaller change of slope is rounding, and no mass. */
    private static final double LEAST_MASS = 1e-13;

    public final double[] knots;
    final double[] means;

    private Tents(double[] knots) {
        this.knots = knots;
        means = IntStream.range(0, knots.length - 2)
                .mapToDouble(i -> (knots[i] + knots[i + 1] + knots[i + 2]) / 3)
                .toArray();
    }

    /** Tents over this expiry's domain that are fine enough for it, and so for any wider law. */
    public static Tents around(QuotedOptions slice) {
        int intervals = (int) Math.ceil(PER_WIDTH * Math.max(slice.span(), 10));
        return new Tents(
                Arrays.stream(slice.grid(intervals)).map(k -> k / slice.forward).toArray());
    }

    /** Knots to add so that a law can bend more sharply at this strike: the strike, and one close on either side. */
    public double[] knotsAround(double strike) {
        int below = Polyline.segment(knots, strike - LEAST_GAP);
        int above = Polyline.segment(knots, strike + LEAST_GAP) + 1;
        return new double[] {strike, strike - step(strike - knots[below]), strike + step(knots[above] - strike)};
    }

    private static double step(double gap) {
        return Math.max(gap / REFINEMENT, 1.01 * LEAST_GAP);
    }

    /** These tents with one more knot, unless there is one as good as there. */
    public Tents with(double knot) {
        int k = Polyline.segment(knots, knot);
        return knot - knots[k] > LEAST_GAP && knots[k + 1] - knot > LEAST_GAP
                ? new Tents(Sorted.union(knots, new double[] {knot}))
                : this;
    }

    /** The control polygon of the same law as on tents with one knot fewer. By Boehm's rule it lies on the old one. */
    public double[] callsFrom(Tents coarser, double[] calls) {
        Polyline polygon = new Polyline(coarser.means, calls);
        double[] finer = leastCalls();
        for (int i = 1; i < means.length - 1; i++) {
            finer[i] = Math.max(finer[i], polygon.at(means[i]));
        }
        return finer;
    }

    public double height(int tent) {
        return 2 / (knots[tent + 2] - knots[tent]);
    }

    /** The control polygon of the narrowest mixture with mean 1. */
    public double[] leastCalls() {
        return Arrays.stream(means).map(mean -> Math.max(1 - mean, 0)).toArray();
    }

    /** The masses of a convex control polygon. Straight stretches get exactly none. */
    public double[] masses(double[] calls) {
        Polyline hull = new Polyline(means, calls).convexHull();
        double[] masses = new double[means.length];
        double before = -1;
        for (int k = 0; k < hull.knots.length; k++) {
            double after = k + 1 < hull.knots.length ? hull.slope(k) : 0;
            masses[Arrays.binarySearch(means, hull.knots[k])] = after - before > LEAST_MASS ? after - before : 0;
            before = after;
        }
        return masses;
    }

    /** How much more a call is worth on one tent than on its mean. */
    double timeValue(int tent, double strike) {
        double left = knots[tent];
        double peak = knots[tent + 1];
        double right = knots[tent + 2];
        if (strike <= left || strike >= right) {
            return 0;
        }
        return strike < peak
                ? height(tent) * Math.pow(strike - left, 3) / (6 * (peak - left)) - Math.max(strike - means[tent], 0)
                : height(tent) * Math.pow(right - strike, 3) / (6 * (right - peak)) - Math.max(means[tent] - strike, 0);
    }

    public double call(double[] masses, double strike) {
        double call = 0;
        for (int i = 0; i < masses.length; i++) {
            call += masses[i] * (Math.max(means[i] - strike, 0) + timeValue(i, strike));
        }
        return call;
    }
}
