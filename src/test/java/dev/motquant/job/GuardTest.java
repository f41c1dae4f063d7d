package dev.motquant.job;

import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.Client;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Keys, and what an operator sees of the service. */
class GuardTest extends ErrandTest {

    private final Client anyone = SERVICE.http();

    @Test
    void everyRouteOfV1NeedsAKey() {
        Reply bare = anyone.post(ROUTE, Errand.of(RETURN).json());
        bare.refused(Code.UNAUTHORISED, "");
        assertThat(bare.header("WWW-Authenticate")).startsWith("ApiKey");
        assertThat(bare.header("Set-Cookie")).isEmpty();

        for (String wrong : List.of("", ALICE_KEY + "x", Sha256.hex(BOB_KEY), "sha256:" + Sha256.hex(BOB_KEY))) {
            new JobClient(anyone, wrong).get("").refused(Code.UNAUTHORISED, "");
        }
        anyone.get("/v1/nothing").refused(Code.UNAUTHORISED, "");
        anyone.get("/v1//jobs").refused(Code.MALFORMED_REQUEST, "");
        bob.get("").ok();
    }

    @Test
    void eachKeySeesOnlyItsOwnJobs() {
        String running = start(Errand.of(WAIT));
        String finished = submit(Errand.of(RETURN));
        alice.awaitResult(finished).ok();

        assertThat(bob.get("").ok().path("jobs")).isEmpty();
        bob.get("/" + running).refused(Code.NOT_FOUND, "");
        bob.get("/" + finished + "/result").refused(Code.NOT_FOUND, "");
        bob.delete("/" + running + "?purge=true").refused(Code.NOT_FOUND, "");
        assertThat(alice.status(running)).isEqualTo("running");
        assertThat(SERVICE.bean(JdbcClient.class)
                        .sql("select * from job")
                        .query()
                        .listOfRows()
                        .toString())
                .contains(ALICE.digest())
                .doesNotContain(ALICE_KEY);
    }

    @Test
    void swaggerUiIsOpenAndCanSendAKey() {
        JsonNode api = anyone.get("/v3/api-docs").ok();

        assertThat(api.at("/components/securitySchemes/apiKey/name").asString()).isEqualTo("X-API-Key");
        assertThat(api.path("security")).hasToString("[{\"apiKey\":[]}]");
        assertThat(anyone.get("/swagger-ui/index.html").status()).isEqualTo(200);
    }

    @Test
    void readinessCoversTheSolverAndTheStore() {
        JsonNode ready = anyone.get("/actuator/health/readiness").ok();

        assertThat(ready.at("/components/highs/status").asString()).isEqualTo("UP");
        assertThat(ready.at("/components/db/status").asString()).isEqualTo("UP");
        anyone.get("/actuator/health/liveness").ok();
        anyone.get("/actuator/env").refused(Code.NOT_FOUND, "");
    }

    @Test
    void metricsCountJobs() {
        alice.awaitResult(submit(Errand.of(RETURN))).ok();
        start(Errand.of(WAIT));

        await().untilAsserted(
                        () -> assertThat(anyone.get("/actuator/prometheus").body())
                                .contains(
                                        "motquant_jobs{status=\"running\"} 1.0",
                                        "motquant_job_runs_seconds_count{kind=\"errand\",outcome=\"succeeded\"}",
                                        "http_server_requests_seconds_bucket"));
    }

    @Test
    void answersAreZippedOnRequest() {
        assertThat(anyone.get("/v3/api-docs", "Accept-Encoding", "gzip").header("Content-Encoding"))
                .isEqualTo("gzip");
    }

    @Test
    void aRequestKeepsItsIdOnlyIfThatIsSafeToLog() {
        assertThat(anyone.get("/v1/jobs", "X-Request-Id", "desk-7.a_b").header("X-Request-Id"))
                .isEqualTo("desk-7.a_b");
        assertThat(anyone.get("/v1/jobs", "X-Request-Id", "two words").header("X-Request-Id"))
                .hasSize(36);
        assertThat(anyone.get("/actuator/health").header("X-Request-Id")).hasSize(36);
    }
}
