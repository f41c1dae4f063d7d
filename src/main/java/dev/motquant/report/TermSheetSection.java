package dev.motquant.report;

import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Rule;
import dev.motquant.contract.HedgeJson;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The claim's dates, past fixings, exercise and constraints, as a result states them. */
final class TermSheetSection {

    private static final int MOST_LISTED = 14;

    private TermSheetSection() {}

    /** Null for a claim that has no terms but its payoff. */
    static @Nullable Html of(ChainBoundsResponse result) {
        List<String> dates = result.dates();
        if (dates == null && result.spot() == null) {
            return null;
        }
        List<Double> fixings = result.fixings();
        List<Integer> exercise = result.exercise();
        Rule rule = result.lower() == null ? null : result.lower().exerciseRule();
        return Html.section(
                "Term sheet",
                HtmlTable.facts(
                        "Dates", dates == null ? null : some(dates),
                        "Past fixings",
                                fixings == null
                                        ? null
                                        : some(fixings.stream()
                                                .map(Format::number)
                                                .toList()),
                        "Spot", result.spot() == null ? null : Format.number(result.spot()),
                        "Exercise on dates", exercise == null ? null : some(exercise),
                        "Rule of the lower bound", rule == null ? null : rule.text()),
                new HtmlTable<>(constraints(result))
                        .text("Claim", known -> Html.code(known.payoff()))
                        .number("Least price", Constraint::lower)
                        .number("Greatest price", Constraint::upper)
                        .html("Known prices"));
    }

    /** What one hedge holds of the claims of known price. */
    static Html held(ChainBoundsResponse result, QuotedBound bound) {
        List<HedgeJson.Claim> held = Objects.requireNonNullElse(bound.hedge().constraints(), List.of());
        List<Double> prices = Objects.requireNonNullElse(bound.constraintPrices(), List.of());
        return new HtmlTable<>(IntStream.range(0, held.size()).boxed().toList())
                .text("Claim", c -> Html.code(constraints(result).get(c).payoff()))
                .number("Quantity", c -> held.get(c).quantity())
                .number("Price", c -> held.get(c).price())
                .number("Cost", c -> held.get(c).quantity() * held.get(c).price())
                .number("Price in the model", prices::get)
                .html(null);
    }

    private static List<Constraint> constraints(ChainBoundsResponse result) {
        return Objects.requireNonNullElse(result.constraints(), List.of());
    }

    private static String some(List<?> items) {
        return items.size() <= MOST_LISTED
                ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : "%s, %s, …, %s (%s in all)"
                        .formatted(items.get(0), items.get(1), items.get(items.size() - 1), Format.count(items.size()));
    }
}
