package dev.motquant.service.refinement;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.pipeline.Pricer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Settles one rule of exercise for all the levels, so that they converge. The rules are tried on a coarse level, without
 * the constraints, which it may not meet. Each has knots of its own: with none at its threshold it would look far too good.
 *
 * @param schemes the scheme that serves a request's claims
 */
record RuleTrial(Pricer asked, Function<Pricer, RefinementScheme> schemes, Workload allowed, Limits limits) {

    ExerciseRule best(Monitor monitor) {
        Pricer free = asked.withConstraints(List.of());
        Monitor stage = Stage.step(monitor, 0, 0);
        ExerciseRight right = asked.right().orElseThrow();
        Map<ExerciseRule, RefinementScheme> made = new HashMap<>();
        Function<ExerciseRule, RefinementScheme> own = rule ->
                made.computeIfAbsent(rule, any -> schemes.apply(Pricer.of(free.request(), right.following(rule))));
        RefinementScheme scheme = own.apply(right.last());
        int finest = Arrays.stream(scheme.levels())
                .takeWhile(level ->
                        level <= Math.min(scheme.convincing() / 2, limits.cells()) && fits(free, scheme, level, stage))
                .max()
                .orElse(0);
        return finest == 0
                ? right.last()
                : free.bestRule(
                        scheme.at(finest, stage), rule -> own.apply(rule).at(finest, stage), stage);
    }

    private boolean fits(Pricer free, RefinementScheme scheme, int level, Monitor monitor) {
        try {
            Discretisation built = scheme.at(level, monitor);
            return free.workload(ProblemSize.of(built), () -> built, limits).isWithin(allowed);
        } catch (Refusal refusal) {
            if (refusal.code() != Code.LIMIT_EXCEEDED) {
                throw refusal;
            }
            return false;
        }
    }
}
