package dev.motquant.report;

import static dev.motquant.report.Html.note;
import static dev.motquant.report.Html.section;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.BracketJson;
import dev.motquant.contract.StudyResponse;
import dev.motquant.contract.StudyResponse.Row;
import dev.motquant.contract.StudyResponse.Trend;
import dev.motquant.core.Side;
import dev.motquant.report.Chart.Axis;
import dev.motquant.report.Chart.Mark;
import dev.motquant.report.Chart.Scale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The report of {@code /v1/studies}, and the rows of one that has not finished. */
record StudyReport(List<Row> rows) {

    private static final Axis CELLS = Axis.of("cells", Scale.DOUBLINGS);

    static Html of(BoundsRequest request, StudyResponse result) {
        StudyReport study = new StudyReport(result.rows());
        List<Sided<Trend>> trends = Sided.of(result.lower(), result.upper());
        Row last =
                result.rows().stream().max(Comparator.comparingInt(Row::cells)).orElseThrow();
        BoundsResponse finest = result.finest();
        return Html.of(
                section(
                        "Bounds",
                        result.summary() == null
                                ? null
                                : Html.tag("p", result.summary().text()),
                        Html.tag(
                                "div.cards",
                                trends.stream().map(trend -> cards(trend, last)).toList()),
                        note("In the payoff's units, undiscounted. Each level's value is certified for its own atoms."
                                + " A limit is an extrapolation, and has no certificate.")),
                Html.warnings(result.warnings()),
                study.convergence(trends),
                finest == null
                        ? Html.of(
                                section("Plan", BoundsReport.advice(request)),
                                MarginalFigures.of(request.discretisation(), null)
                                        .sections())
                        : Html.of(
                                Html.tag("p.advice", "What follows is the finest level, of ", last.cells(), " cells."),
                                new BoundsReport(request, finest).details()));
    }

    /** The rows that a study had finished when its progress was stored. */
    Html soFar() {
        Trend unknown = Trend.none("");
        return convergence(Sided.of(unknown, unknown));
    }

    private static Html cards(Sided<Trend> side, Row last) {
        Trend trend = side.it();
        Double limit = trend.limit();
        String bracket = range(bracket(last, side.side()));
        String fit = trend.order() == null
                ? "The values are constant."
                        + (trend.uncertainty() == null
                                ? ""
                                : " A bracket gives ± " + Format.rough(trend.uncertainty()) + ".")
                : "± " + Format.rough(trend.uncertainty()) + ", at order " + Format.rough(trend.order());
        return Html.of(
                side.card(
                        "bound at " + Format.count(last.cells()) + " cells",
                        Format.number(value(last, side.side())),
                        bracket == null ? null : "For the laws themselves, in " + bracket),
                side.card(
                        "limit, estimated",
                        limit == null ? "none" : Format.number(limit),
                        limit == null ? trend.reason() : fit));
    }

    private Html convergence(List<Sided<Trend>> trends) {
        return section(
                "Convergence",
                Html.figures(trends.stream()
                        .map(trend -> Html.of(values(trend), errors(trend)))
                        .toList()),
                new HtmlTable<>(rows)
                        .number("Cells", row -> Format.count(row.cells()))
                        .number("Lower", Row::lower)
                        .number("Its bracket", row -> range(row.lowerBracket()))
                        .number("Upper", Row::upper)
                        .number("Its bracket", row -> range(row.upperBracket()))
                        .number("Atoms", row -> Format.sizes(row.atoms()))
                        .number("Seconds", row -> Format.rough(row.seconds()))
                        .html(null));
    }

    private Html values(Sided<Trend> trend) {
        List<double[]> band = new ArrayList<>();
        List<double[]> loneEnds = new ArrayList<>();
        for (Row row : rows) {
            BracketJson bracket = bracket(row, trend.side());
            if (bracket != null && bracket.low() != null && bracket.high() != null) {
                band.add(new double[] {row.cells(), bracket.low(), bracket.high()});
            } else if (bracket != null) {
                loneEnds.add(new double[] {row.cells(), known(bracket.low() == null ? bracket.high() : bracket.low())});
            }
        }
        return new Chart(CELLS, Axis.of("price of the payoff"))
                .add("Bracket", Mark.BAND, trend.tone(), band)
                .add("Bracket's only end", Mark.RINGS, trend.tone(), loneEnds)
                .add(
                        "Limit",
                        Mark.DASHED,
                        Chart.GREY,
                        curve(row -> known(trend.it().limit())))
                .add("Value", Mark.JOINED, trend.tone(), curve(row -> value(row, trend.side())))
                .figure(
                        trend.name() + " bound",
                        band.isEmpty()
                                ? "The value at each level."
                                : "The bound for the laws themselves lies in the band at every level.");
    }

    private Html errors(Sided<Trend> trend) {
        // Constant values differ from their limit only by rounding.
        double limit =
                trend.it().order() == null ? Double.NaN : known(trend.it().limit());
        return new Chart(CELLS, Axis.of("distance", Scale.DECADES))
                .add(
                        "To the limit",
                        Mark.JOINED,
                        trend.tone(),
                        curve(row -> Math.abs(value(row, trend.side()) - limit)))
                .add("Bracket's width", Mark.JOINED, Chart.GREY, curve(row -> {
                    BracketJson bracket = bracket(row, trend.side());
                    return bracket == null ? Double.NaN : bracket.width();
                }))
                .figure(trend.name() + " bound: rate", "Both scales are logarithmic, so the slope is minus the order.");
    }

    private List<double[]> curve(ToDoubleFunction<Row> height) {
        return rows.stream()
                .map(row -> new double[] {row.cells(), height.applyAsDouble(row)})
                .toList();
    }

    private static double value(Row row, Side side) {
        return known(row.value(side));
    }

    /** A chart leaves out what is not a number. */
    private static double known(@Nullable Double value) {
        return Objects.requireNonNullElse(value, Double.NaN);
    }

    private static @Nullable BracketJson bracket(Row row, Side side) {
        return side == Side.LOWER ? row.lowerBracket() : row.upperBracket();
    }

    private static @Nullable String range(@Nullable BracketJson bracket) {
        return bracket == null ? null : Format.range(bracket.low(), bracket.high());
    }
}
