package dev.motquant.report;

import static dev.motquant.report.Html.code;
import static dev.motquant.report.Html.figures;
import static dev.motquant.report.Html.note;
import static dev.motquant.report.Html.section;
import static dev.motquant.report.Html.tag;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.BracketJson;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.Diagnostics;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.report.Chart.Axis;
import dev.motquant.report.Chart.Mark;
import dev.motquant.report.Chart.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of {@code /v1/bounds}. A study shows the same details for its finest level. */
final class BoundsReport {

    private final BoundsRequest request;
    private final BoundsResponse result;
    private final List<Sided<BoundJson>> bounds;

    BoundsReport(BoundsRequest request, BoundsResponse result) {
        this.request = request;
        this.result = result;
        this.bounds = Sided.of(result.lower(), result.upper());
    }

    /** Says what to add to the request for a fuller report, if anything. */
    static @Nullable Html advice(BoundsRequest request) {
        List<Include> wanted = List.of(Include.MEASURES, Include.PLAN, Include.HEDGE);
        if (wanted.stream().allMatch(request::includes)) {
            return null;
        }
        String parts = Stream.of(Include.values())
                .filter(part -> wanted.contains(part) || request.includes(part))
                .map(part -> '"' + part.name().toLowerCase(Locale.ROOT) + '"')
                .collect(Collectors.joining(", "));
        return tag(
                "p.advice",
                "A report shows only what its job kept. For the atoms, the plan's heat map and the hedge, send the"
                        + " request again with ",
                code("\"include\": [" + parts + "]"),
                ".");
    }

    Html html() {
        return Html.of(
                section(
                        "Bounds",
                        tag("div.cards", bounds.stream().map(BoundsReport::card).toList()),
                        scope(),
                        range()),
                Html.warnings(result.warnings()),
                details());
    }

    Html details() {
        return Html.of(
                certificate(),
                new BracketSection(bounds).html(),
                section("Plan", advice(request), plans()),
                section("Hedge", hedges()),
                MarginalFigures.of(request.discretisation(), result.measures()).sections(),
                calculation());
    }

    private static Html card(Sided<BoundJson> bound) {
        BracketJson bracket = bound.it().bracket();
        Double error = bound.it().error();
        String estimate = error == null || error == 0 ? null : "Estimated error " + Format.rough(error);
        return bound.card(
                "bound",
                Format.number(bound.it().value()),
                bracket == null
                        ? estimate
                        : "For the laws themselves, in " + Format.range(bracket.low(), bracket.high()));
    }

    private Html scope() {
        String atoms = Format.sizes(result.diagnostics().atoms());
        String standing = switch (result.diagnostics().construction().method()) {
            case "given" -> "The marginals are discrete, and were not quantised.";
            case "expectation" -> "The marginals fix this price, so it is the same in every model.";
            default ->
                "The values are certified for " + atoms + " atoms that stand for the laws. Those of the laws themselves"
                        + (result.diagnostics().levels() == null
                                ? " can differ."
                                : " are estimated to lie within the error shown.");
        };
        ChainBoundsResponse.Rule rule =
                result.lower() == null ? null : result.lower().exerciseRule();
        return note(
                "In the payoff's units, undiscounted. ",
                standing,
                rule == null ? null : " The lower bound is for this rule of exercise: " + rule.text());
    }

    /** The discretisations that the service went through, where it chose them. */
    private Html levels() {
        List<Diagnostics.Level> levels = result.diagnostics().levels();
        return levels == null
                ? Html.of()
                : new HtmlTable<>(levels)
                        .text("Atoms", level -> Format.sizes(level.atoms()))
                        .number("Lower", Diagnostics.Level::lower)
                        .number("Upper", Diagnostics.Level::upper)
                        .html("The bounds as the discretisation was refined");
    }

    private Html range() {
        boolean bracketed = bounds.stream().anyMatch(bound -> bound.it().bracket() != null);
        if (bounds.size() == 1 && !bracketed) {
            return Html.of();
        }
        List<String> rows = bracketed ? List.of("atoms", "laws") : List.of("atoms");
        Chart chart = new Chart(Axis.of("price of the payoff"), new Axis("", Scale.NAMES, rows));
        chart.add(
                "",
                Mark.LINE,
                Chart.GREY,
                bounds.stream()
                        .map(bound -> new double[] {bound.it().value(), 0})
                        .toList());
        for (Sided<BoundJson> bound : bounds) {
            String name = bound.name() + " bound";
            chart.add(name, Mark.POINTS, bound.tone(), List.of(new double[] {
                bound.it().value(), 0
            }));
            BracketJson bracket = bound.it().bracket();
            if (bracket != null && bracket.low() != null && bracket.high() != null) {
                chart.add(name, Mark.JOINED, bound.tone(), List.of(new double[] {bracket.low(), 1}, new double[] {
                    bracket.high(), 1
                }));
            }
        }
        Double start = result.diagnostics().startingPrice();
        if (start != null) {
            chart.add("Starting coupling", Mark.RINGS, Chart.GREY, List.of(new double[] {start, 0}));
        }
        return figures(chart.figure("Range", ""));
    }

    private Html certificate() {
        return section(
                "Certificate",
                new HtmlTable<>(bounds)
                        .text("Bound", Sided::name)
                        .number("Cost of the hedge", bound -> bound.it().value())
                        .number("Gap", bound -> Format.rough(bound.it().gap()))
                        .number("Residual", bound -> Format.rough(bound.it().residual()))
                        .html(null),
                note("Each hedge was checked against the payoff on every path through the atoms. The gap is the"
                        + " relative distance from its cost to the payoff's price under the plan. The residual is the"
                        + " mass by which that plan misses its marginals, plus its drift."));
    }

    private @Nullable Html plans() {
        List<MeasureJson> measures = result.measures();
        if (measures == null || !request.includes(Include.PLAN)) {
            return null;
        }
        PlanFigures plans = new PlanFigures(measures);
        List<List<Html>> sides = new ArrayList<>();
        for (Sided<BoundJson> bound : bounds) {
            PlanJson plan = bound.it().plan();
            sides.add(plan == null ? List.of() : plans.of(bound.name() + " plan", plan));
        }
        // Each figure of the lower plan stands beside the same one of the upper.
        List<Html> paired = IntStream.range(
                        0, sides.stream().mapToInt(List::size).max().orElse(0))
                .boxed()
                .flatMap(i -> sides.stream().filter(side -> i < side.size()).map(side -> side.get(i)))
                .toList();
        return Html.of(figures(paired), plans.omissions());
    }

    private Html hedges() {
        List<MeasureJson> measures = result.measures();
        List<Html> charts = new ArrayList<>();
        List<Html> tables = new ArrayList<>();
        for (Sided<BoundJson> bound : bounds) {
            HedgeJson hedge = bound.it().hedge();
            if (hedge != null) {
                charts.add(measures == null ? Html.of() : HedgeFigures.of(new Sided<>(bound.side(), hedge), measures));
                tables.add(claims(bound.name(), hedge));
            }
        }
        boolean undrawn =
                measures != null && !charts.isEmpty() && Html.of(charts).isEmpty();
        return Html.of(
                figures(charts),
                undrawn ? note("The hedge depends on several prices at once, so only the job's result has it.") : null,
                tables);
    }

    private Html claims(String name, HedgeJson hedge) {
        List<HedgeJson.Claim> held = hedge.constraints();
        if (held == null) {
            return Html.of();
        }
        return new HtmlTable<>(IntStream.range(0, held.size()).boxed().toList())
                .text("Claim", i -> code(request.knownPrices().get(i).payoff()))
                .number("Quantity", i -> held.get(i).quantity())
                .number("Price", i -> held.get(i).price())
                .html(name + " hedge: claims of known price");
    }

    private Html calculation() {
        Diagnostics facts = result.diagnostics();
        boolean measured = !List.of("expectation", "markov-knots")
                .contains(facts.construction().method());
        return section(
                "Calculation",
                HtmlTable.facts(
                        "Method",
                        facts.construction().method(),
                        "Coupling",
                        facts.construction().coupling(),
                        "Price under that coupling",
                        Format.optional(facts.startingPrice()),
                        "Paths",
                        Format.count(facts.columns()),
                        "Solver",
                        facts.solver().name(),
                        "Time",
                        Format.rough(facts.seconds().total()) + " s"),
                levels(),
                QuantisationReport.dates(
                        facts.construction(), facts.atoms(), measured ? facts.errors() : List.of(), null));
    }
}
