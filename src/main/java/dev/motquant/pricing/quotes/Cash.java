package dev.motquant.pricing.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.measure.Sorted;
import dev.motquant.payoff.Facets;
import dev.motquant.pricing.quotes.Proof.Leg;
import java.util.Arrays;
import java.util.List;

/** The hedge that holds nothing but cash: the least that the signed payoff can be. No bound should be worse. */
final class Cash {

    private static final int SAMPLES = 32;
    private static final Holdings NOTHING = new Holdings(List.of(), 0);

    private Cash() {}

    /** Cash alone where that is worth at least as much as {@code hedge}, or else {@code hedge}. */
    static Hedge orBetter(Hedge hedge, Claim claim, List<Step> steps, double precision, Monitor monitor) {
        double sampled = steps.stream().mapToDouble(Cash::leastSampled).sum();
        if (claim.discount() * sampled < hedge.worth()) {
            return hedge;
        }
        List<Leg> legs = steps.stream().map(Cash::idle).toList();
        // A range has no allowance for rounding, so an option's lower bound is 0 and not a hair under it.
        double least = steps.stream().mapToDouble(Cash::leastOfRange).sum();
        if (!(least >= sampled)) {
            least = Math.max(least, Proof.cash(claim, steps, NOTHING, legs, precision, monitor));
        }
        Hedge cash = new Hedge(NOTHING, legs, claim.discount() * least);
        return cash.worth() >= hedge.worth() ? cash : hedge;
    }

    private static Leg idle(Step step) {
        Polyline zero = Polyline.of(new double[] {step.from.lower, step.from.upper}, x -> 0);
        return new Leg(zero, zero, Double.POSITIVE_INFINITY);
    }

    private static double leastSampled(Step step) {
        double[] ys = step.to.grid(SAMPLES);
        return Arrays.stream(step.from.grid(SAMPLES))
                .flatMap(x -> Arrays.stream(Sorted.union(ys, step.landmarks(x))).map(y -> step.cost(x, y)))
                .min()
                .orElseThrow();
    }

    private static double leastOfRange(Step step) {
        return new Facets(step.term)
                .cover(step.from.lower, step.from.upper, step.to.lower, step.to.upper).stream()
                        .mapToDouble(facet -> step.sign > 0 ? facet.low() : -facet.high())
                        .min()
                        .orElseThrow();
    }
}
