package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.core.Stage;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Picks a rule of exercise for a lower bound. The buyer's bound is no linear program, but that of any fixed rule is, and
 * is safe.
 */
public final class ExerciseRules {

    /** A later rule must gain this share of the scale, since the first is the simplest to follow. */
    public static final double NOISE = 1e-4;

    /** The thresholds that are tried from the first date on, in the payoff's scales. */
    private static final double[] THRESHOLDS = {0, 1, 2, 4};

    private ExerciseRules() {}

    /**
     * The best of: holding to the last date, holding to the middle one, and each threshold from the first.
     *
     * @param scale how much the amount of exercise varies
     * @param lowerBound under a rule, roughly
     */
    public static ExerciseRule best(
            ExerciseRight right, double scale, ToDoubleBiFunction<ExerciseRule, Monitor> lowerBound, Monitor monitor) {
        List<ExerciseRight.Chance> chances = right.chances();
        List<ExerciseRule> rules = new ArrayList<>(List.of(right.last()));
        if (chances.size() == 1) {
            return rules.get(0);
        }
        if (chances.size() > 2) {
            rules.add(new ExerciseRule(chances.get((chances.size() - 1) / 2).number(), 0));
        }
        for (double threshold : THRESHOLDS) {
            rules.add(new ExerciseRule(chances.get(0).number(), round(threshold * scale)));
        }
        double count = rules.size();
        double[] bounds = IntStream.range(0, rules.size())
                .mapToDouble(r -> lowerBound.applyAsDouble(
                        rules.get(r), Stage.apart(monitor, r / count, (r + 1) / count, "rule of exercise")))
                .toArray();
        int best = 0;
        for (int r = 1; r < bounds.length; r++) {
            best = bounds[r] > bounds[best] + NOISE * scale ? r : best;
        }
        return rules.get(best);
    }

    /** To two digits, as a person would write it. */
    private static double round(double amount) {
        return new BigDecimal(amount).round(new MathContext(2)).doubleValue();
    }
}
