package dev.motquant.job;

import static dev.motquant.job.Errands.Act.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.job.Errands.Errand;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two keys and two workers. {@link JobStoreTest} has the order itself, on both databases. */
class TurnsTest extends ErrandTest {

    @Test
    void aKeyWithNothingRunningGoesBeforeAnotherKeysBacklog() {
        awaitEmptyQueue();
        Errand first = Errand.of(WAIT);
        start(first);
        start(Errand.of(WAIT));
        List<Errand> backlog = Stream.generate(() -> Errand.of(WAIT)).limit(4).toList();
        backlog.forEach(this::submit);
        Errand late = Errand.of(WAIT);
        String id = bob.submit(ROUTE, late.json());
        // A node chooses ahead of time, at each poll.
        await().pollDelay(Workers.POLL.multipliedBy(2))
                .until(() -> bob.status(id).equals("queued"));

        first.release();

        await().until(() -> late.running() || backlog.stream().anyMatch(Errand::running));
        assertThat(late.running()).isTrue();
        late.release();
        await().until(() -> backlog.stream().anyMatch(Errand::running));
        assertThat(backlog).filteredOn(Errand::running).containsExactly(backlog.get(0));
    }
}
