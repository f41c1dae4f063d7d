package dev.motquant.report;

import static dev.motquant.report.Html.figures;
import static dev.motquant.report.Html.note;
import static dev.motquant.report.Html.section;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.BlackScholes;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Summary;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Delta;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.report.Chart.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of {@code /v1/chains/bounds}. */
final class ChainBoundsReport {

    private static final int MOST_DATES = 40;

    private final ChainBoundsResponse result;
    private final List<Sided<QuotedBound>> bounds;
    private final List<Integer> dates;

    ChainBoundsReport(ChainBoundsResponse result) {
        this.result = result;
        this.bounds = Sided.of(result.lower(), result.upper());
        this.dates = IntStream.range(0, result.expiries().size()).boxed().toList();
    }

    Html html() {
        return Html.of(
                section(
                        "Bounds",
                        summary(),
                        Html.tag(
                                "div.cards",
                                bounds.stream().map(ChainBoundsReport::card).toList(),
                                blackScholes()),
                        note("Today's money, in the payoff's units, after crossing the spreads.")),
                Html.warnings(result.warnings()),
                TermSheetSection.of(result),
                certificate(),
                section("Fit to the quotes", QuoteFigures.expiries(result.expiries()), smiles(), dropped()),
                section(
                        "Trades",
                        note("Buy the upper portfolio against a claim that is sold, and sell the lower one against a"
                                + " claim that is bought. Numbers are rounded here: trade from the job's result."),
                        figures(bounds.stream().map(this::options).toList()),
                        figures(bounds.stream().map(this::deltas).toList()),
                        bounds.stream().anyMatch(bound -> bound.it().hedge().resolution() != null)
                                ? note(
                                        "The forwards to hold from each date depend on the path so far. ",
                                        Html.code("/v1/holdings"),
                                        " gives them, from the job's result.")
                                : null,
                        bounds.stream().map(this::sheet).toList()));
    }

    private @Nullable Html summary() {
        Summary summary = result.summary();
        if (summary == null) {
            return null;
        }
        String source = Stream.of(
                        summary.underlying(),
                        summary.quoteDate() == null ? null : "quoted on " + summary.quoteDate(),
                        summary.files() == null ? null : "from " + String.join(", ", summary.files()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
        return Html.of(Html.tag("p", summary.text()), source.isEmpty() ? null : note("Options: ", source, "."));
    }

    private static Html card(Sided<QuotedBound> bound) {
        Double volatility = bound.it().impliedForwardVolatility();
        return bound.card(
                "bound",
                Format.number(bound.it().value()),
                Html.of(
                        volatility == null ? null : "A forward volatility of " + Format.percent(volatility) + ". ",
                        bound.it().exerciseRule() == null
                                ? null
                                : "For one rule of exercise, so perhaps not the best possible. ",
                        bound.it().setByDomain() ? "It would move on a wider domain." : null));
    }

    private @Nullable Html blackScholes() {
        BlackScholes model = result.blackScholes();
        return model == null
                ? null
                : Html.card(
                        "plain",
                        "Black–Scholes",
                        Format.number(model.price()),
                        model.caveat() == null
                                ? "At the money, with no smile."
                                : "Outside the bounds, since it ignores the smile. Do not deal at it.");
    }

    private Html certificate() {
        List<TimelineDate> timeline = result.timelineOrExpiries();
        return section(
                "Certificate",
                new HtmlTable<>(bounds)
                        .text("Bound", Sided::name)
                        .number("Cost of the hedge", bound -> bound.it().value())
                        .number("Price in a model", bound -> bound.it().attained())
                        .number(
                                "Distance",
                                bound -> Format.rough(
                                        Math.abs(bound.it().value() - bound.it().attained())))
                        .number("Residual", bound -> Format.rough(bound.it().residual()))
                        .html(null),
                note("The best possible bound lies between the cost and the price. The model is a martingale that"
                        + " prices every quote used inside its spread, to within the residual times the forward. The"
                        + " hedge is proved at every price in this domain, and at none outside it:"),
                new HtmlTable<>(IntStream.range(0, timeline.size()).boxed().toList(), MOST_DATES)
                        .text("Date", t -> timeline.get(t).date())
                        .text("Fixing", t -> timeline.get(t).fixing() ? "yes" : "no")
                        .number("Forward", t -> timeline.get(t).forward())
                        .number("Discount", t -> timeline.get(t).discount())
                        .number("Lowest price", t -> result.domain().get(t).lower())
                        .number("Highest price", t -> result.domain().get(t).upper())
                        .html(null));
    }

    private Html smiles() {
        return figures(result.expiries().stream()
                .map(expiry -> new QuoteFigures(expiry)
                        .asTraded(trades(result.lower()), trades(result.upper()), result.dropped()))
                .toList());
    }

    private Html dropped() {
        return new HtmlTable<>(result.dropped(), 100)
                .text("Expiry", DroppedQuote::expiry)
                .text("Type", DroppedQuote::type)
                .number("Strike", DroppedQuote::strike)
                .number("Bid", DroppedQuote::bid)
                .number("Ask", DroppedQuote::ask)
                .number("Would fit at", DroppedQuote::fitted)
                .html("Quotes left out, since no martingale fits them with the rest");
    }

    private Html options(Sided<QuotedBound> bound) {
        Chart chart = new Chart("strike", "units held");
        for (int t : dates) {
            List<double[]> held = trades(bound.it()).stream()
                    .filter(trade -> trade.expiry().equals(expiry(t)))
                    .map(trade -> new double[] {trade.strike(), trade.quantity()})
                    .toList();
            chart.add(expiry(t), Mark.STEMS, t, held);
        }
        return chart.figure(bound.name() + " portfolio: options", "Long above the line, and short below it.");
    }

    private Html deltas(Sided<QuotedBound> bound) {
        Portfolio hedge = bound.it().hedge();
        List<Delta> deltas = new ArrayList<>();
        if (hedge.delta() != null) {
            deltas.add(hedge.delta());
        }
        deltas.addAll(Objects.requireNonNullElse(hedge.laterDeltas(), List.of()));
        Chart chart = new Chart("price on the expiry", "units held");
        for (int t = 0; t < deltas.size(); t++) {
            Delta delta = deltas.get(t);
            List<double[]> curve = IntStream.range(0, delta.spots().size())
                    .mapToObj(i -> new double[] {
                        delta.spots().get(i), delta.positions().get(i)
                    })
                    .toList();
            chart.add(expiry(t), Mark.LINE, t, curve);
        }
        return chart.figure(bound.name() + " portfolio: delta", "The forwards to hold from an expiry to the next.");
    }

    private Html sheet(Sided<QuotedBound> bound) {
        Portfolio hedge = bound.it().hedge();
        double options = hedge.trades().stream()
                .mapToDouble(trade -> trade.quantity() * trade.price())
                .sum();
        double claims = Objects.requireNonNullElse(hedge.constraints(), List.<HedgeJson.Claim>of()).stream()
                .mapToDouble(claim -> claim.quantity() * claim.price())
                .sum();
        return Html.of(
                Html.tag("h3", bound.name() + " portfolio"),
                HtmlTable.facts(
                        "Cash",
                        Format.number(hedge.cash()),
                        "Cost of the options",
                        Format.number(options),
                        "Cost of the known claims",
                        hedge.constraints() == null ? null : Format.number(claims),
                        "Total",
                        Format.number(hedge.cash() + options + claims),
                        "Forward contracts",
                        Format.number(hedge.forward()) + " to "
                                + result.timelineOrExpiries().get(0).date() + ", at no cost"),
                new HtmlTable<>(hedge.trades(), hedge.trades().size())
                        .text("Expiry", Trade::expiry)
                        .text("Type", Trade::type)
                        .number("Strike", Trade::strike)
                        .number("Quantity", Trade::quantity)
                        .number("Price", Trade::price)
                        .number("Cost", trade -> trade.quantity() * trade.price())
                        .html(null),
                TermSheetSection.held(result, bound.it()));
    }

    private String expiry(int date) {
        return String.valueOf(result.expiries().get(date).expiry());
    }

    private static List<Trade> trades(@Nullable QuotedBound bound) {
        return bound == null ? List.of() : bound.hedge().trades();
    }
}
