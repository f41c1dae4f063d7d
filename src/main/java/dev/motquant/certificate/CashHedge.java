package dev.motquant.certificate;

import dev.motquant.certificate.ListedHedgeCheck.Leg;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Facets;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.StepEnvelope;
import java.util.Arrays;
import java.util.List;

/** The hedge that holds nothing but cash: the least that the signed payoff can be. No bound should be worse. */
public final class CashHedge {

    private static final int SAMPLES = 32;
    private static final OptionHoldings NOTHING = new OptionHoldings(List.of(), 0);

    private CashHedge() {}

    /** Cash alone where that is worth at least as much as {@code hedge}, or else {@code hedge}. */
    public static ListedHedge orBetter(
            ListedHedge hedge, QuotedSteps claim, List<StepEnvelope> steps, double precision, Monitor monitor) {
        double sampled = steps.stream().mapToDouble(CashHedge::leastSampled).sum();
        if (claim.discount() * sampled < hedge.worth()) {
            return hedge;
        }
        List<Leg> legs = steps.stream().map(CashHedge::idle).toList();
        // A range has no allowance for rounding, so an option's lower bound is 0 and not a hair under it.
        double least = steps.stream().mapToDouble(CashHedge::leastOfRange).sum();
        if (!(least >= sampled)) {
            least = Math.max(least, ListedHedgeCheck.cash(claim, steps, NOTHING, legs, precision, monitor));
        }
        ListedHedge cash = new ListedHedge(NOTHING, legs, claim.discount() * least);
        return cash.worth() >= hedge.worth() ? cash : hedge;
    }

    private static Leg idle(StepEnvelope step) {
        Polyline zero = Polyline.of(new double[] {step.from.lower, step.from.upper}, x -> 0);
        return new Leg(zero, zero, Double.POSITIVE_INFINITY);
    }

    private static double leastSampled(StepEnvelope step) {
        double[] ys = step.to.grid(SAMPLES);
        return Arrays.stream(step.from.grid(SAMPLES))
                .flatMap(x -> Arrays.stream(Sorted.union(ys, step.landmarks(x))).map(y -> step.cost(x, y)))
                .min()
                .orElseThrow();
    }

    private static double leastOfRange(StepEnvelope step) {
        return new Facets(step.term)
                .cover(step.from.lower, step.from.upper, step.to.lower, step.to.upper).stream()
                        .mapToDouble(facet -> step.sign > 0 ? facet.low() : -facet.high())
                        .min()
                        .orElseThrow();
    }
}
