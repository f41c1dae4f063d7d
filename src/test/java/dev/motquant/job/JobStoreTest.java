package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.contract.Job;
import dev.motquant.contract.JobStatus;
import dev.motquant.contract.Problem;
import dev.motquant.contract.Progress;
import dev.motquant.support.InTurn;
import dev.motquant.support.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.unit.DataSize;
import tools.jackson.databind.json.JsonMapper;

/** The rules of the tables, on both databases. */
@InTurn
class JobStoreTest {

    private static final JsonMapper MAPPER = JsonMapper.shared();
    private static final Progress PROGRESS = Attempt.STARTING;

    private static Postgres postgres;
    private static Backend h2;
    private static Backend shared;

    record Backend(StoreGate pool, JobStore store) {

        static Backend open(DataSourceProperties settings, Path dataDir, H2File file) {
            StoreGate pool = new Database().dataSource(settings, dataDir.toString());
            Flyway.configure().dataSource(pool).load().migrate();
            JobSettings jobs = new JobSettings(0, 1, 1, Duration.ofHours(1), Duration.ofDays(7), Duration.ofSeconds(2));
            return new Backend(
                    pool,
                    new JobStore(pool, file, new TransactionTemplate(new JdbcTransactionManager(pool)), MAPPER, jobs));
        }

        String insert(Owner owner, String key) {
            return store.insert(
                            UUID.randomUUID().toString(), owner, key, "kind", Document.of("request", MAPPER), () -> {})
                    .id();
        }

        String begun(long attempt) {
            String id = insert(Owner.ANYONE, null);
            assertThat(store.begin(id, attempt)).isTrue();
            return id;
        }

        Job job(String id) {
            return store.find(id).orElseThrow();
        }

        @Override
        public String toString() {
            return pool.embedded() ? "H2" : "PostgreSQL";
        }
    }

    @BeforeAll
    static void open(@TempDir Path dataDir) {
        postgres = Postgres.start();
        DataSourceProperties settings = new DataSourceProperties();
        h2 = Backend.open(settings, dataDir, new H2File(DataSize.ofBytes(0)));
        settings.setUrl(postgres.url());
        settings.setUsername(postgres.user());
        settings.setPassword(postgres.password());
        shared = Backend.open(settings, dataDir, new H2File(DataSize.ofBytes(0)));
    }

    @AfterAll
    static void close() throws IOException {
        backends().forEach(backend -> backend.pool.close());
        postgres.close();
    }

    static Stream<Backend> backends() {
        return Stream.of(h2, shared);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void anAttemptThatWasOvertakenCanChangeNothing(Backend backend) {
        JobStore store = backend.store;
        String id = backend.begun(2);
        assertThat(store.begin(id, 4)).isTrue();

        assertThat(store.begin(id, 3)).isFalse();
        assertThat(store.held(id, 2)).isFalse();
        assertThat(store.report(id, 2, PROGRESS)).isFalse();
        assertThat(store.requeue(id, 2, true)).isFalse();
        assertThat(store.reject(id, 3, Problem.internal())).isFalse();
        assertThat(store.fail(id, 2, PROGRESS, Problem.internal())).isFalse();
        assertThat(store.succeed(id, 2, PROGRESS, Document.of("stale", MAPPER))).isFalse();

        assertThat(store.succeed(id, 4, PROGRESS, Document.of("fresh", MAPPER))).isTrue();
        assertThat(store.begin(id, 6)).isFalse();
        assertThat(store.document(id, JobStore.RESULT).orElseThrow().read(String.class, MAPPER))
                .isEqualTo("fresh");
    }

    @ParameterizedTest
    @MethodSource("backends")
    void ofACancellationAndAResultExactlyOneWins(Backend backend) {
        for (int round = 0; round < 20; round++) {
            String id = backend.begun(2);
            CompletableFuture<Boolean> cancelled = CompletableFuture.supplyAsync(() -> backend.store.cancel(id));
            boolean succeeded = backend.store.succeed(id, 2, PROGRESS, Document.of("result", MAPPER));

            assertThat(cancelled.join()).isNotEqualTo(succeeded);
            assertThat(backend.job(id).status()).isEqualTo(succeeded ? JobStatus.SUCCEEDED : JobStatus.CANCELLED);
            assertThat(backend.store.document(id, JobStore.RESULT).isPresent()).isEqualTo(succeeded);
        }
    }

    @ParameterizedTest
    @MethodSource("backends")
    void aTryIsRefundedOnlyOnRequestAndOnlyOnce(Backend backend) {
        String id = backend.begun(2);
        backend.store.requeue(id, 2, false);
        backend.store.begin(id, 4);
        backend.store.requeue(id, 4, true);
        backend.store.requeue(id, 4, true);

        assertThat(backend.job(id).tries()).isEqualTo(1);
        assertThat(backend.job(id).status()).isEqualTo(JobStatus.QUEUED);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void aJobThatCannotBeQueuedIsNotStored(Backend backend) {
        Runnable broken = () -> {
            throw new IllegalStateException();
        };

        assertThatThrownBy(
                        () -> backend.store.insert("half", Owner.ANYONE, null, "kind", Document.of("", MAPPER), broken))
                .isInstanceOf(IllegalStateException.class);
        assertThat(backend.store.find("half")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("backends")
    void anIdempotencyKeyIsUniqueToItsOwnerAndListsArePaged(Backend backend) {
        Owner owner = new Owner("one");
        String first = backend.insert(owner, "key");
        backend.insert(new Owner("two"), "key");
        String second = backend.insert(owner, null);

        assertThatThrownBy(() -> backend.insert(owner, "key")).isInstanceOf(DuplicateKeyException.class);
        var page = backend.store.page(owner, JobStatus.QUEUED, Long.MAX_VALUE, 1);
        assertThat(page.jobs()).containsExactly(backend.job(second));
        assertThat(backend.store
                        .page(owner, null, Long.parseLong(page.next()), 1)
                        .jobs())
                .containsExactly(backend.job(first));
    }

    /** One worker, which ends and erases each job before it takes the next. */
    @ParameterizedTest
    @MethodSource("backends")
    void ownersTakeTurnsAndEachKeepsItsOwnOrder(Backend backend) {
        JdbcClient sql = JdbcClient.create(backend.pool);
        for (String id : List.of("a1", "a2", "a3", "a4", "b1", "b2", "c1")) {
            backend.store.insert(
                    id,
                    new Owner(id.substring(0, 1)),
                    null,
                    "kind",
                    Document.of("", MAPPER),
                    () -> sql.sql(
                                    "insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version)"
                                            + " values ('job', ?, current_timestamp, false, 1)")
                            .param(id)
                            .update());
        }
        String due = new Turns(backend.pool).createSelectDueQuery("scheduled_tasks", 1, "", false);

        List<String> order = new ArrayList<>();
        while (order.size() < 7) {
            String next = sql.sql(due)
                    .params(false, OffsetDateTime.now(ZoneOffset.UTC).plusHours(1))
                    .query((row, n) -> row.getString("task_instance"))
                    .single();
            order.add(next);
            backend.store.begin(next, 2);
            backend.store.erase(next);
            sql.sql("delete from scheduled_tasks where task_instance = ?")
                    .param(next)
                    .update();
        }

        assertThat(order).containsExactly("a1", "b1", "c1", "a2", "b2", "a3", "a4");
    }

    @ParameterizedTest
    @MethodSource("backends")
    void retentionCountsFromTheEndOfAJob(Backend backend) {
        String old = backend.begun(2);
        String recent = backend.begun(2);
        String running = backend.begun(2);
        JdbcClient sql = JdbcClient.create(backend.pool);
        backend.store.cancel(old);
        backend.store.cancel(recent);
        sql.sql("update job set created_at = created_at - interval '30' day").update();
        sql.sql("update job set finished_at = finished_at - interval '8' day where id = ?")
                .param(old)
                .update();
        sql.sql("update job set finished_at = finished_at - interval '6' day where id = ?")
                .param(recent)
                .update();

        backend.store.eraseExpired();

        assertThat(backend.store.find(old)).isEmpty();
        assertThat(backend.store.document(old, JobStore.REQUEST)).isEmpty();
        assertThat(backend.store.find(recent)).isPresent();
        assertThat(backend.store.find(running)).isPresent();
    }
}
