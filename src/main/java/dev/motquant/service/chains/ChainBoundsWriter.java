package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.brief;
import static dev.motquant.core.Numbers.show;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.BlackScholes;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ChainBoundsResponse.Rule;
import dev.motquant.contract.ChainBoundsResponse.Summary;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.Expiry;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Consistency.Dropped;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.service.chains.Selection.Selected;
import dev.motquant.solver.QuotedBounds;
import dev.motquant.solver.quotes.DomainSensitivity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts proved bounds into the form and the words of a response. */
record ChainBoundsWriter(
        ChainBoundsFields fields, Deal deal, BoundsProblem problem, List<Dropped> dropped, QuotedBounds found) {

    /** The distance between hedge and model, relative to the bound, that deserves a warning. */
    private static final double LOOSE = 5e-3;

    /** The same for a claim with memory, which may be known only on a grid. */
    private static final double LOOSE_WITH_MEMORY = 2e-2;

    /** A Black–Scholes price is outside a bound once it passes it by this share of the claim's size, and no rounding. */
    private static final double OUTSIDE = 1e-9;

    private static final Pattern PAYMENT = Pattern.compile("(?i)\\bpay\\b");

    /** Doubts about the carry void the bounds, so they come first. Those about the bounds follow, then the quotes'. */
    ChainBoundsResponse response(List<String> onCarry, List<String> onQuotes, Monitor monitor) {
        QuotedSteps steps = QuotedSteps.describes(problem) ? QuotedSteps.of(problem) : null;
        Timeline timeline = deal.timeline();
        TermSheet sheet = deal.sheet();
        List<String> warnings = new ArrayList<>(onCarry);
        found.bounds().values().forEach(bound -> warn(bound, steps == null ? LOOSE_WITH_MEMORY : LOOSE, warnings));
        warnings.addAll(timeline.onSpot(sheet.readsSpot(), deal.market()));
        warnings.addAll(onQuotes);
        BlackScholes blackScholes = steps == null ? null : blackScholes(steps, warnings, monitor);
        ForwardStart forwardStart =
                steps == null ? null : ForwardStart.in(steps).orElse(null);
        List<QuotedOptions> slices = problem.timeline();
        Schedule schedule = timeline.schedule();
        return new ChainBoundsResponse(
                summary(!onCarry.isEmpty()),
                fields.payoff(),
                steps != null && fields.dates() == null ? null : timeline.labels(),
                unlessEmpty(Arrays.stream(schedule.past()).boxed().toList()),
                sheet.readsSpot() || timeline.usesSpot() ? schedule.spot() : null,
                unlessEmpty(sheet.exercise()),
                unlessEmpty(sheet.constraints()),
                warnings.stream().distinct().toList(),
                blackScholes,
                IntStream.range(0, slices.size()).mapToObj(this::date).toList(),
                slices.stream()
                        .map(slice -> new Range(slice.lower, slice.upper))
                        .toList(),
                bound(Side.LOWER, forwardStart),
                bound(Side.UPPER, forwardStart),
                dropped.stream().map(this::json).toList(),
                slices.stream()
                        .map(slice -> slice.expiry)
                        .filter(Expiry::isListed)
                        .map(ExpiryQuotes::of)
                        .toList());
    }

    private Summary summary(boolean carryInDoubt) {
        Double lower = value(Side.LOWER);
        Double upper = value(Side.UPPER);
        String range = lower != null && upper != null
                ? "from " + brief(lower) + " to " + brief(upper)
                : (lower != null ? "at least " : "at most ")
                        + brief(found.bounds().values().iterator().next().value());
        String text = "At these quotes the claim, %s, is worth %s today.%s%s%s"
                .formatted(
                        ending(),
                        range,
                        rule() != null && lower != null
                                ? " The lower bound is for one rule of exercise, and may not be the best possible."
                                : "",
                        carryInDoubt ? " That holds only if the underlying can be held from expiry to expiry." : "",
                        found.reach().isEmpty()
                                ? ""
                                : " The range %s be wider on a wider domain of prices."
                                        .formatted(
                                                found.reach().values().stream().anyMatch(DomainSensitivity::solved)
                                                        ? "would"
                                                        : "may"));
        Selected market = deal.market();
        LocalDate quoteDate = market.quoteDate();
        return new Summary(
                text,
                lower,
                upper,
                unlessEmpty(market.files()),
                market.underlying(),
                quoteDate == null ? null : quoteDate.toString());
    }

    private String ending() {
        List<Integer> exercise = deal.sheet().exercise();
        if (!exercise.isEmpty()) {
            return "which can be exercised until " + name(exercise.get(exercise.size() - 1));
        }
        String last = isDated() || fields.dates() != null
                ? name(deal.timeline().labels().size())
                : "its last expiry";
        return (PAYMENT.matcher(fields.payoff()).find() ? "which ends on " : "paid on ") + last;
    }

    private boolean isDated() {
        return problem.timeline().get(0).expiry.maturity().date() != null;
    }

    /** A date of the term sheet, from 1, in a sentence. */
    private String name(int number) {
        return isDated() ? deal.timeline().labels().get(number - 1) : "date " + number;
    }

    private @Nullable Double value(Side side) {
        Bound bound = found.bounds().get(side);
        return bound == null ? null : bound.value();
    }

    private @Nullable BlackScholes blackScholes(QuotedSteps steps, List<String> warnings, Monitor monitor) {
        BlackScholes model = BlackScholesPrice.price(steps, monitor);
        if (model == null) {
            warnings.add("There is no Black-Scholes price, since the mid prices at the money imply no variance that"
                    + " grows from expiry to expiry.");
            return null;
        }
        double price = model.price();
        for (Bound bound : found.bounds().values()) {
            Side side = bound.side();
            if (side.sign() * (bound.value() - price) > OUTSIDE * steps.size(price)) {
                String caveat =
                        ("The Black-Scholes price, %s, lies %s bound, %s. That model takes one volatility for each"
                                        + " expiry and ignores the smile, so it misprices the quotes: do not deal at its price.")
                                .formatted(
                                        show(price),
                                        side == Side.LOWER ? "below the lower" : "above the upper",
                                        show(bound.value()));
                warnings.add(caveat);
                return model.with(caveat);
            }
        }
        return model;
    }

    private void warn(Bound bound, double loose, List<String> warnings) {
        String side = bound.side().name().toLowerCase(Locale.ROOT);
        DomainSensitivity reach = found.reach().get(bound.side());
        if (reach != null) {
            warnings.add(onDomain(side, reach));
        }
        if (Math.abs(bound.value() - bound.attained()) > loose * Math.max(Math.abs(bound.value()), found.size())) {
            warnings.add("The %s bound, %s, is safe but may not be the best: the nearest model found gives %s."
                    .formatted(side, show(bound.value()), show(bound.attained())));
        }
        if (bound.side() == Side.LOWER && rule() != null) {
            warnings.add(
                    "The lower bound is that of the best rule of exercise among those tried. It is safe for a holder"
                            + " who follows 'exerciseRule', but may not be the best possible.");
        }
    }

    private static String onDomain(String side, DomainSensitivity reach) {
        String outcome = !reach.solved()
                ? "its model would gain on its hedge. How far the bound would move was not worked out"
                : Double.isNaN(reach.beyond())
                        ? "its hedge would fall short"
                        : "a model would give " + show(reach.beyond());
        return ("The %s bound %s set by the domain, not by the quotes alone: if prices could go %s times %s, %s. Cap the"
                        + " payoff, or choose the domain with 'domainLower' and 'domainUpper'.")
                .formatted(
                        side,
                        reach.solved() ? "is" : "appears to be",
                        show(DomainSensitivity.WIDER),
                        !reach.upper() ? "lower" : reach.lower() ? "lower and higher" : "higher",
                        outcome);
    }

    private @Nullable QuotedBound bound(Side side, @Nullable ForwardStart forwardStart) {
        Bound bound = found.bounds().get(side);
        if (bound == null) {
            return null;
        }
        PortfolioWriter proof =
                new PortfolioWriter(problem.timeline(), deal.sheet().constraints());
        double discount = problem.timeline().get(problem.dates() - 1).discount;
        return new QuotedBound(
                bound.value(),
                bound.attained(),
                bound.check().residual(),
                found.reach().containsKey(side),
                forwardStart == null ? null : forwardStart.volatility(bound.value()),
                side == Side.LOWER ? rule() : null,
                unlessEmpty(Arrays.stream(bound.knownPrices())
                        .mapToObj(price -> discount * price)
                        .toList()),
                proof.hedge(bound),
                fields.includesPlan() ? proof.plan(bound.model()) : null);
    }

    private @Nullable Rule rule() {
        ExerciseRule rule = found.rule();
        if (rule == null) {
            return null;
        }
        int past = deal.timeline().schedule().past().length;
        List<Integer> chances = deal.sheet().exercise().stream()
                .filter(number -> number > past && number >= rule.from())
                .toList();
        String last = "on %s if that pays more than 0".formatted(name(chances.get(chances.size() - 1)));
        String text = chances.size() == 1
                ? "Exercise only " + last + "."
                : "From %s on, exercise at the first chance that pays more than %s. Failing that, exercise %s."
                        .formatted(name(chances.get(0)), show(rule.threshold()), last);
        return new Rule(text + " Another rule may give a higher bound.", rule.from(), rule.threshold());
    }

    private TimelineDate date(int index) {
        QuotedOptions slice = problem.timeline().get(index);
        return new TimelineDate(
                slice.expiry.maturity().label(),
                slice.forward,
                slice.discount,
                deal.timeline().isFixing(index));
    }

    private DroppedQuote json(Dropped one) {
        return DroppedQuote.of(deal.listed().get(one.date()).expiry.maturity().label(), one.quote(), one.fitted());
    }

    private static <T> @Nullable List<T> unlessEmpty(List<T> list) {
        return list.isEmpty() ? null : list;
    }
}
