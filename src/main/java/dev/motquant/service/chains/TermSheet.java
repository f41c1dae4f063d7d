package dev.motquant.service.chains;

import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ExerciseDates;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A claim and its constraints on a schedule. A request and a result both come to their problem through here, so that
 * the two agree in every bit.
 *
 * @param exercise the numbers of the dates of exercise
 * @param knownPrices the constraints, in money of the timeline's last date
 * @param readsSpot whether the payoff or a constraint reads {@code s[0]}
 */
record TermSheet(
        Payoff payoff,
        List<Integer> exercise,
        List<Constraint> constraints,
        List<KnownPrice> knownPrices,
        boolean readsSpot) {

    private static final int MOST_CONSTRAINTS = 200;

    static TermSheet of(ChainBoundsFields fields, Schedule schedule) {
        return of(
                fields.payoff(),
                ExerciseDates.read(fields.exercise(), schedule.dates()),
                Objects.requireNonNullElse(fields.constraints(), List.of()),
                schedule);
    }

    static TermSheet of(String text, List<Integer> exercise, List<Constraint> constraints, Schedule schedule) {
        Limit.require("/constraints", "constraints", constraints.size(), MOST_CONSTRAINTS, "Use fewer.");
        if (!exercise.isEmpty() && exercise.get(exercise.size() - 1) <= schedule.past().length) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/exercise",
                    "Every date in 'exercise' is past, so the right has lapsed. The first date to come is number %d.",
                    schedule.past().length + 1);
        }
        Payoff payoff = Refusal.within("/payoff", () -> Payoff.parse(text, schedule, 1, exercise));
        boolean readsSpot = payoff.readsSpot();
        double discount = schedule.discounts()[schedule.discounts().length - 1];
        List<KnownPrice> knownPrices = new ArrayList<>();
        for (Constraint known : constraints) {
            String pointer = "/constraints/" + knownPrices.size();
            Refusal.within(pointer, known::priced);
            Payoff claim = Refusal.within(pointer + "/payoff", () -> Payoff.parse(known.payoff(), schedule, 1));
            readsSpot |= claim.readsSpot();
            knownPrices.add(new KnownPrice(
                    new PayoffClaim(claim, pointer + "/payoff", true),
                    new PriceRange(
                            Objects.requireNonNullElse(known.lower(), Double.NEGATIVE_INFINITY) / discount,
                            Objects.requireNonNullElse(known.upper(), Double.POSITIVE_INFINITY) / discount)));
        }
        return new TermSheet(payoff, exercise, constraints, knownPrices, readsSpot);
    }

    BoundsProblem on(List<QuotedOptions> timeline) {
        return BoundsProblem.quoted(timeline, payoff, knownPrices);
    }
}
