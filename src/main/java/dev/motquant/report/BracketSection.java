package dev.motquant.report;

import static dev.motquant.report.Html.note;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BracketJson;
import dev.motquant.contract.ContinuousHedgeJson;
import dev.motquant.report.Chart.Axis;
import dev.motquant.report.Chart.Mark;
import dev.motquant.report.Chart.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of the bounds for the laws themselves: their brackets, and the rounds of the recursive scheme. */
record BracketSection(List<Sided<BoundJson>> bounds) {

    Html html() {
        List<Sided<BracketJson>> brackets = new ArrayList<>();
        for (Sided<BoundJson> bound : bounds) {
            BracketJson bracket = bound.it().bracket();
            if (bracket != null) {
                brackets.add(new Sided<>(bound.side(), bracket));
            }
        }
        return Html.section(
                "The laws themselves",
                brackets.isEmpty() ? null : table(brackets),
                hedges(brackets),
                Html.figures(bounds.stream().map(BracketSection::rounds).toList()));
    }

    private static Html table(List<Sided<BracketJson>> brackets) {
        return Html.of(
                new HtmlTable<>(brackets)
                        .text("Bound", Sided::name)
                        .number(
                                "Bracket",
                                each -> Format.range(each.it().low(), each.it().high()))
                        .number("Width", each -> Format.rough(each.it().width()))
                        .number("Cells", each -> Format.count(each.it().cells()))
                        .text("Tolerance", each -> tolerance(each.it()))
                        .text(
                                "Missing end",
                                each -> Html.lines(Stream.of(
                                                each.it().lowReason(), each.it().highReason())
                                        .filter(Objects::nonNull)
                                        .toList()))
                        .html(null),
                note("A bracket's outer end is the cost of a hedge that holds at every price. Its inner end is the"
                        + " payoff's price in a martingale model with the true marginals."));
    }

    private static @Nullable String tolerance(BracketJson bracket) {
        Boolean reached = bracket.reached();
        return reached == null ? null : reached ? "reached" : "not reached: stopped by " + bracket.limit();
    }

    private static Html hedges(List<Sided<BracketJson>> brackets) {
        List<Sided<ContinuousHedgeJson>> hedges = new ArrayList<>();
        for (Sided<BracketJson> bracket : brackets) {
            ContinuousHedgeJson hedge = bracket.it().hedge();
            if (hedge != null) {
                hedges.add(new Sided<>(bracket.side(), hedge));
            }
        }
        return new HtmlTable<>(hedges)
                .text("Bound", Sided::name)
                .number(
                        "Options held",
                        hedge -> Format.count(hedge.it().options().size()))
                .number(
                        "Their cost",
                        hedge -> hedge.it().options().stream()
                                .mapToDouble(option -> option.quantity() * option.price())
                                .sum())
                .number(
                        "Claims on far tails",
                        hedge -> hedge.it().tails().stream()
                                .mapToDouble(tail -> tail.quantity() * tail.price())
                                .sum())
                .number("Cash", hedge -> hedge.it().cash())
                .number("Total", hedge -> hedge.it().cost())
                .html("The hedge behind the outer end");
    }

    private static Html rounds(Sided<BoundJson> bound) {
        List<@Nullable Double> prices = bound.it().refinements();
        if (prices == null) {
            return Html.of();
        }
        List<double[]> points = IntStream.range(0, prices.size())
                .mapToObj(round -> new double[] {round, Objects.requireNonNullElse(prices.get(round), Double.NaN)})
                .toList();
        return new Chart(Axis.of("round", Scale.WHOLE), Axis.of("price of the payoff"))
                .add("Model", Mark.JOINED, bound.tone(), points)
                .figure(bound.name() + " bound: the recursive scheme", "Each round starts from the last one's plan.");
    }
}
