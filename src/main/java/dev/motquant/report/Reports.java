package dev.motquant.report;

import static dev.motquant.report.Html.tag;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainResponse;
import dev.motquant.contract.ConvexOrderRequest;
import dev.motquant.contract.ConvexOrderResponse;
import dev.motquant.contract.HoldingsResponse;
import dev.motquant.contract.Job;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.QuantisationRequest;
import dev.motquant.contract.QuantisationResponse;
import dev.motquant.contract.StudyRequest;
import dev.motquant.contract.StudyResponse;
import dev.motquant.job.Admission;
import dev.motquant.job.Jobs;
import dev.motquant.job.Owner;
import dev.motquant.job.Permit;
import java.util.Map;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Writes a job's report from what is stored of it. Nothing is solved again. */
@Service
public class Reports {

    private static final Map<String, String> TITLES = Map.of(
            "bounds",
            "Price bounds",
            "studies",
            "Convergence study",
            "quantisations",
            "Quantisation",
            "convex-order",
            "Convex order",
            "chains",
            "Option chain",
            "holdings",
            "Holdings of a hedge",
            "chains-bounds",
            "Price bounds from option quotes");

    private final Jobs jobs;
    private final Admission admission;
    private final JsonMapper mapper;

    Reports(Jobs jobs, Admission admission, JsonMapper mapper) {
        this.jobs = jobs;
        this.admission = admission;
        this.mapper = mapper;
    }

    /** Reading a job takes memory as reading a body does, so it waits in the same lane. */
    public Page of(Owner owner, String id) {
        Job job = jobs.get(owner, id);
        try (Permit ignored = admission.admitReport(owner, jobs.length(job))) {
            JsonNode request = jobs.request(job);
            String title = TITLES.getOrDefault(job.kind(), job.kind());
            Html outcome = job.status() == JobStatus.SUCCEEDED
                    ? outcome(request, jobs.result(job))
                    : new UnfinishedReport(job, mapper).html();
            Html body = tag("main", header(title, job, request), outcome, Inputs.of(request), footer(job));
            return Page.of(
                    title + " · motquant · " + job.id(), body, !job.status().ended());
        }
    }

    private Html outcome(JsonNode request, Object result) {
        if (result instanceof BoundsResponse bounds) {
            return new BoundsReport(mapper.treeToValue(request, BoundsRequest.class), bounds).html();
        }
        if (result instanceof StudyResponse study) {
            return StudyReport.of(
                    mapper.treeToValue(request, StudyRequest.class).bounds(), study);
        }
        if (result instanceof QuantisationResponse quantisation) {
            return QuantisationReport.of(mapper.treeToValue(request, QuantisationRequest.class), quantisation);
        }
        if (result instanceof ConvexOrderResponse order) {
            return ConvexOrderReport.of(mapper.treeToValue(request, ConvexOrderRequest.class), order);
        }
        if (result instanceof ChainResponse chain) {
            return ChainReport.of(chain);
        }
        if (result instanceof ChainBoundsResponse bounds) {
            return new ChainBoundsReport(bounds).html();
        }
        if (result instanceof HoldingsResponse holdings) {
            return HoldingsReport.of(holdings);
        }
        return Html.section("Result", Html.code(Inputs.abridge(mapper.valueToTree(result))));
    }

    private static Html header(String title, Job job, JsonNode request) {
        String status = job.status().slug();
        JsonNode payoff = request.has("payoff") ? request.path("payoff") : request.at("/fields/payoff");
        return tag(
                "header",
                tag("div.brand", "motquant", tag("span.status." + status, status)),
                tag("h1", title),
                payoff.isString() ? tag("p.payoff", Html.code(payoff.asString())) : null);
    }

    private static Html footer(Job job) {
        return Html.section(
                "Job",
                HtmlTable.facts(
                        "Id", Html.code(job.id()),
                        "Accepted", Format.time(job.createdAt()),
                        "Ended", Format.time(job.finishedAt()),
                        "Kept until", Format.time(job.expiresAt())),
                job.status() == JobStatus.SUCCEEDED
                        ? Html.note(
                                "This page rounds numbers and bins large plans. Every digit is at ",
                                Html.code("/v1/jobs/" + job.id() + "/result"),
                                " while the job is kept.")
                        : null);
    }
}
