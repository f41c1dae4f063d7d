package dev.motquant.report;

import static dev.motquant.report.Html.card;
import static dev.motquant.report.Html.section;

import dev.motquant.contract.ArbitrageJson;
import dev.motquant.contract.ChainResponse;
import dev.motquant.contract.ChainResponse.Counts;
import dev.motquant.contract.ChainResponse.SkippedRow;

/** The report of {@code /v1/chains}. */
final class ChainReport {

    private static final int MOST_LISTED = 50;

    private ChainReport() {}

    static Html of(ChainResponse chain) {
        Counts counts = chain.counts();
        ChainResponse.Summary summary = chain.summary();
        return Html.of(
                section(
                        "Chain",
                        summary == null ? null : Html.note(summary.text()),
                        Html.tag(
                                "div.cards",
                                card("plain", "Expiries", Format.count(counts.expiries()), null),
                                card(
                                        "plain",
                                        "Quotes",
                                        Format.count(counts.quotes()),
                                        Format.count(counts.used()) + " are used"),
                                card("plain", "Skipped", Format.count(counts.skipped()), "rows or options"),
                                card(
                                        counts.arbitrage() == 0 ? "good" : "bad",
                                        "Arbitrage",
                                        Format.count(counts.arbitrage()),
                                        "among the quotes used")),
                        HtmlTable.facts(
                                "Files", summary == null ? null : String.join(", ", summary.files()),
                                "Underlying", chain.underlying(),
                                "Quote date", chain.quoteDate(),
                                "Spot", Format.optional(chain.spot()))),
                Html.warnings(chain.warnings()),
                section("Expiries", QuoteFigures.expiries(chain.expiries())),
                section("Quotes", QuoteFigures.smiles(chain.expiries())),
                section(
                        "Arbitrage",
                        new HtmlTable<>(chain.arbitrage(), MOST_LISTED)
                                .text("Rule", ArbitrageJson::type)
                                .text(
                                        "Trade",
                                        trade -> Html.lines(trade.quotes().stream()
                                                .map(ChainReport::leg)
                                                .toList()))
                                .number("Sure profit", ArbitrageJson::profit)
                                .html(null)),
                section(
                        "Skipped rows",
                        new HtmlTable<>(chain.skipped(), MOST_LISTED)
                                .text("File", SkippedRow::file)
                                .number("Line", SkippedRow::line)
                                .text("Reason", SkippedRow::reason)
                                .html(null)));
    }

    private static String leg(ArbitrageJson.Leg leg) {
        return "%s %s × %s%s %s %s at %s"
                .formatted(
                        leg.quantity() > 0 ? "buy" : "sell",
                        Format.rough(Math.abs(leg.quantity())),
                        leg.root() == null ? "" : leg.root() + " ",
                        leg.expiry(),
                        Format.number(leg.strike()),
                        leg.type(),
                        Format.number(leg.price()));
    }
}
