package dev.motquant.accuracy;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Estimates how far the last of some values lies from their limit.
 *
 * <p>If the error falls as the resolution to the power −p, a value whose resolution is r times lower lies (rᵖ − 1)
 * errors from the last. The order p is fitted to the last value and those at about a half and a quarter of its
 * resolution, and then taken lower. Each recent value gives an estimate, and the largest counts, so that two values
 * which agree by chance prove nothing.
 */
public final class RefinementError {

    /** The values that an estimate needs. */
    public static final int FEWEST = 3;

    /** The orders that a fit may find. Shared knots converge at about the second, and jumps at the first or less. */
    private static final double HIGHEST_ORDER = 2.5;

    private static final double LOWEST_ORDER = 0.5;

    /** The order taken is at most this, and this share of the fitted one. */
    private static final double TRUSTED_ORDER = 1.4;

    private static final double DISCOUNT = 0.85;

    /** The coarsest values have errors of higher orders too, so they get this much more. */
    private static final double FARTHER = 1.15;

    /**
     * Where a kink falls between the knots is a matter of chance, worth about this over n² of the value. It is added,
     * unless the values agree far better than that.
     */
    private static final double USUAL = 1.5;

    private static final double SAFETY = 1.2;

    private RefinementError() {}

    /** The error of the last value. The resolutions ascend, and count the knots or cells along one axis. */
    public static double error(double[] resolutions, double[] values) {
        int last = values.length - 1;
        int half = nearest(resolutions, 1, last, resolutions[last] / 2);
        int quarter = nearest(resolutions, 0, half, resolutions[last] / 4);
        double order = order(resolutions, values, quarter, half, last);
        double estimate = SAFETY
                * IntStream.range(quarter, last)
                        .mapToDouble(i -> Math.abs(values[last] - values[i])
                                / (Math.pow(resolutions[last] / resolutions[i], i < half ? FARTHER * order : order)
                                        - 1))
                        .max()
                        .orElseThrow();
        double usual = USUAL * Math.abs(values[last]) / (resolutions[last] * resolutions[last]);
        return Math.hypot(estimate, Math.min(usual, 4 * estimate));
    }

    /** Values that turn back, or that settle faster than any method does, have no order to fit and get the first. */
    private static double order(double[] resolutions, double[] values, int coarse, int middle, int fine) {
        double ratio = (values[middle] - values[coarse]) / (values[fine] - values[middle]);
        for (double p = LOWEST_ORDER; p <= HIGHEST_ORDER && ratio > 0; p += 0.05) {
            double between = Math.pow(resolutions[middle], -p);
            if (ratio <= (Math.pow(resolutions[coarse], -p) - between) / (between - Math.pow(resolutions[fine], -p))) {
                return Math.max(LOWEST_ORDER, Math.min(TRUSTED_ORDER, DISCOUNT * (p - 0.05)));
            }
        }
        return 1;
    }

    private static int nearest(double[] resolutions, int from, int to, double wanted) {
        return IntStream.range(from, to)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(Math.log(resolutions[i] / wanted))))
                .orElseThrow();
    }
}
