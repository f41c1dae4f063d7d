package dev.motquant.service.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The curve Pₙ = limit + coefficient / n^order. */
record PowerLaw(double limit, double coefficient, double order) {

    private static final double GREATEST_ORDER = 8;
    private static final int GRID = 12;

    /** The order is found this closely, so that values on an exact power law give its limit. */
    private static final double FINEST_STEP = 1e-10;

    /**
     * The least-squares fit, with each residual multiplied by its n since errors shrink. For a given order the fit is
     * linear, and the order is found on ever finer grids.
     */
    static PowerLaw fit(int[] levels, double[] values) {
        PowerLaw best = withOrder(GREATEST_ORDER / 2, levels, values);
        for (double step = GREATEST_ORDER / 2 / GRID; step > FINEST_STEP; step /= GRID) {
            double centre = best.order();
            double width = step;
            best = IntStream.range(1 - GRID, GRID)
                    .mapToObj(k -> withOrder(centre + k * width, levels, values))
                    .min(Comparator.comparingDouble(law -> law.squares(levels, values)))
                    .orElseThrow();
        }
        return best;
    }

    /** Pₙ − limit. */
    double error(int level) {
        return coefficient * Math.pow(level, -order);
    }

    double residual(int level, double value) {
        return value - limit - error(level);
    }

    private double squares(int[] levels, double[] values) {
        return IntStream.range(0, levels.length)
                .mapToDouble(k -> Math.pow(levels[k] * residual(levels[k], values[k]), 2))
                .sum();
    }

    private static PowerLaw withOrder(double order, int[] levels, double[] values) {
        double[] powers =
                Arrays.stream(levels).mapToDouble(n -> Math.pow(n, -order)).toArray();
        double meanPower = mean(levels, powers);
        double meanValue = mean(levels, values);
        double[] products = new double[levels.length];
        double[] squares = new double[levels.length];
        for (int k = 0; k < levels.length; k++) {
            products[k] = (powers[k] - meanPower) * (values[k] - meanValue);
            squares[k] = (powers[k] - meanPower) * (powers[k] - meanPower);
        }
        double slope = mean(levels, products) / mean(levels, squares);
        return new PowerLaw(meanValue - slope * meanPower, slope, order);
    }

    private static double mean(int[] levels, double[] terms) {
        double sum = 0;
        double weights = 0;
        for (int k = 0; k < levels.length; k++) {
            double weight = (double) levels[k] * levels[k];
            sum += weight * terms[k];
            weights += weight;
        }
        return sum / weights;
    }
}
