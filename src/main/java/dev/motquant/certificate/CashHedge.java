package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Facets;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.Arrays;
import java.util.List;

/** The hedge that holds nothing but cash: the least that the signed payoff can be. No bound should be worse. */
final class CashHedge {

    private static final int SAMPLES = 32;

    private CashHedge() {}

    /** Cash alone where that gives as tight a bound as {@code hedge}, or else {@code hedge}. */
    static ListedHedge orBetter(QuotedSteps claim, ListedHedge hedge, Monitor monitor) {
        double sign = hedge.side().sign();
        // Huge trades that cancel can seem to gain what is only the last digits of their prices.
        double toBeat = sign * hedge.cost()
                - Tolerances.QUOTE_RESIDUAL * hedge.holdings().turnover(hedge.side());
        List<StepTerm> steps = claim.steps(hedge.side());
        double sampled = claim.discount()
                * steps.stream().mapToDouble(CashHedge::leastSampled).sum();
        if (sampled < toBeat) {
            return hedge;
        }
        ListedHedge idle = ListedHedge.cashOnly(claim, hedge.side(), hedge.precision());
        // A range has no allowance for rounding, so an option's lower bound is 0 and not a hair under it.
        double least = claim.discount()
                * steps.stream().mapToDouble(CashHedge::leastOfRange).sum();
        if (!(least >= sampled)) {
            least = Math.max(
                    least,
                    sign * ListedHedgeCheck.completed(claim, idle, monitor).cash());
        }
        return least >= toBeat ? idle.withCash(sign * least + 0.0) : hedge;
    }

    private static double leastSampled(StepTerm step) {
        double[] ys = step.to.grid(SAMPLES);
        return Arrays.stream(step.from.grid(SAMPLES))
                .flatMap(x -> Arrays.stream(Sorted.union(ys, step.landmarks(x))).map(y -> step.cost(x, y)))
                .min()
                .orElseThrow();
    }

    private static double leastOfRange(StepTerm step) {
        return new Facets(step.term)
                .cover(step.from.lower, step.from.upper, step.to.lower, step.to.upper).stream()
                        .mapToDouble(facet -> step.sign > 0 ? facet.low() : -facet.high())
                        .min()
                        .orElseThrow();
    }
}
