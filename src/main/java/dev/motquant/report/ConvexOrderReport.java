package dev.motquant.report;

import static dev.motquant.report.Html.section;

import dev.motquant.contract.ConvexOrderRequest;
import dev.motquant.contract.ConvexOrderResponse;
import dev.motquant.contract.Drift;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.core.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** The report of {@code /v1/convex-order}. */
final class ConvexOrderReport {

    private ConvexOrderReport() {}

    static Html of(ConvexOrderRequest request, ConvexOrderResponse result) {
        List<MeasureJson> measures = result.measures();
        PlanJson plan = result.plan();
        MarginalFigures marginals = MarginalFigures.of(request.discretisation(), measures);
        Html verdict = result.ordered()
                ? Html.card("good", "The laws are", "In convex order", "A martingale can have these two laws.")
                : Html.card(
                        "bad",
                        "The laws are",
                        "Not in convex order",
                        result.summary() == null ? result.reason() : "No martingale can have these two laws.");
        return Html.of(
                section(
                        "Verdict",
                        result.summary() == null
                                ? null
                                : Html.tag("p", result.summary().text()),
                        Html.tag("div.cards", verdict)),
                Html.warnings(result.warnings()),
                section(
                        "Certificate",
                        HtmlTable.facts(
                                "Residual of the plan", Format.rough(result.residual()),
                                "Witness under the earlier law", Format.optional(result.earlierPrice()),
                                "Witness under the later law", Format.optional(result.laterPrice()),
                                "Its strike", Format.optional(result.strike())),
                        result.witness() == null ? null : witness(result.witness()),
                        Html.figures(
                                marginals.callGap(result.strike(), request.drift() == Drift.PROPORTIONAL),
                                measures == null || plan == null
                                        ? null
                                        : new PlanFigures(measures)
                                                .of(result.ordered() ? "Plan" : "Plan after repair", plan))),
                marginals.sections());
    }

    private static Html witness(ConvexOrderResponse.Witness witness) {
        return new HtmlTable<>(
                        IntStream.range(0, witness.intercepts().length).boxed().toList(), 40)
                .text("Piece", p -> p + 1)
                .number("Slope", p -> Numbers.show(witness.slopes()[p]))
                .number("Intercept", p -> witness.intercepts()[p])
                .html("The witness: the greatest of these affine functions");
    }
}
