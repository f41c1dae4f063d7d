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
import dev.motquant.support.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.RandomStringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The service on H2, whose disk fills and then has room again. */
@ExtendWith(OutputCaptureExtension.class)
@InTurn
class FullDiskTest {

    private static final String ROUTE = "/v1/errands";
    private static final String READINESS = "/actuator/health/readiness";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Test
    void aFullDiskIsReportedOnceAndNoJobIsLost(@TempDir Path dataDir, CapturedOutput log) {
        try (Service service = Service.start(dataDir, "--spring.datasource.url=" + FaultyDisk.url(dataDir))) {
            Client http = service.http();
            JobClient jobs = new JobClient(http);
            Errand slow = Errand.of(WAIT);
            String running = jobs.submit(ROUTE, slow.json());
            jobs.awaitPhase(running, "solving");

            FaultyDisk.setFull(true);
            List<String> accepted = submitUntilRefused(jobs);

            await().atMost(PATIENCE).until(() -> http.get(READINESS).status() == 503);
            slow.release();
            await().atMost(PATIENCE).until(() -> log.getAll().contains("Job " + running + " waits for the store"));
            int logged = log.length();
            assertThat(jobs.get("")
                            .refused(Code.STORE_UNAVAILABLE, "")
                            .path("detail")
                            .asString())
                    .contains("disk may be full");
            assertThat(http.get("/actuator/prometheus").body()).contains("motquant_store_up 0.0");
            http.get("/actuator/health/liveness").ok();
            http.post(ROUTE, Errand.of(RETURN).json()).ok();
            await().during(Duration.ofSeconds(1))
                    .atMost(PATIENCE)
                    .until(() -> http.get(READINESS).status() == 503);
            assertThat(log.length() - logged).as("bytes logged meanwhile").isLessThan(1000);

            FaultyDisk.setFull(false);

            await().atMost(PATIENCE).until(() -> http.get(READINESS).status() == 200);
            assertThat(jobs.awaitStatus(running, "succeeded").path("tries").asInt())
                    .isEqualTo(1);
            accepted.add(jobs.submit(ROUTE, Errand.of(RETURN).json()));
            accepted.forEach(id -> jobs.awaitResult(id).ok());
            assertThat(log.getAll()).containsOnlyOnce("Jobs wait until it is back");
        } finally {
            FaultyDisk.setFull(false);
        }
    }

    /** Names that do not compress use up whatever gaps the file has. */
    private static List<String> submitUntilRefused(JobClient jobs) {
        List<String> accepted = new ArrayList<>();
        Random random = new Random(1);
        while (true) {
            String name = RandomStringUtils.random(100_000, 0, 0, true, true, null, random);
            Reply reply = jobs.post(ROUTE, new Errand(name, RETURN, 1, 0, 0).json(), "Prefer", "respond-async");
            if (reply.status() != 202) {
                reply.refused(Code.STORE_UNAVAILABLE, "");
                return accepted;
            }
            accepted.add(reply.json().path("id").asString());
        }
    }
}
