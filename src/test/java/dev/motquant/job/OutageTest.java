package dev.motquant.job;

import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.Client;
import dev.motquant.support.InTurn;
import dev.motquant.support.JobClient;
import dev.motquant.support.Postgres;
import dev.motquant.support.Relay;
import dev.motquant.support.Relay.State;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A node whose PostgreSQL stops, freezes and comes back. */
@InTurn
class OutageTest {

    private static final String ROUTE = "/v1/errands";
    private static final String READINESS = "/actuator/health/readiness";
    private static final Executor THREADS = task -> new Thread(task).start();

    /** Less than the driver waits for a frozen server, and far less than the submissions would take in turn. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private static Postgres postgres;
    private static Relay relay;
    private static Service service;
    private static Client http;
    private static JobClient jobs;

    @BeforeAll
    static void start(@TempDir Path dataDir) {
        postgres = Postgres.start();
        relay = postgres.relay();
        service = Service.start(dataDir, postgres.through(relay).settings("--motquant.jobs.heartbeat=100ms"));
        http = service.http();
        jobs = new JobClient(http);
    }

    @AfterAll
    static void stop() throws IOException {
        relay.set(State.UP);
        service.close();
        relay.close();
        postgres.close();
    }

    @BeforeEach
    void restore() {
        relay.set(State.UP);
        awaitReadiness(200);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOWN", "FROZEN"})
    void nothingWaitsForALostStoreAndARunningJobKeepsItsTry(State outage) {
        Errand slow = Errand.of(WAIT);
        String running = jobs.submit(ROUTE, slow.json());
        jobs.awaitPhase(running, "solving");

        relay.set(outage);
        List<CompletableFuture<Reply>> submissions = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> jobs.post(ROUTE, Errand.of(RETURN).json(), "Prefer", "respond-async"), THREADS))
                .limit(40)
                .toList();
        slow.release();

        await().atMost(PATIENCE).until(() -> submissions.stream().allMatch(CompletableFuture::isDone));
        submissions.forEach(reply -> reply.join().refused(Code.STORE_UNAVAILABLE, ""));
        awaitReadiness(503);
        assertThat(http.get("/actuator/prometheus").body())
                .contains("motquant_store_up 0.0", "motquant_jobs{status=\"queued\"} NaN", "hikaricp_connections");
        http.get("/actuator/health/liveness").ok();
        http.post(ROUTE, Errand.of(RETURN).json()).ok();

        restore();
        assertThat(jobs.awaitStatus(running, "succeeded").path("tries").asInt()).isEqualTo(1);
    }

    /** The other node is a row that it has taken, with the last heartbeat that it could write before the outage. */
    @Test
    void afterARestartAnotherNodeIsGivenTimeToBeHeardButNotForEver() {
        relay.set(State.DOWN);
        awaitReadiness(503);
        String id = "00000000-0000-0000-0000-000000000001";
        execute(
                "insert into job (id, owner, kind, status, attempt, tries, created_at)"
                        + " values (?, '', 'errand', 'running', 2, 1, now())",
                id);
        execute(
                "insert into scheduled_tasks (task_name, task_instance, execution_time, picked, picked_by,"
                        + " last_heartbeat, version) values ('job', ?, now(), true, 'other', now() - interval '1 minute', 2)",
                id);

        restore();

        await().during(Duration.ofSeconds(1))
                .atMost(PATIENCE)
                .until(() -> jobs.status(id).equals("running"));
        await().atMost(PATIENCE).until(() -> jobs.status(id).equals("queued"));
        jobs.delete("/" + id).ok();
    }

    private static void execute(String statement, String id) {
        postgres.sql().sql(statement).param(id).update();
    }

    private static void awaitReadiness(int status) {
        await().atMost(PATIENCE).until(() -> http.get(READINESS).status() == status);
    }
}
