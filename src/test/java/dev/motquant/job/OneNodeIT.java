package dev.motquant.job;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SLOW;
import static dev.motquant.support.PaperExample.SMALL;
import static dev.motquant.support.PaperExample.VERY_SLOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The packaged jar on H2, killed and started again on the same data directory. */
@Order(1)
class OneNodeIT {

    private static final String KEY = "a-key-that-no-log-may-show";

    @TempDir
    static Path dataDir;

    private static Node node;
    private static JobClient jobs;

    @BeforeAll
    static void start() {
        node = Node.start(dataDir, "--motquant.api-keys=" + KEY);
        jobs = new JobClient(node.http(), KEY);
    }

    @AfterAll
    static void kill() {
        node.close();
    }

    @Test
    void aJobSurvivesAKillRightAfterIts202() {
        String[] headers = {"Prefer", "respond-async", "Idempotency-Key", "once"};
        String id = jobs.post(ROUTE, SMALL.json(), headers).json().path("id").asString();

        kill();
        start();

        SMALL.check(jobs.awaitResult(id));
        assertThat(jobs.post(ROUTE, SMALL.json(), headers).json()).isEqualTo(jobs.job(id));
    }

    @Test
    void aKillInMidSolveLosesNeitherThatJobNorAnEarlierResult() {
        String earlier = jobs.submit(ROUTE, SMALL.json());
        String result = jobs.awaitResult(earlier).body();
        String id = jobs.submit(ROUTE, SLOW.json());
        jobs.awaitPhase(id, "solving");

        kill();
        start();

        SLOW.check(jobs.awaitResult(id));
        assertThat(jobs.job(id).path("tries").asInt()).isEqualTo(2);
        assertThat(jobs.awaitResult(earlier).body()).isEqualTo(result);
        assertThat(jobs.job(earlier).path("tries").asInt()).isEqualTo(1);
    }

    @Test
    void aJobHasThreeTriesAndAGracefulShutdownCostsNone() {
        String id = jobs.submit(ROUTE, VERY_SLOW.json());
        jobs.awaitPhase(id, "solving");
        node.stop();
        assertThat(node.log()).contains("Job " + id + " stopped").doesNotContain("ERROR");

        for (int tries = 1; tries <= Runner.TRIES; tries++) {
            start();
            int expected = tries;
            JsonNode job = jobs.awaitJob(id, seen -> seen.path("tries").asInt() >= expected && seen.has("startedAt"));
            assertThat(job.path("tries").asInt()).isEqualTo(tries);
            kill();
        }
        start();

        assertThat(jobs.awaitResult(id)
                        .refused(Code.JOB_CRASHED, "")
                        .path("detail")
                        .asString())
                .contains("3 tries");
    }

    @Test
    void aSecondServiceOnTheSameDirectorySaysWhyItCannotStart() {
        try (Node second = Node.launch(Node.LIGHT, dataDir)) {
            assertThat(second.awaitExit()).isNotZero();
            assertThat(second.log())
                    .contains(dataDir + " is in use by another motquant service", "--motquant.data-dir")
                    .doesNotContain("\tat ");
        }
        SMALL.check(jobs.awaitResult(jobs.submit(ROUTE, SMALL.json())));
    }

    @Test
    void keysAndBodiesStayOutOfTheLog() {
        jobs.post(ROUTE, "{\"payoff\": confidential").refused(Code.MALFORMED_REQUEST, "/payoff");
        jobs.post(ROUTE, SMALL.json().replace("abs", "confidential")).refused(Code.PAYOFF_SYNTAX, "/payoff");
        new JobClient(node.http(), "confidential").get("").refused(Code.UNAUTHORISED, "");
        String id = jobs.post(ROUTE, SMALL.json(), "Prefer", "respond-async", "X-Request-Id", "desk-7")
                .json()
                .path("id")
                .asString();
        jobs.awaitResult(id).ok();

        assertThat(node.log())
                .containsPattern("\\[desk-7].*Job " + id)
                .doesNotContain(KEY, "confidential", "abs(y - x)");
    }
}
