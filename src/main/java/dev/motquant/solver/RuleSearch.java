package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.ModelPrices;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.solver.walk.ExerciseRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The lower bound from quotes of a claim with exercise: that of the best of the {@link ExerciseRules}.
 *
 * <p>A rule's bound is at most its price in any model. So a rule is not solved if a model that was found for an earlier
 * one already prices it under the best bound so far.
 */
final class RuleSearch {

    /** A rule, the claim of a holder who follows it, and that claim's lower bound. */
    record Ruled(ExerciseRule rule, MemoryClaim claim, Bound bound) {}

    /** The memories to keep apart in a price that only decides whether to solve. */
    private static final int PARTICLES = 20_000;

    private final MemoryClaim free;
    private final ExerciseRight right;
    private final List<Ruled> solved = new ArrayList<>();
    private @Nullable Ruled best;
    private @Nullable Refusal failure;

    RuleSearch(MemoryClaim free) {
        this.free = free;
        right = free.problem.claims().get(0).payoff().right().orElseThrow();
    }

    Bound run(Monitor monitor) {
        ExerciseRule rule = ExerciseRules.best(right, free.scales[0], this::lowerBound, monitor);
        best = solved.stream().filter(each -> each.rule.equals(rule)).findAny().orElseGet(() -> {
            if (failure != null) {
                throw failure;
            }
            return solve(rule, following(rule, monitor), monitor);
        });
        monitor.bound(Side.LOWER, best.bound.value());
        return best.bound;
    }

    /** What {@link #run} found. */
    Ruled best() {
        return Objects.requireNonNull(best);
    }

    /** −∞ for a rule that cannot be the best, or has no certified bound. */
    private double lowerBound(ExerciseRule rule, Monitor monitor) {
        MemoryClaim claim = following(rule, monitor);
        double toBeat =
                solved.stream().mapToDouble(each -> each.bound.value()).max().orElse(Double.NEGATIVE_INFINITY)
                        + ExerciseRules.NOISE * free.scales[0];
        for (Ruled earlier : solved) {
            if (claim.discount() * new ModelPrices(claim, earlier.bound.model(), PARTICLES, monitor).means[0]
                    <= toBeat) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        try {
            solved.add(solve(rule, claim, monitor));
            return solved.get(solved.size() - 1).bound.value();
        } catch (Refusal refusal) {
            if (refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            failure = refusal;
            return Double.NEGATIVE_INFINITY;
        }
    }

    private MemoryClaim following(ExerciseRule rule, Monitor monitor) {
        PayoffClaim payoff = new PayoffClaim(right.following(rule), "/payoff", true);
        return new MemoryClaim(free.problem.asking(payoff, free.problem.knownPrices()), monitor);
    }

    private static Ruled solve(ExerciseRule rule, MemoryClaim claim, Monitor monitor) {
        return new Ruled(rule, claim, QuotedBounds.byWalks(claim.problem, Side.LOWER, monitor));
    }
}
