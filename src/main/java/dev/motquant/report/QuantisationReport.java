package dev.motquant.report;

import static dev.motquant.report.Html.section;

import dev.motquant.contract.Construction;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.contract.QuantisationError;
import dev.motquant.contract.QuantisationRequest;
import dev.motquant.contract.QuantisationResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The report of {@code /v1/quantisations}. */
final class QuantisationReport {

    private static final int MOST_ASSETS = 3;

    private QuantisationReport() {}

    static Html of(QuantisationRequest request, QuantisationResponse result) {
        List<QuantisationResponse> assets = result.assets();
        List<QuantisationResponse> parts = assets == null ? List.of(result) : assets;
        List<Html> tables = new ArrayList<>();
        List<Html> plans = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            QuantisationResponse part = parts.get(k);
            String asset = assets == null ? null : "Asset " + (k + 1);
            long[] atoms = part.measures().stream()
                    .mapToLong(measure -> measure.weights().length)
                    .toArray();
            tables.add(dates(part.construction(), atoms, part.errors(), asset));
            if (k < MOST_ASSETS) {
                plans.add(plan(Objects.requireNonNullElse(asset, "Quantised coupling"), part));
            }
        }
        MarginalFigures marginals = assets == null
                ? MarginalFigures.of(request.discretisation(), result.measures())
                : MarginalFigures.byAsset(
                        request.discretisation(),
                        assets.stream().map(QuantisationResponse::measures).toList());
        Construction construction = result.construction();
        return Html.of(
                section(
                        "Errors",
                        result.summary() == null
                                ? null
                                : Html.tag("p", result.summary().text()),
                        HtmlTable.facts("Method", construction.method(), "Coupling", construction.coupling()),
                        tables),
                Html.warnings(result.warnings()),
                marginals.sections(),
                section("Plan", plans));
    }

    /** Each date's cells and atoms, and how far they lie from its law. */
    static Html dates(Construction construction, long[] atoms, List<QuantisationError> errors, @Nullable String title) {
        List<Construction.Cells> cells = construction.partitions();
        double[] correction = construction.correction();
        String order =
                errors.isEmpty() ? "" : " in W" + Format.number(errors.get(0).order());
        return Html.of(
                new HtmlTable<>(IntStream.range(0, atoms.length).boxed().toList())
                        .text("Date", t -> t + 1)
                        .text("Partition", t -> t < cells.size() ? cells.get(t).type() : null)
                        .number(
                                "Cells",
                                t -> t < cells.size()
                                        ? Format.count(cells.get(t).cells())
                                        : null)
                        .number("Atoms", t -> Format.count(atoms[t]))
                        .number(
                                "Distance to the law" + order,
                                t -> t < errors.size() ? size(errors.get(t).distance()) : null)
                        .number(
                                "Bound from the cells",
                                t -> t < errors.size() ? size(errors.get(t).bound()) : null)
                        .number("Samples moved by", t -> correction == null ? null : Format.rough(correction[t]))
                        .html(title),
                construction.samplingError() == null
                        ? null
                        : Html.note(
                                "Sampling puts about ",
                                Format.rough(100 * construction.samplingError()),
                                "% of the mass in the wrong cells."));
    }

    private static @Nullable String size(@Nullable Double error) {
        return Format.rough(Objects.requireNonNullElse(error, Double.POSITIVE_INFINITY));
    }

    private static Html plan(String name, QuantisationResponse result) {
        List<MeasureJson> measures = result.measures();
        PlanJson plan = result.steps() == null ? result.plan() : chain(result.steps());
        if (plan == null) {
            return Html.of();
        }
        PlanFigures figures = new PlanFigures(measures);
        return Html.of(Html.figures(figures.of(name, plan)), figures.omissions());
    }

    private static PlanJson chain(List<PlanJson> steps) {
        List<PlanJson.Step> moves = steps.stream()
                .map(step -> new PlanJson.Step(
                        Objects.requireNonNull(step.paths()), Objects.requireNonNull(step.mass()), null, null))
                .toList();
        return new PlanJson(null, null, null, moves, null);
    }
}
