package dev.motquant.job;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SLOW;
import static dev.motquant.support.PaperExample.SMALL;
import static dev.motquant.support.PaperExample.VERY_SLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import dev.motquant.support.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Two packaged jars that share a queue on PostgreSQL. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(1)
class TwoNodesIT {

    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final List<Node> NODES = new ArrayList<>();

    @TempDir
    static Path dataDir;

    private static Postgres postgres;

    @BeforeAll
    static void startPostgres() {
        postgres = Postgres.start();
    }

    /** The first two start together, and so race to migrate the empty database. */
    @BeforeEach
    void replaceTheDead() {
        while (NODES.size() < 2) {
            NODES.add(Node.launch(Node.LIGHT, dataDir, postgres.settings("--motquant.jobs.heartbeat=1s")));
        }
        NODES.forEach(Node::awaitReady);
    }

    @AfterAll
    static void stopAll() throws IOException {
        NODES.forEach(Node::close);
        postgres.close();
    }

    @Test
    void theOtherNodeFinishesAJobWhoseNodeDiesRightAfterThe202() {
        String id = jobs(NODES.get(0)).submit(ROUTE, SMALL.json());

        NODES.remove(0).close();

        SMALL.check(jobs(NODES.get(0)).awaitResult(id));
        assertOneResult(id);
    }

    @Test
    void theOtherNodeFinishesAJobWhoseNodeDiesInMidSolve() {
        String id = jobs(NODES.get(0)).submit(ROUTE, SLOW.json());
        Node solving = awaitSolving(id);

        solving.close();
        NODES.remove(solving);

        JobClient survivor = jobs(NODES.get(0));
        SLOW.check(survivor.awaitResult(id));
        assertThat(survivor.job(id).path("tries").asInt()).isEqualTo(2);
        assertOneResult(id);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no signal that freezes a process.")
    void aNodeThatWasTakenForDeadCannotAddASecondResult() throws Exception {
        String id = jobs(NODES.get(0)).submit(ROUTE, SLOW.json());
        Node frozen = awaitSolving(id);
        JobClient other = jobs(otherThan(frozen));

        String result;
        signal(frozen, "STOP");
        try {
            SLOW.check(other.awaitResult(id));
            result = other.awaitResult(id).body();
        } finally {
            signal(frozen, "CONT");
        }

        awaitLog(frozen, "Job " + id + " stopped");
        assertThat(jobs(frozen).awaitResult(id).body()).isEqualTo(result);
        assertOneResult(id);
    }

    @Test
    void deleteOnOneNodeStopsHighsOnTheOther() {
        String id = jobs(NODES.get(0)).submit(ROUTE, VERY_SLOW.json());
        Node solving = awaitSolving(id);

        jobs(otherThan(solving)).delete("/" + id).ok();

        awaitLog(solving, "Job " + id + " stopped");
        jobs(solving).awaitResult(id).refused(Code.JOB_CANCELLED, "");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void withoutItsStoreANodeIsNotReadyButStillAnswersDirectly() throws IOException {
        Node node = NODES.get(0);

        postgres.close();

        await().atMost(PATIENCE)
                .until(() -> node.http().get("/actuator/health/readiness").status() == 503);
        node.http().get("/actuator/health/liveness").ok();
        SMALL.check(node.http().post(ROUTE, SMALL.json()));
        node.http().post(ROUTE, SMALL.json(), "Prefer", "respond-async").refused(Code.STORE_UNAVAILABLE, "");
    }

    private static JobClient jobs(Node node) {
        return new JobClient(node.http());
    }

    private static Node otherThan(Node node) {
        return NODES.get(1 - NODES.indexOf(node));
    }

    private static Node awaitSolving(String id) {
        jobs(NODES.get(1)).awaitPhase(id, "solving");
        Optional<Node> solving = NODES.stream()
                .filter(node -> node.log().contains("Job " + id + " (bounds) is running"))
                .findAny();
        return solving.orElseThrow();
    }

    private static void awaitLog(Node node, String line) {
        await().atMost(PATIENCE).until(() -> node.log().contains(line));
    }

    /** Once the job has left the queue, no attempt is left that could write. */
    private static void assertOneResult(String id) {
        await().atMost(PATIENCE).until(() -> count("scheduled_tasks where task_instance = ?", id) == 0);
        assertThat(count("job_document where part = 'result' and job_id = ?", id))
                .isEqualTo(1);
        assertThat(NODES)
                .filteredOn(node -> node.log().contains("Job " + id + " succeeded"))
                .hasSizeLessThan(2);
    }

    private static long count(String rows, String id) {
        return postgres.sql()
                .sql("select count(*) from " + rows)
                .param(id)
                .query(Long.class)
                .single();
    }

    private static void signal(Node node, String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + node.pid())
                        .start()
                        .waitFor())
                .isZero();
    }
}
