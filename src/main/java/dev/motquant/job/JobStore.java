package dev.motquant.job;

import dev.motquant.contract.Job;
import dev.motquant.contract.JobPage;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.Problem;
import dev.motquant.contract.Progress;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/**
 * The tables of jobs. Each change of status is one conditional update, so of two that race exactly one wins. Those
 * that return a boolean say whether they did.
 */
@Component
@DependsOnDatabaseInitialization
class JobStore {

    static final String REQUEST = "request";
    static final String RESULT = "result";

    static final String OPEN = "status in ('queued', 'running')";
    private static final String HELD = "id = ? and attempt = ? and status = 'running'";

    private final JdbcClient sql;
    private final H2File file;
    private final TransactionTemplate transaction;
    private final JsonMapper mapper;
    private final Duration retention;
    private final boolean embedded;

    JobStore(StoreGate gate, H2File file, TransactionTemplate transaction, JsonMapper mapper, JobSettings settings) {
        this.sql = JdbcClient.create(gate);
        this.file = file;
        this.transaction = transaction;
        this.mapper = mapper;
        this.retention = settings.retention();
        this.embedded = gate.embedded();
    }

    /** Stores a job, and runs {@code enqueue} in the same transaction. */
    Job insert(String id, Owner owner, @Nullable String key, String kind, Document request, Runnable enqueue) {
        OffsetDateTime now = now();
        durably(() -> {
            update(
                    "insert into job (id, owner, idempotency_key, kind, status, created_at) values (?, ?, ?, ?, 'queued', ?)",
                    id,
                    owner.digest(),
                    key,
                    kind,
                    now);
            attach(id, REQUEST, request);
            enqueue.run();
            return true;
        });
        return new Job(id, kind, JobStatus.QUEUED, Progress.QUEUED, 0, now.toInstant(), null, null, null, null);
    }

    Optional<Job> find(String id) {
        return select("id = ?", id);
    }

    Optional<Job> find(Owner owner, String id) {
        return select("id = ? and owner = ?", id, owner.digest());
    }

    Optional<Job> findByKey(Owner owner, String key) {
        return select("owner = ? and idempotency_key = ?", owner.digest(), key);
    }

    Optional<Document> document(String id, String part) {
        return sql.sql("select format, content from job_document where job_id = ? and part = ?")
                .params(id, part)
                .query((row, n) -> new Document(row.getInt("format"), row.getBytes("content")))
                .optional();
    }

    /** Jobs are numbered as they arrive, so a page stays the same when others are added or erased. */
    JobPage page(Owner owner, @Nullable JobStatus status, long before, int limit) {
        List<Map.Entry<Long, Job>> rows = sql.sql(
                        "select * from job where owner = ? and seq < ? and status like ? order by seq desc limit ?")
                .params(owner.digest(), before, status == null ? "%" : status.slug(), limit + 1)
                .query((row, n) -> Map.entry(row.getLong("seq"), job(row)))
                .list();
        return new JobPage(
                rows.stream().limit(limit).map(Map.Entry::getValue).toList(),
                rows.size() > limit ? rows.get(limit - 1).getKey().toString() : null);
    }

    long queued(Owner owner) {
        return count("status = 'queued' and owner = ?", owner.digest());
    }

    /** Gives the job to an attempt, unless a later one has had it. The try is counted now, in case the node dies. */
    boolean begin(String id, long attempt) {
        return durably(() -> update(
                        "update job set status = 'running', attempt = ?, tries = tries + 1, started_at = ?, progress = ?"
                                + " where id = ? and attempt < ? and " + OPEN,
                        attempt,
                        now(),
                        json(Attempt.STARTING),
                        id,
                        attempt)
                && takeTurn(id));
    }

    boolean held(String id, long attempt) {
        return count(HELD, id, attempt) > 0;
    }

    boolean report(String id, long attempt, Progress progress) {
        return update("update job set progress = ? where " + HELD, json(progress), id, attempt);
    }

    boolean succeed(String id, long attempt, Progress progress, Document result) {
        return durably(() -> update(
                        "update job set status = 'succeeded', progress = ?, finished_at = ? where " + HELD,
                        json(progress),
                        now(),
                        id,
                        attempt)
                && attach(id, RESULT, result));
    }

    boolean fail(String id, long attempt, Progress progress, Problem problem) {
        return durably(() -> update(
                "update job set status = 'failed', progress = ?, error = ?, finished_at = ? where " + HELD,
                json(progress),
                json(problem),
                now(),
                id,
                attempt));
    }

    /** Fails a job that this attempt will not begin. */
    boolean reject(String id, long attempt, Problem problem) {
        return durably(() -> update(
                "update job set status = 'failed', error = ?, finished_at = ? where id = ? and attempt < ? and " + OPEN,
                json(problem),
                now(),
                id,
                attempt));
    }

    /** Takes a job from its attempt and queues it again. With a {@code refund} the try is not counted. */
    boolean requeue(String id, long attempt, boolean refund) {
        return durably(() -> update(
                "update job set status = 'queued', tries = tries - ?, progress = null, started_at = null where " + HELD,
                refund ? 1 : 0,
                id,
                attempt));
    }

    boolean cancel(String id) {
        return durably(() ->
                update("update job set status = 'cancelled', finished_at = ? where id = ? and " + OPEN, now(), id));
    }

    void erase(String id) {
        durably(() -> update("delete from job where id = ?", id));
    }

    void eraseExpired() {
        update("delete from job where finished_at < ?", now().minus(retention));
    }

    /** An embedded store has one node, so whatever is marked as taken when it starts was left by a dead one. */
    void expireOrphans() {
        if (embedded) {
            update(
                    "update scheduled_tasks set last_heartbeat = ? where picked",
                    Instant.EPOCH.atOffset(ZoneOffset.UTC));
        }
    }

    /** Commits, and returns once the change would survive a power cut. PostgreSQL's commit does so by itself. */
    private boolean durably(BooleanSupplier change) {
        boolean changed = Boolean.TRUE.equals(transaction.execute(status -> {
            if (!embedded) {
                // A node that freezes here must not keep the job's row locked against the others.
                update("set local idle_in_transaction_session_timeout = '10s'");
            }
            return change.getAsBoolean();
        }));
        if (changed && embedded) {
            update("checkpoint sync");
        }
        return changed;
    }

    /** Sends the job's owner to the back of the line that {@link Turns} reads. The database's clock is every node's. */
    private boolean takeTurn(String id) {
        String row = " select owner, current_timestamp from job where id = ?";
        return update(
                embedded
                        ? "merge into turn key (owner)" + row
                        : "insert into turn" + row + " on conflict (owner) do update set taken_at = excluded.taken_at",
                id);
    }

    private boolean attach(String id, String part, Document document) {
        file.requireRoom(document.content().length);
        return update(
                "insert into job_document (job_id, part, format, content) values (?, ?, ?, ?)",
                id,
                part,
                document.format(),
                document.content());
    }

    private boolean update(String statement, @Nullable Object... values) {
        return sql.sql(statement).params(values).update() > 0;
    }

    private long count(String condition, Object... values) {
        return sql.sql("select count(*) from job where " + condition)
                .params(values)
                .query(Long.class)
                .single();
    }

    private Optional<Job> select(String condition, Object... values) {
        return sql.sql("select * from job where " + condition)
                .params(values)
                .query((row, n) -> job(row))
                .optional();
    }

    private Job job(ResultSet row) throws SQLException {
        String progress = row.getString("progress");
        String error = row.getString("error");
        Instant finished = instant(row, "finished_at");
        return new Job(
                row.getString("id"),
                row.getString("kind"),
                JobStatus.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
                progress == null ? Progress.QUEUED : mapper.readValue(progress, Progress.class),
                row.getInt("tries"),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                instant(row, "started_at"),
                finished,
                finished == null ? null : finished.plus(retention),
                error == null ? null : mapper.readValue(error, Problem.class));
    }

    private String json(Object value) {
        return mapper.writeValueAsString(value);
    }

    private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS);
    }
}
