package dev.motquant.job;

import dev.motquant.contract.Job;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.Problem;
import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.service.Calculation;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Takes one attempt from the stored request to the stored outcome. */
@Component
class Runner {

    static final int TRIES = 3;

    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

    private final JobStore store;
    private final StoreCalls calls;
    private final Calculations calculations;
    private final Admission admission;
    private final JsonMapper mapper;
    private final MeterRegistry meters;
    private final Duration timeLimit;

    Runner(
            JobStore store,
            StoreCalls calls,
            Calculations calculations,
            Admission admission,
            JsonMapper mapper,
            MeterRegistry meters,
            JobSettings settings) {
        this.store = store;
        this.calls = calls;
        this.calculations = calculations;
        this.admission = admission;
        this.mapper = mapper;
        this.meters = meters;
        this.timeLimit = settings.timeLimit();
    }

    /** A job that only a later release can read is left as it is, for a node that has been upgraded. */
    void run(Attempt attempt) {
        Job job = calls.forAttempt(attempt, () -> store.find(attempt.id())).orElse(null);
        if (job == null || job.status().ended()) {
            return;
        }
        if (job.tries() >= TRIES) {
            reject(attempt, job, crashed());
            return;
        }
        Optional<Document> request = calls.forAttempt(attempt, () -> store.document(job.id(), JobStore.REQUEST))
                .filter(Document::readable);
        Optional<Calculation<?, ?>> calculation = calculations.find(job.kind());
        if (request.isPresent() && calculation.isPresent()) {
            admit(attempt, job, calculation.get(), request.get());
        }
    }

    private <Q> void admit(Attempt attempt, Job job, Calculation<Q, ?> calculation, Document stored) {
        Q request;
        Optional<Permit> room;
        try {
            request = stored.read(calculation.requestType(), mapper);
            // The last try runs alone, so that a job is never failed for a neighbour that kills the node.
            room = admission.admitJob(calculation.measure(request), job.tries() == TRIES - 1, attempt::stopped);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            reject(attempt, job, explain(attempt, failure));
            return;
        }
        if (room.isPresent()) {
            try (Permit ignored = room.get()) {
                if (!attempt.stopped() && calls.forAttempt(attempt, () -> begin(attempt))) {
                    attempt.begin(timeLimit);
                    calculate(attempt, calculation, request);
                }
            }
        }
    }

    /** An earlier call may have been committed, and only its answer lost. */
    private boolean begin(Attempt attempt) {
        return store.begin(attempt.id(), attempt.number()) || store.held(attempt.id(), attempt.number());
    }

    private <Q> void calculate(Attempt attempt, Calculation<Q, ?> calculation, Q request) {
        LOG.info("Job {} ({}) is running", attempt.id(), calculation.kind());
        Timer.Sample clock = Timer.start(meters);
        JobStatus status;
        Supplier<Boolean> write;
        try {
            Document result = Document.of(calculation.run(request, attempt), mapper);
            status = JobStatus.SUCCEEDED;
            write = () -> store.succeed(attempt.id(), attempt.number(), attempt.done(), result);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError | AssertionError failure) {
            status = JobStatus.FAILED;
            if (attempt.stopped()) {
                write = () -> false;
            } else {
                Problem problem = explain(attempt, failure);
                write = () -> store.fail(attempt.id(), attempt.number(), attempt.progress(), problem);
            }
        }
        String outcome = calls.forAttempt(attempt, write) ? status.slug() : "stopped";
        clock.stop(meters.timer("motquant.job.runs", "kind", calculation.kind(), "outcome", outcome));
        LOG.info("Job {} {}", attempt.id(), outcome);
    }

    private void reject(Attempt attempt, Job job, Problem problem) {
        if (calls.forAttempt(attempt, () -> store.reject(job.id(), attempt.number(), problem))) {
            meters.timer("motquant.job.runs", "kind", job.kind(), "outcome", "failed")
                    .record(Duration.ZERO);
            LOG.warn("Job {} failed without running: {}", job.id(), problem.code());
        }
    }

    private Problem explain(Attempt attempt, Throwable failure) {
        if (attempt.late()) {
            return Problem.of(Refusal.of(
                    Code.TIME_LIMIT_EXCEEDED,
                    "",
                    "The job was stopped at its time limit of %s s. Use fewer cells or atoms, or raise motquant.jobs.time-limit.",
                    Numbers.show(timeLimit.toMillis() / 1e3)));
        }
        if (failure instanceof Refusal refusal) {
            return Problem.of(refusal);
        }
        if (failure instanceof UnrecognizedPropertyException || failure instanceof InvalidTypeIdException) {
            return Problem.of(
                    Refusal.of(
                            Code.UNSUPPORTED,
                            "",
                            "The request uses a feature of a later release than the node that took it up. Send it again once every node is upgraded."));
        }
        LOG.error("Job {} met a fault of the service", attempt.id(), failure);
        return failure instanceof OutOfMemoryError ? Problem.of(Admission.outOfMemory()) : Problem.internal();
    }

    private static Problem crashed() {
        return Problem.of(Refusal.of(
                Code.JOB_CRASHED,
                "",
                "The node that ran this job died or lost its store on each of %d tries. The usual cause is too little memory: use fewer cells or atoms, or give the nodes more.",
                TRIES));
    }
}
