package dev.motquant.api;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.Job;
import dev.motquant.contract.JobPage;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.Problem;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.job.Jobs;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes of jobs. */
@RestController
@RequestMapping("/v1/jobs")
@Tag(
        name = "Jobs",
        description =
                "Long work. A computing route starts a job when its request is large, or on `Prefer: respond-async`.")
class JobController {

    private static final int LARGEST_PAGE = 500;
    private static final MediaType CSV = MediaType.parseMediaType(TradeSheet.MEDIA_TYPE + ";charset=UTF-8");

    private final Jobs jobs;

    JobController(Jobs jobs) {
        this.jobs = jobs;
    }

    @GetMapping
    @Operation(summary = "List your jobs, newest first")
    JobPage listJobs(
            @Parameter(description = "Only jobs with this status.", schema = @Schema(implementation = JobStatus.class))
                    @RequestParam(required = false)
                    @Nullable
                    String status,
            @Parameter(description = "The jobs on a page, from 1 to 500.") @RequestParam(defaultValue = "50") int limit,
            @Parameter(description = "The `next` of the page before.", schema = @Schema(type = "string"))
                    @RequestParam(required = false)
                    @Nullable
                    Long cursor) {
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw Refusal.of(Code.INVALID_VALUE, "/limit", "The limit is %d. Make it 1 to %d.", limit, LARGEST_PAGE);
        }
        return jobs.list(
                Caller.current(),
                status == null ? null : parse(status),
                Objects.requireNonNullElse(cursor, Long.MAX_VALUE),
                limit);
    }

    @GetMapping("/{id}")
    @Operation(summary = "A job's status and progress")
    Job getJob(@Parameter(description = "The job's id.") @PathVariable String id) {
        return jobs.get(Caller.current(), id);
    }

    @DeleteMapping("/{id}")
    @Operation(summary = "Cancel a job", description = "A job that has ended is left as it is, unless `purge` is set.")
    Job cancelJob(
            @Parameter(description = "The job's id.") @PathVariable String id,
            @Parameter(description = "Also erase the job, its request and its result.")
                    @RequestParam(defaultValue = "false")
                    boolean purge) {
        return jobs.cancel(Caller.current(), id, purge);
    }

    @GetMapping("/{id}/result")
    @Operation(
            summary = "A job's result",
            description =
                    "What the job's route would have answered directly: the result, in any of that route's media types, or the problem of a failed job. It is 409 for a job that is unfinished or cancelled.")
    ResponseEntity<?> getJobResult(
            @Parameter(description = "The job's id.") @PathVariable String id, @RequestHeader HttpHeaders headers) {
        return outcome(jobs.get(Caller.current(), id), headers);
    }

    /** {@link JobDocumentation} shows this once for each kind. */
    @Hidden
    @GetMapping("/{id}/result/{kind}")
    ResponseEntity<?> getJobResultOfKind(
            @PathVariable String id, @PathVariable String kind, @RequestHeader HttpHeaders headers) {
        Job job = jobs.get(Caller.current(), id);
        if (!job.kind().equals(kind)) {
            throw Refusal.of(
                    Code.NOT_FOUND,
                    "",
                    "This job is of the kind '%1$s'. Its result is at /v1/jobs/%2$s/result/%1$s.",
                    job.kind(),
                    job.id());
        }
        return outcome(job, headers);
    }

    private ResponseEntity<?> outcome(Job job, HttpHeaders headers) {
        return switch (job.status()) {
            case SUCCEEDED -> result(job, headers.getAccept());
            case FAILED ->
                ProblemHandler.respond(
                        Objects.requireNonNullElseGet(job.error(), Problem::internal), new HttpHeaders());
            case CANCELLED ->
                throw Refusal.of(
                        Code.JOB_CANCELLED, "", "The job was cancelled, so it has no result. Send its request again.");
            case QUEUED, RUNNING ->
                throw Refusal.of(
                        Code.JOB_NOT_FINISHED,
                        "",
                        "The job is still %s. Ask /v1/jobs/%s until it has ended.",
                        job.status().slug(),
                        job.id());
        };
    }

    /** JSON is served as it was stored. A hedge in listed options can also be had as a sheet of trades. */
    private ResponseEntity<?> result(Job job, List<MediaType> accepted) {
        double json = quality(MediaType.APPLICATION_JSON, accepted);
        if (quality(CSV, accepted) > json && jobs.resultType(job) == ChainBoundsResponse.class) {
            return ResponseEntity.ok().contentType(CSV).body(jobs.result(job));
        }
        if (json == 0) {
            throw Refusal.of(Code.NOT_ACCEPTABLE, "", "The Accept header rules out this job's result, which is JSON.");
        }
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(new InputStreamResource(jobs.resultJson(job)));
    }

    /** The weight of the most specific range that covers a type. A range with a wildcard loses a tie. */
    private static double quality(MediaType type, List<MediaType> accepted) {
        return accepted.stream()
                .filter(range -> range.includes(type))
                .max(Comparator.comparing(MediaType::isConcrete).thenComparing(range -> !range.isWildcardType()))
                .map(range -> range.isConcrete() ? range.getQualityValue() : 0.9999 * range.getQualityValue())
                .orElse(accepted.isEmpty() ? 1.0 : 0.0);
    }

    private static JobStatus parse(String status) {
        return Arrays.stream(JobStatus.values())
                .filter(known -> known.slug().equals(status))
                .findAny()
                .orElseThrow(() -> Refusal.of(
                        Code.INVALID_VALUE,
                        "/status",
                        "There is no such status. Use queued, running, succeeded, failed or cancelled."));
    }
}
