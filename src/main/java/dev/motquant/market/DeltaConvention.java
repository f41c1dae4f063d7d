package dev.motquant.market;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What a delta means in a currency's smile, and so which strike it stands for. Strikes are over the forward, and a
 * deviation is volatility × √years.
 *
 * @param scale the foreign currency's discount factor for a spot delta, and 1 for a forward delta
 * @param premiumAdjusted whether the premium, paid in the foreign currency, is taken off the delta
 */
public record DeltaConvention(double scale, boolean premiumAdjusted) {

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** No quoted delta lies more deviations than this from the forward. */
    private static final double REACH = 10;

    /** Enough to halve that reach down to rounding error. */
    private static final int HALVINGS = 60;

    /** The strike at which the call's and the put's deltas cancel. */
    public double neutralStrike(double deviation) {
        return Math.exp((premiumAdjusted ? -0.5 : 0.5) * deviation * deviation);
    }

    /** The strike at which an option's delta has this size, or NaN if there is none. */
    public double strike(OptionType type, double delta, double deviation) {
        double sign = type == OptionType.CALL ? 1 : -1;
        double forwardDelta = delta / scale;
        if (!(forwardDelta > 0 && forwardDelta < 1 && deviation > 0)) {
            return Double.NaN;
        }
        DoubleUnaryOperator strikeAt = d2 -> Math.exp(-deviation * (d2 + deviation / 2));
        if (!premiumAdjusted) {
            return strikeAt.applyAsDouble(sign * NORMAL.inverseCumulativeProbability(forwardDelta) - deviation);
        }
        DoubleUnaryOperator excess =
                d2 -> sign * (strikeAt.applyAsDouble(d2) * NORMAL.cumulativeProbability(sign * d2) - forwardDelta);
        // A call's adjusted delta rises and falls with the strike. The market means the strike above the peak.
        double peak = type == OptionType.PUT
                ? REACH
                : root(d2 -> deviation * NORMAL.cumulativeProbability(d2) - NORMAL.density(d2), REACH);
        return excess.applyAsDouble(peak) < 0 ? Double.NaN : strikeAt.applyAsDouble(root(excess, peak));
    }

    /** Where a function that is negative far to the left turns positive, up to {@code end}. */
    private static double root(DoubleUnaryOperator function, double end) {
        double low = -REACH;
        double high = end;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
