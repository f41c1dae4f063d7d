package dev.motquant.job;

import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.JobClient;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What a worker does with a job that has a past. */
class RecoveryTest extends ErrandTest {

    private final JdbcClient sql = SERVICE.bean(JdbcClient.class);

    @Test
    void theLastTryRunsAlone() {
        Errand neighbour = Errand.of(WAIT);
        start(neighbour);

        String suspect = plant(Errand.of(RETURN), "update job set tries = 2 where id = ?");

        await().until(() -> SERVICE.bean(MeterRegistry.class)
                        .get("motquant.lane.waiting")
                        .tag("lane", "jobs")
                        .gauge()
                        .value()
                == 1);
        assertThat(alice.status(suspect)).isEqualTo("queued");
        neighbour.release();
        assertThat(alice.awaitStatus(suspect, "succeeded").path("tries").asInt())
                .isEqualTo(3);
    }

    @Test
    void aJobTooLargeForThisNodeFailsWithItsSize() {
        String id = plant(Errand.of(RETURN).sized(1, 900, 0), "update job set tries = 0 where id = ?");

        assertThat(alice.awaitResult(id)
                        .refused(Code.LIMIT_EXCEEDED, "")
                        .path("size")
                        .asLong())
                .isEqualTo(900L << 20);
    }

    @Test
    void aJobOfALaterReleaseIsLeftForANodeThatCanReadIt() {
        String id = plant(Errand.of(RETURN), "update job_document set format = format + 1 where job_id = ?");

        await().until(() -> sql.sql("select count(*) from scheduled_tasks where task_instance = ? and version > 2")
                        .param(id)
                        .query(Long.class)
                        .single()
                == 1);

        assertThat(alice.status(id)).isEqualTo("queued");
        assertThat(alice.job(id).path("tries").asInt()).isZero();
        sql.sql("delete from scheduled_tasks where task_instance = ? and not picked")
                .param(id)
                .update();
    }

    @Test
    void aFieldOfALaterReleaseIsNeverIgnored() {
        ObjectNode request = JsonMapper.shared().valueToTree(Errand.of(RETURN));

        String id = plant(request.put("novelty", true), "update job set tries = 0 where id = ?");

        alice.awaitResult(id).refused(Code.UNSUPPORTED, "");
    }

    @Test
    void aJobFailsAtItsTimeLimitAndIsErasedAfterItsRetention(@TempDir Path dataDir) {
        try (Service service =
                Service.start(dataDir, "--motquant.jobs.time-limit=200ms", "--motquant.jobs.retention=5s")) {
            JobClient jobs = new JobClient(service.http());
            jobs.get("").ok();
            String id = jobs.submit(ROUTE, Errand.of(WAIT).json());

            assertThat(jobs.awaitStatus(id, "failed").at("/error/code").asString())
                    .isEqualTo("time-limit-exceeded");
            await().until(() -> jobs.get("/" + id).status() == 404);
        }
    }

    /** Stores a job and edits it before any worker can see it. */
    private String plant(Object request, String edit) {
        String id = UUID.randomUUID().toString();
        SERVICE.bean(JobStore.class)
                .insert(id, ALICE, null, "errand", Document.of(request, JsonMapper.shared()), () -> {
                    sql.sql(edit).param(id).update();
                    SERVICE.bean(Workers.class).enqueue(id);
                });
        return id;
    }
}
