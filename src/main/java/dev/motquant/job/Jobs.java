package dev.motquant.job;

import dev.motquant.contract.EmptyArrays;
import dev.motquant.contract.Job;
import dev.motquant.contract.JobPage;
import dev.motquant.contract.JobStatus;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.service.Calculation;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What callers can do with jobs. Any node answers for any job, and another owner's job is simply not found. */
@Service
public class Jobs {

    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

    private final JobStore store;
    private final StoreCalls calls;
    private final Workers workers;
    private final Calculations calculations;
    private final JsonMapper mapper;
    private final JsonMapper requests;
    private final int queueSize;
    private final Map<Owner, Object> doors = new ConcurrentHashMap<>();

    Jobs(
            JobStore store,
            StoreCalls calls,
            Workers workers,
            Calculations calculations,
            JsonMapper mapper,
            JobSettings settings) {
        this.store = store;
        this.calls = calls;
        this.workers = workers;
        this.calculations = calculations;
        this.mapper = mapper;
        this.requests = mapper.rebuild().addModule(new EmptyArrays()).build();
        this.queueSize = settings.queueSize();
    }

    /** Returns once the job is on disk. With an idempotency key that the owner has used, it returns that job. */
    public <Q> Job submit(Owner owner, Calculation<Q, ?> calculation, Q request, @Nullable String idempotencyKey) {
        Document document = Document.of(request, mapper);
        String key = idempotencyKey == null ? null : Sha256.hex(idempotencyKey);
        return calls.forRequest(owner, () -> {
            try {
                // One of an owner's at a time, so that a node never takes that owner's queue past its size.
                synchronized (doors.computeIfAbsent(owner, first -> new Object())) {
                    return accept(owner, key, calculation, document);
                }
            } catch (DuplicateKeyException raced) {
                return earlier(owner, key, calculation, document).orElseThrow(() -> raced);
            }
        });
    }

    public Job get(Owner owner, String id) {
        return calls.forRequest(owner, () -> ID.matcher(id).matches() ? store.find(owner, id) : Optional.<Job>empty())
                .orElseThrow(Jobs::notFound);
    }

    /** The jobs that arrived before {@code cursor}, newest first. */
    public JobPage list(Owner owner, @Nullable JobStatus status, long cursor, int limit) {
        return calls.forRequest(owner, () -> store.page(owner, status, cursor, limit));
    }

    /** The JSON of the request record that the job's calculation was given. */
    public JsonNode request(Job job) {
        return document(job, JobStore.REQUEST).read(JsonNode.class, mapper);
    }

    /** The bytes of JSON in a job's request and, if it has succeeded, its result. */
    public long length(Job job) {
        return document(job, JobStore.REQUEST).length()
                + (job.status() == JobStatus.SUCCEEDED
                        ? document(job, JobStore.RESULT).length()
                        : 0);
    }

    /** The JSON of a succeeded job's result. It is unzipped as it is read, so a large one takes little memory. */
    public InputStream resultJson(Job job) {
        return document(job, JobStore.RESULT).json();
    }

    /** A succeeded job's result as the record that its calculation returned. */
    public Object result(Job job) {
        return document(job, JobStore.RESULT).read(resultType(job), mapper);
    }

    public Class<?> resultType(Job job) {
        return Calculations.resultType(calculations.find(job.kind()).orElseThrow(Jobs::fromLaterRelease));
    }

    /** Cancels a job unless it has ended. With {@code purge}, it also erases all that is stored of it. */
    public Job cancel(Owner owner, String id, boolean purge) {
        get(owner, id);
        return calls.forRequest(owner, () -> {
            if (store.cancel(id)) {
                LOG.info("Job {} cancelled", id);
            }
            Job job = store.find(id).orElseThrow(Jobs::notFound);
            if (purge) {
                store.erase(id);
            }
            return job;
        });
    }

    private Job accept(Owner owner, @Nullable String key, Calculation<?, ?> calculation, Document request) {
        Optional<Job> earlier = earlier(owner, key, calculation, request);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        if (store.queued(owner) >= queueSize) {
            throw Refusal.of(
                            Code.BUSY,
                            "",
                            "The queue is full, with %d jobs waiting. Try again later, or cancel some.",
                            queueSize)
                    .with("retryAfter", 5);
        }
        String id = UUID.randomUUID().toString();
        Job job = store.insert(id, owner, key, calculation.kind(), request, () -> workers.enqueue(id));
        workers.wake();
        LOG.info("Job {} ({}) accepted", id, job.kind());
        return job;
    }

    private Optional<Job> earlier(Owner owner, @Nullable String key, Calculation<?, ?> calculation, Document request) {
        Optional<Job> earlier = key == null ? Optional.empty() : store.findByKey(owner, key);
        if (earlier.isPresent() && !asks(earlier.get(), calculation, request)) {
            throw Refusal.of(
                    Code.IDEMPOTENCY_KEY_REUSED,
                    "",
                    "This Idempotency-Key belongs to job %s, which has another request. Use a new key for each new request.",
                    earlier.get().id());
        }
        return earlier;
    }

    /** Where the bytes differ, the stored request is written afresh, since an earlier release may have stored it. */
    private boolean asks(Job job, Calculation<?, ?> calculation, Document request) {
        if (!job.kind().equals(calculation.kind())) {
            return false;
        }
        Document stored = document(job, JobStore.REQUEST);
        return Arrays.equals(stored.content(), request.content())
                || Arrays.equals(
                        Document.of(stored.read(calculation.requestType(), requests), mapper)
                                .content(),
                        request.content());
    }

    private Document document(Job job, String part) {
        Document document =
                calls.forRequest(() -> store.document(job.id(), part)).orElseThrow(Jobs::notFound);
        if (!document.readable()) {
            throw fromLaterRelease();
        }
        return document;
    }

    private static Refusal notFound() {
        return Refusal.of(
                Code.NOT_FOUND, "", "There is no such job. It may have expired, or belong to another API key.");
    }

    private static Refusal fromLaterRelease() {
        return Refusal.of(
                Code.UNSUPPORTED, "", "A later release of motquant stored this job. Upgrade this node to read it.");
    }
}
