package dev.motquant.solver;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.walk.ExerciseRules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The bounds on fixed laws of a claim that its holder may exercise. The upper one is that of the problem as it stands,
 * whose models choose the exercise too. The lower one is that of a holder who follows a rule.
 */
public final class ExercisedBounds {

    /** The solves that choosing a rule takes, at most. */
    public static final int TRIALS = 6;

    private static final int DRAWS = 1000;

    private ExercisedBounds() {}

    /**
     * The best of the {@link ExerciseRules}. One whose bound cannot be certified is passed over.
     *
     * @param problem its laws set the thresholds
     */
    public static ExerciseRule rule(
            BoundsProblem problem, ToDoubleBiFunction<ExerciseRule, Monitor> lowerBound, Monitor monitor) {
        return ExerciseRules.best(
                right(problem),
                variation(problem),
                (rule, part) -> {
                    try {
                        return lowerBound.applyAsDouble(rule, part);
                    } catch (Refusal refusal) {
                        if (refusal.code() != Code.NOT_CERTIFIED) {
                            throw refusal;
                        }
                        return Double.NEGATIVE_INFINITY;
                    }
                },
                monitor);
    }

    /** As {@link BoundsSolver#solve}, with the lower bound for this rule. */
    public static Solution solve(
            BoundsProblem problem,
            ExerciseRule rule,
            Set<Side> sides,
            SolverChoice choice,
            PlanForm form,
            WarmStart start,
            Monitor monitor) {
        Map<Side, Solution> parts = Solver.sideBySide(
                sides,
                monitor,
                (side, part) -> Optional.of(BoundsSolver.solve(
                        side == Side.LOWER ? following(problem, rule) : problem,
                        Set.of(side),
                        choice,
                        form,
                        start,
                        part)));
        return parts.values().stream().reduce(Solution::beside).orElseThrow();
    }

    /** The problem of a holder who follows a rule, and so has no decision left. */
    public static BoundsProblem following(BoundsProblem problem, ExerciseRule rule) {
        PayoffClaim claim = problem.claims().get(0);
        return new BoundsProblem(
                problem.laws().stream().map(law -> new FixedLaw(law.laws())).toList(),
                problem.forwards(),
                problem.martingale(),
                new PayoffClaim(right(problem).following(rule), claim.pointer(), claim.mergesHistories()),
                problem.knownPrices());
    }

    private static ExerciseRight right(BoundsProblem problem) {
        return problem.claims().get(0).payoff().right().orElseThrow();
    }

    /** The mean absolute deviation of what exercise pays, over its chances and with the dates independent. */
    private static double variation(BoundsProblem problem) {
        List<ExerciseRight.Chance> chances = right(problem).chances();
        List<DiscreteMeasure> laws =
                problem.laws().stream().map(FixedLaw::outcomes).toList();
        double[][] totals = laws.stream().map(law -> law.weights().clone()).toArray(double[][]::new);
        Arrays.stream(totals).forEach(total -> Arrays.parallelPrefix(total, Double::sum));
        SplittableRandom random = new SplittableRandom(1);
        double[][] path = new double[laws.size()][];
        double[] paid = IntStream.range(0, DRAWS)
                .mapToDouble(draw -> {
                    Arrays.setAll(
                            path,
                            t -> laws.get(t)
                                    .point(Math.min(
                                            totals[t].length - 1, Sorted.countAtMost(totals[t], random.nextDouble()))));
                    return chances.get(draw % chances.size()).amount().value(path);
                })
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(paid).average().orElse(0);
        double variation = Arrays.stream(paid)
                .map(amount -> Math.abs(amount - mean))
                .average()
                .orElse(0);
        return Double.isFinite(variation) ? variation : 0;
    }
}
