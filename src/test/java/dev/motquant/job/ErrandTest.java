package dev.motquant.job;

import static org.awaitility.Awaitility.await;

import dev.motquant.job.Errands.Errand;
import dev.motquant.support.InTurn;
import dev.motquant.support.JobClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The base of tests that share one service with two keys, two workers and 1,000 MB of each kind of memory. */
@InTurn
abstract class ErrandTest {

    static final String ROUTE = "/v1/errands";
    static final String ALICE_KEY = "first-key-0123456789";
    static final String BOB_KEY = "second-key-0123456789";
    static final Owner ALICE = new Owner(Sha256.hex(ALICE_KEY));

    static final Service SERVICE = Service.start(
            Path.of("target", "test-data", UUID.randomUUID().toString()),
            "--motquant.api-keys=" + ALICE_KEY + ", sha256:" + Sha256.hex(BOB_KEY),
            "--motquant.admission.heap-memory=1000MB",
            "--motquant.admission.native-memory=1000MB",
            "--motquant.admission.patience=1s",
            "--motquant.jobs.workers=2",
            "--motquant.jobs.queue-size=4");

    static {
        Awaitility.setDefaultTimeout(Duration.ofMinutes(2));
    }

    final JobClient alice = new JobClient(SERVICE.http(), ALICE_KEY);
    final JobClient bob = new JobClient(SERVICE.http(), BOB_KEY);

    @AfterEach
    void eraseEveryJob() {
        SERVICE.bean(JdbcClient.class).sql("delete from job").update();
        Errands.RELEASED.addAll(Errands.RUNNING);
        await().until(Errands.RUNNING::isEmpty);
    }

    String submit(Errand errand) {
        return alice.submit(ROUTE, errand.json());
    }

    /** Submits an errand that waits, and returns once it is running. */
    String start(Errand errand) {
        String id = submit(errand);
        await().until(errand::running);
        return id;
    }

    static void awaitEmptyQueue() {
        await().until(() -> SERVICE.bean(JdbcClient.class)
                        .sql("select count(*) from scheduled_tasks")
                        .query(Long.class)
                        .single()
                == 0);
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }
}
