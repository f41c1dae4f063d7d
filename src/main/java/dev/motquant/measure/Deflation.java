package dev.motquant.measure;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The passage between actual prices S and deflated prices S·F₁/F, which are the martingale.
 *
 * @param forwards F on each date for each asset; all 1 without drift
 */
public record Deflation(double[][] forwards) {

    /** A mean under this share of the spread may be a rounded zero, which cannot be divided by. */
    private static final double LEAST_FORWARD = 1e-9;

    /** With no proportional drift, prices are martingales as they are. */
    public static Deflation of(boolean proportional, List<Law> laws) {
        double[][] forwards = new double[laws.size()][laws.get(0).dimension()];
        for (int t = 0; t < forwards.length; t++) {
            Arrays.fill(forwards[t], 1);
            if (proportional) {
                forwards[t] = forwards(laws.get(t), t);
            }
        }
        return new Deflation(forwards);
    }

    private static double[] forwards(Law law, int date) {
        double[] means = law.means();
        if (!IntStream.range(0, means.length)
                .allMatch(k -> means[k] > LEAST_FORWARD * law.margin(k).spread())) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/drift",
                    "A proportional drift divides each price by its forward, but the mean of date %d is %s. Use positive"
                            + " prices, or no drift.",
                    date + 1,
                    Numbers.show(means));
        }
        return means;
    }

    /** F/F₁ for each asset. */
    public double[] growth(int date) {
        return ratios(date, 0);
    }

    /** F₁/F for each asset. */
    public double[] deflators(int date) {
        return ratios(0, date);
    }

    private double[] ratios(int over, int under) {
        return IntStream.range(0, forwards[0].length)
                .mapToDouble(k -> forwards[over][k] / forwards[under][k])
                .toArray();
    }

    /** Whether this date's forwards differ from the first date's. */
    public boolean moves(int date) {
        return !Arrays.equals(forwards[date], forwards[0]);
    }

    public List<Law> deflate(List<Law> laws) {
        return IntStream.range(0, laws.size())
                .mapToObj(t -> moves(t) ? laws.get(t).scaled(deflators(t)) : laws.get(t))
                .toList();
    }

    /** A drift in deflated prices that comes to at most {@code drift} in the actual prices of any later date. */
    public double deflateDrift(double drift) {
        return drift
                / IntStream.range(1, forwards.length)
                        .mapToObj(this::growth)
                        .flatMapToDouble(Arrays::stream)
                        .max()
                        .orElse(1);
    }

    public Law inflate(int date, Law law) {
        return moves(date) ? law.scaled(growth(date)) : law;
    }

    /** A date's measure in actual prices. One used as given comes from its actual law, untouched by rounding. */
    public DiscreteMeasure inflate(int date, DiscreteMeasure measure, @Nullable Law given) {
        if (!moves(date)) {
            return measure;
        }
        return given == null ? measure.scaled(growth(date)) : Laws.enumerate(given);
    }

    /** The refusal, saying so if the prices that it quotes are deflated. */
    public Refusal explain(Refusal refusal) {
        boolean quotesPrices = refusal.code() == Code.NOT_IN_CONVEX_ORDER || refusal.code() == Code.INVALID_COUPLING;
        if (!quotesPrices || IntStream.range(0, forwards.length).noneMatch(this::moves)) {
            return refusal;
        }
        Refusal.Fault fault = refusal.faults().get(0);
        return refusal.restated(
                fault.pointer(), fault.detail() + " Each date's prices are here scaled to the first date's forward.");
    }
}
