package dev.motquant.measure;

import dev.motquant.numerics.Sorted;
import java.util.Arrays;

/**
 * Quantiles of a law that has no formula for them. Both tails are tabulated at fixed nodes; a look-up brackets the
 * quantile and Newton's method on the logarithm of the tail finishes in a few steps.
 */
public final class QuantileTable {

    private static final int NEWTON_STEPS = 30;

    /** The relative error in a tail probability from which one more Newton step reaches rounding. */
    private static final double LAST_STEP = 1e-11;

    private final LineLaw law;
    private final double[] nodes;
    private final double[] below;
    private final double[] above;

    /** Tabulates the law at its knots, the ends of its support and the given seeds, which should follow its mass. */
    public QuantileTable(LineLaw law, double[] seeds) {
        this.law = law;
        double[] ends = {Math.max(law.lower(), -Double.MAX_VALUE), Math.min(law.upper(), Double.MAX_VALUE)};
        nodes = Sorted.union(seeds, law.knots(), ends);
        below = Arrays.stream(nodes).map(law::cdf).toArray();
        above = Arrays.stream(nodes).map(law::survival).toArray();
    }

    public double quantile(double p) {
        if (p > 0.5) {
            return upperQuantile(1 - p);
        }
        if (p <= 0) {
            return law.lower();
        }
        int i = Sorted.first(nodes.length - 1, j -> below[j] >= p);
        return i == 0 || below[i] - law.atom(nodes[i]) <= p ? nodes[i] : solve(p, i, true);
    }

    public double upperQuantile(double q) {
        if (q > 0.5) {
            return quantile(1 - q);
        }
        if (q <= 0) {
            return law.upper();
        }
        int i = Sorted.first(nodes.length - 1, j -> above[j] <= q);
        return i == 0 || above[i] + law.atom(nodes[i]) >= q ? nodes[i] : solve(q, i, false);
    }

    /** The point between nodes i − 1 and i where the lower or the upper tail has the given probability. */
    private double solve(double level, int i, boolean lowerTail) {
        double[] tails = lowerTail ? below : above;
        double low = nodes[i - 1];
        double high = nodes[i];
        double x = low + (high - low) * Math.log(level / tails[i - 1]) / Math.log(tails[i] / tails[i - 1]);
        for (int step = 0; Math.nextUp(low) < high; step++) {
            if (!(x > low && x < high) || step > NEWTON_STEPS) {
                x = step < NEWTON_STEPS / 2 && Double.isFinite(high * high + low * low)
                        ? Math.max(Math.nextUp(low), 0.5 * (low + high))
                        : halfway(low, high);
            }
            double tail = lowerTail ? law.cdf(x) : law.survival(x);
            double overshoot = Math.log(lowerTail ? tail / level : level / tail);
            if (overshoot >= 0) {
                high = x;
            } else {
                low = x;
            }
            double next = x - overshoot * tail / law.density(x);
            if (next >= low && next <= high && (next == x || Math.abs(overshoot) < LAST_STEP)) {
                return next;
            }
            x = next;
        }
        return high;
    }

    /** The double that has as many others below it as above it in the interval, so that bisection takes 64 steps. */
    private static double halfway(double low, double high) {
        if (low < 0 && high > 0) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
        return high > 0 ? Double.longBitsToDouble(bits) : -Double.longBitsToDouble(bits);
    }
}
