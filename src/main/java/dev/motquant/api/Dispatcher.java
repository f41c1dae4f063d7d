package dev.motquant.api;

import dev.motquant.api.guard.Exchange;
import dev.motquant.contract.Job;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.job.Admission;
import dev.motquant.job.Jobs;
import dev.motquant.service.Calculation;
import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** Runs a calculation for a controller: at once if it is small, and as a job if it is large or the client asks. */
@Component
public class Dispatcher {

    private static final Pattern RESPOND_ASYNC = Pattern.compile("(?i)(^|,)\\s*respond-async\\s*($|[,;=])");
    private static final int LONGEST_KEY = 255;

    private final Admission admission;
    private final Jobs jobs;

    Dispatcher(Admission admission, Jobs jobs) {
        this.admission = admission;
        this.jobs = jobs;
    }

    /** 200 with the result, which does not touch the store, or 202 with a job that is already on disk. */
    public <Q, R> ResponseEntity<Object> answer(Calculation<Q, R> calculation, Q request, HttpHeaders headers) {
        Calculation.Prepared<R> prepared = calculation.prepare(request, admission::requireFit);
        boolean asked = headers.getOrEmpty("Prefer").stream().anyMatch(RESPOND_ASYNC.asPredicate());
        if (!asked && !admission.needsJob(prepared.workload())) {
            return ResponseEntity.ok(admission.runDirectly(prepared, Exchange.current()));
        }
        Job job = jobs.submit(Caller.current(), calculation, request, idempotencyKey(headers));
        // The type is fixed, since an Accept header meant for the result must not hide a job that has been accepted.
        ResponseEntity.BodyBuilder accepted = ResponseEntity.accepted()
                .location(URI.create("/v1/jobs/" + job.id()))
                .contentType(MediaType.APPLICATION_JSON);
        return (asked ? accepted.header("Preference-Applied", "respond-async") : accepted).body(job);
    }

    private static @Nullable String idempotencyKey(HttpHeaders headers) {
        String key = headers.getFirst("Idempotency-Key");
        if (key != null && (key.isBlank() || key.length() > LONGEST_KEY)) {
            throw Refusal.of(
                    Code.MALFORMED_REQUEST,
                    "",
                    "An Idempotency-Key has 1 to %d characters. A UUID will do.",
                    LONGEST_KEY);
        }
        return key;
    }
}
