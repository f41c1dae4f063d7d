package dev.motquant.service.study;

import dev.motquant.certificate.Tolerances;
import dev.motquant.contract.StudyResponse.Trend;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The limit of a sequence of bounds Pₙ, where the sequence supports one.
 *
 * <p>No theorem gives a rate, and grids that fall differently on the payoff's kinks make Pₙ jump about. So a {@link
 * PowerLaw} is believed only if its order is plausible, it explains each value's error, and the coarser and the finer
 * levels lead to nearly the same limit by themselves. The coarsest levels are left out until such a fit is found.
 */
final class Extrapolation {

    /** A slower order puts the limit far beyond the values, and cannot be told from a logarithm. */
    private static final double LEAST_ORDER = 0.75;

    /** Errors of quantisation fall with the square of the cells' width at best, so a faster order is chance. */
    private static final double GREATEST_ORDER = 2.5;

    /** The least ratio of the finest level to the coarsest. Levels closer together extrapolate their own noise. */
    private static final int SPAN = 3;

    /** The largest root mean square of the residuals, each relative to the error that the fit claims there. */
    private static final double MISFIT = 0.1;

    private final int[] levels;

    /** The values less the last one, over their range, so that nothing depends on units. */
    private final double[] shape;

    private final double last;
    private final double range;

    private Extrapolation(int[] levels, double[] values) {
        this.levels = levels;
        last = values[values.length - 1];
        range = range(values, 0);
        shape = Arrays.stream(values).map(value -> (value - last) / range).toArray();
    }

    /** The trend of the values at ascending levels. Those of a payoff of this size are certified only to some digits. */
    static Trend of(int[] levels, double[] values, double payoffSize) {
        int count = levels.length;
        double noise = certifiedNoise(values[count - 1], payoffSize);
        int settled = IntStream.range(0, count)
                .filter(k -> range(values, k) <= noise)
                .findFirst()
                .orElseThrow();
        if (count > 1 && settled == 0 || count - settled >= 3 && levels[count - 1] >= SPAN * (long) levels[settled]) {
            return new Trend(values[count - 1], null, null, Arrays.copyOfRange(levels, settled, count), null);
        }
        if (count < 3) {
            return Trend.none("A limit needs three levels or more. Add some, each about twice the last.");
        }
        if (levels[count - 1] < SPAN * (long) levels[0]) {
            return Trend.none("The levels are too close together. Make the largest at least three times the smallest.");
        }
        Extrapolation sequence = new Extrapolation(levels, values);
        return IntStream.rangeClosed(0, count - 3)
                .filter(from -> levels[count - 1] >= SPAN * (long) levels[from])
                .mapToObj(sequence::from)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> Trend.none(sequence.reason()));
    }

    /** How far apart two certified values of the same bound can be. */
    static double certifiedNoise(double value, double payoffSize) {
        return 2 * Tolerances.GAP * Tolerances.scale(value, payoffSize);
    }

    private static double range(double[] values, int from) {
        var summary = Arrays.stream(values, from, values.length).summaryStatistics();
        return summary.getMax() - summary.getMin();
    }

    /** The trend of the levels from this one on, if they have one. */
    private Optional<Trend> from(int first) {
        int end = levels.length;
        PowerLaw law = fit(first, end);
        if (!(law.order() >= LEAST_ORDER && law.order() <= GREATEST_ORDER && misfit(law, first) <= MISFIT)) {
            return Optional.empty();
        }
        double uncertainty = end - first == 3 ? unconfirmed(law, first) : confirmed(law, first);
        return Double.isFinite(uncertainty)
                ? Optional.of(new Trend(
                        last + range * law.limit(),
                        law.order(),
                        range * uncertainty,
                        Arrays.copyOfRange(levels, first, end),
                        null))
                : Optional.empty();
    }

    /**
     * The uncertainty of a fit to four levels or more, or infinity if its parts disagree with it. Each part must come
     * nearer to the limit than its own last value does.
     */
    private double confirmed(PowerLaw law, int first) {
        int end = levels.length;
        int part = Math.max(3, (end - first) * 2 / 3);
        double coarse = Math.abs(fit(first, first + part).limit() - law.limit());
        double fine = Math.abs(fit(end - part, end).limit() - law.limit());
        double step = Math.abs(law.error(levels[end - 1]));
        // Four levels leave one check, which noise now and then passes by chance.
        double least = end - first == 4 ? Math.abs(shape[end - 2]) : 0;
        return fine <= step && coarse <= Math.abs(law.error(levels[first + part - 1]))
                ? Math.max(step + 2 * fine, least)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * The uncertainty of a fit to three levels, which is exact whatever they are, or infinity if it is not to be
     * believed. One coarser level may lie off the curve, but then the order must be 1 or 2.
     */
    private double unconfirmed(PowerLaw law, int first) {
        boolean familiar = Math.min(Math.abs(law.order() - 1), Math.abs(law.order() - 2)) <= 0.05;
        return first == 0 || first == 1 && familiar
                ? Math.max(Math.abs(law.error(levels[first + 2])), Math.abs(shape[first + 1]))
                : Double.POSITIVE_INFINITY;
    }

    private PowerLaw fit(int from, int to) {
        return PowerLaw.fit(Arrays.copyOfRange(levels, from, to), Arrays.copyOfRange(shape, from, to));
    }

    private double misfit(PowerLaw law, int first) {
        return Math.sqrt(IntStream.range(first, levels.length)
                .mapToDouble(k -> Math.pow(law.residual(levels[k], shape[k]) / law.error(levels[k]), 2))
                .average()
                .orElseThrow());
    }

    private String reason() {
        boolean turns = IntStream.range(2, shape.length)
                .anyMatch(k -> (shape[k] - shape[k - 1]) * (shape[k - 1] - shape[k - 2]) < 0);
        return turns
                ? "The values rise and fall from level to level, with no steady rate. Try larger levels, each twice the last."
                : "The values move one way, but not at a steady rate that would bring them to rest. Try larger levels.";
    }
}
