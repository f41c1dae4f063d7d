package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.motquant.contract.Progress;
import dev.motquant.job.JobStoreTest.Backend;
import dev.motquant.support.InTurn;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.unit.DataSize;

/** The size of H2's file, and what a power cut leaves of it. The tests tell the watch when to look. */
@InTurn
class H2FileTest {

    private static final int MEGABYTE = 1 << 20;

    private final Random random = new Random(1);

    @TempDir
    Path dataDir;

    private H2File file;
    private Backend backend;
    private StoreWatch watch;

    @AfterEach
    void close() {
        FaultyDisk.remember(false);
        watch.destroy();
        backend.pool().close();
    }

    @Test
    void theFileFollowsItsContentsUpAndDown() throws Exception {
        open(DataSize.ofBytes(0));
        List<String> tiny = complete(600, 300);
        assertThat(settledSize()).as("600 tiny jobs").isLessThan(3 * MEGABYTE);

        List<String> large = complete(20, MEGABYTE / 4);
        assertThat(settledSize()).as("10 MB of documents").isBetween(10L * MEGABYTE, 20L * MEGABYTE);

        large.forEach(backend.store()::erase);
        assertThat(settledSize()).as("after their purge").isLessThan(3 * MEGABYTE);
        assertThat(tiny)
                .allMatch(id -> backend.store().document(id, JobStore.RESULT).isPresent());

        for (int i = 0; i < tiny.size(); i++) {
            backend.store().erase(tiny.get(i));
            if (i % 30 == 29) {
                watch.look();
            }
        }
        String last = complete(1, 300).get(0);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(settledSize()).as("one job").isLessThan(MEGABYTE));
        assertThat(backend.store().document(last, JobStore.RESULT)).isPresent();
    }

    /** Reports of progress are not synced, and are written wherever the file has a gap. */
    @Test
    void aPowerCutLosesNoAcceptedJob(@TempDir Path afterwards) throws Exception {
        open(DataSize.ofBytes(0));
        FaultyDisk.remember(true);
        List<String> accepted = new ArrayList<>();
        for (int cut = 0; cut < 25; cut++) {
            accepted.addAll(complete(2, 3000));
            watch.look();
            String running = backend.begun(2);
            accepted.add(running);
            for (int step = 0; step < 20; step++) {
                backend.store().report(running, 2, new Progress("step " + step, null, null, null, Map.of()));
            }

            Files.write(afterwards.resolve(cut + ".mv.db"), FaultyDisk.afterPowerCut(random));

            String url = "jdbc:h2:file:" + afterwards.resolve(Integer.toString(cut)) + ";MAX_COMPACT_TIME=0";
            assertThat(JdbcClient.create(new H2Opener(url, "sa", ""))
                            .sql("select id from job join job_document on job_id = id"
                                    + " where part = 'request' and length(content) > 0 and status <> 'queued'")
                            .query(String.class)
                            .list())
                    .containsExactlyInAnyOrderElementsOf(accepted);
        }
    }

    @Test
    void theReserveTurnsNewJobsAwayAndLeavesTheStoreOpen() throws Exception {
        open(DataSize.ofBytes(dataDir.toFile().getTotalSpace() + 1));

        assertThat(watch.health().getStatus().getCode()).isEqualTo("DOWN");
        assertThatThrownBy(() -> complete(1, 10)).isInstanceOf(H2File.NoRoom.class);
        assertThat(backend.store().queued(Owner.ANYONE)).isZero();
    }

    private void open(DataSize reserve) {
        DataSourceProperties settings = new DataSourceProperties();
        settings.setUrl(FaultyDisk.url(dataDir));
        settings.setUsername("sa");
        file = new H2File(reserve);
        backend = Backend.open(settings, dataDir, file);
        watch = new StoreWatch(backend.pool(), file, new SimpleMeterRegistry());
        watch.look();
    }

    /** Takes jobs through their lives, each with a request and a result of so many bytes. */
    private List<String> complete(int count, int bytes) {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String id = UUID.randomUUID().toString();
            byte[] content = new byte[bytes];
            random.nextBytes(content);
            backend.store().insert(id, Owner.ANYONE, null, "kind", new Document(1, content), () -> {});
            backend.store().begin(id, 2);
            backend.store().succeed(id, 2, Attempt.STARTING, new Document(1, content));
            ids.add(id);
            if (i % 20 == 19) {
                watch.look();
            }
        }
        return ids;
    }

    /** The size after the passes of ten idle seconds. */
    private long settledSize() throws IOException {
        for (int pass = 0; pass < 20; pass++) {
            watch.look();
        }
        return Files.size(dataDir.resolve("motquant.mv.db"));
    }
}
