package dev.motquant.report;

import static dev.motquant.report.Html.code;
import static dev.motquant.report.Html.note;
import static dev.motquant.report.Html.section;
import static dev.motquant.report.Html.tag;

import dev.motquant.contract.Job;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.Problem;
import dev.motquant.contract.Progress;
import dev.motquant.contract.StudyResponse.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The report of a job with no result: how far it has come, or why it stopped. */
record UnfinishedReport(Job job, JsonMapper mapper) {

    Html html() {
        Object rows = job.kind().equals("studies") ? job.progress().parts().get("rows") : null;
        return Html.of(
                job.status() == JobStatus.FAILED
                        ? failure(Objects.requireNonNullElseGet(job.error(), Problem::internal))
                        : job.status() == JobStatus.CANCELLED ? cancellation() : progress(),
                rows == null ? null : new StudyReport(List.of(mapper.convertValue(rows, Row[].class))).soFar());
    }

    private Html progress() {
        Progress progress = job.progress();
        Double fraction = progress.fraction();
        return section(
                "Progress",
                tag(
                        "p",
                        "Phase: ",
                        tag("strong", progress.phase()),
                        fraction == null ? "." : ", " + Math.round(100 * fraction) + "% done."),
                Html.tagWith("progress", fraction == null ? List.of() : List.of("value", fraction.toString())),
                interim(),
                note("The service reloads this page until the job ends. A saved copy stays as it is."));
    }

    private Html cancellation() {
        String when = job.startedAt() == null
                ? "before it began"
                : "in the phase \"" + job.progress().phase() + "\"";
        return section(
                "No result",
                tag(
                        "div.cards",
                        Html.card(
                                "plain",
                                "Why",
                                "Cancelled",
                                "A caller cancelled it " + when + ". Send the request again for a result.")),
                interim());
    }

    private @Nullable Html interim() {
        List<Html> cards = Sided.of(job.progress().lower(), job.progress().upper()).stream()
                .map(bound -> bound.card(
                        "bound so far", Format.number(bound.it()), "Proved for the atoms in hand, and not final."))
                .toList();
        return cards.isEmpty() ? null : tag("div.cards", cards);
    }

    private Html failure(Problem problem) {
        List<Object> facts = new ArrayList<>(List.of("code", code(problem.code())));
        for (Problem.FieldError fault : problem.errors()) {
            if (!fault.pointer().isEmpty()) {
                facts.add("field");
                facts.add(Html.of(code(fault.pointer()), problem.errors().size() > 1 ? " " + fault.detail() : null));
            }
        }
        problem.evidence().forEach((name, value) -> {
            facts.add(name);
            facts.add(code(Inputs.abridge(mapper.valueToTree(value))));
        });
        return section(
                "No result",
                tag("div.cards", Html.card("bad", "Why", problem.title(), problem.detail())),
                HtmlTable.facts(facts.toArray()));
    }
}
