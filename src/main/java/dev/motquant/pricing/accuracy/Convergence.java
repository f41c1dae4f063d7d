package dev.motquant.pricing.accuracy;

import java.util.Arrays;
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
final class Convergence {

    /** The values that an estimate needs. */
    static final int FEWEST = 3;

    /** Shared knots converge at second order at best, and a jump that moves with the price at a half or so at worst. */
    private static final double HIGHEST_ORDER = 2;

    private static final double LOWEST_ORDER = 0.5;

    /** The order taken is at most this, and this share of the fitted one. */
    private static final double TRUSTED_ORDER = 1.4;

    private static final double DISCOUNT = 0.85;

    private static final double SAFETY = 1.2;

    private Convergence() {}

    /** @param resolutions ascending: the knots or cells along one axis */
    static double error(double[] resolutions, double[] values) {
        int last = values.length - 1;
        int half = nearest(resolutions, 1, last, resolutions[last] / 2);
        int quarter = nearest(resolutions, 0, half, resolutions[last] / 4);
        double order = order(resolutions, values, quarter, half, last);
        return SAFETY
                * IntStream.range(quarter, last)
                        .mapToDouble(i -> Math.abs(values[last] - values[i])
                                / (Math.pow(resolutions[last] / resolutions[i], i < half ? Math.min(HIGHEST_ORDER, order + 0.3) : order) - 1))
                        .max()
                        .orElseThrow();
    }

    /** Values that turn back have no order to fit, and get the first. */
    private static double order(double[] resolutions, double[] values, int coarse, int middle, int fine) {
        double ratio = (values[middle] - values[coarse]) / (values[fine] - values[middle]);
        if (!(ratio > 0)) {
            return 1;
        }
        double order = LOWEST_ORDER;
        for (double p = LOWEST_ORDER; p <= HIGHEST_ORDER; p += 0.05) {
            double power = -p;
            double[] errors = Arrays.stream(resolutions).map(n -> Math.pow(n, power)).toArray();
            order = (errors[coarse] - errors[middle]) / (errors[middle] - errors[fine]) <= ratio ? p : order;
        }
        return Math.max(LOWEST_ORDER, Math.min(TRUSTED_ORDER, DISCOUNT * order));
    }

    private static int nearest(double[] resolutions, int from, int to, double wanted) {
        return IntStream.range(from, to)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(Math.log(resolutions[i] / wanted))))
                .orElseThrow();
    }
}
