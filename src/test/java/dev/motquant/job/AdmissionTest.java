package dev.motquant.job;

import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.Reply;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Of the service's 1,000 MB, jobs have 500, direct requests 220 and small ones 30. */
class AdmissionTest extends ErrandTest {

    @Test
    void sizeDecidesBetweenAnAnswerAndAJob() {
        assertThat(post(Errand.of(RETURN).sized(10_000_000, 220, 220)).status()).isEqualTo(200);
        assertThat(alice.get("").ok().path("jobs")).isEmpty();

        assertThat(post(Errand.of(RETURN).sized(10_000_001, 0, 0)).status()).isEqualTo(202);
        assertThat(post(Errand.of(RETURN).sized(1, 221, 0)).status()).isEqualTo(202);
        assertThat(post(Errand.of(RETURN).sized(1, 0, 221)).status()).isEqualTo(202);
    }

    @Test
    void workThatCanNeverFitIsToldItsSizeAndTheLimit() {
        JsonNode heap = post(Errand.of(RETURN).sized(1, 501, 0)).refused(Code.LIMIT_EXCEEDED, "");
        JsonNode outside = post(Errand.of(RETURN).sized(1, 0, 600)).refused(Code.LIMIT_EXCEEDED, "");

        assertThat(heap.path("size").asLong()).isEqualTo(501L << 20);
        assertThat(heap.path("limit").asLong()).isEqualTo(500L << 20);
        assertThat(heap.path("detail").asString()).contains("501 MB", "500 MB", "-Xmx", "1152MB");
        assertThat(outside.path("detail").asString()).contains("600 MB", "Outside the heap", "1,408 MB");
        alice.awaitResult(submit(Errand.of(RETURN).sized(1, 500, 500))).ok();
    }

    @Test
    void aJobWaitsForTheMemoryThatAnotherHolds() {
        Errand first = Errand.of(WAIT).sized(1, 300, 0);
        start(first);

        String second = submit(Errand.of(RETURN).sized(1, 300, 0));

        await().until(() -> SERVICE.gauge("motquant.lane.waiting", "jobs") == 1);
        assertThat(alice.status(second)).isEqualTo("queued");
        first.release();
        alice.awaitResult(second).ok();
    }

    @Test
    void aFullQueueRefusesOnlyNewJobsOfThatKey() {
        start(Errand.of(WAIT));
        start(Errand.of(WAIT));
        String[] headers = {"Prefer", "respond-async", "Idempotency-Key", "kept"};
        String kept = Errand.of(RETURN).json();
        JsonNode accepted = alice.post(ROUTE, kept, headers).json();
        for (int i = 0; i < 3; i++) {
            submit(Errand.of(RETURN));
        }

        Reply full = alice.post(ROUTE, Errand.of(RETURN).json(), "Prefer", "respond-async");

        full.refused(Code.BUSY, "");
        assertThat(full.header("Retry-After")).isEqualTo("5");
        assertThat(alice.post(ROUTE, kept, headers).json()).isEqualTo(accepted);
        bob.submit(ROUTE, kept);
        post(Errand.of(RETURN)).ok();
    }

    @Test
    void smallRequestsPassWhileLargerOnesAreTurnedAway() {
        start(Errand.of(WAIT).sized(1, 500, 0));
        Errand large = Errand.of(WAIT).sized(1_000_000, 220, 0);
        CompletableFuture<Reply> answer = inBackground(() -> post(large));
        await().until(large::running);

        post(Errand.of(RETURN).sized(1_000, 10, 0)).ok();
        Reply busy = post(Errand.of(RETURN).sized(1_000_000, 10, 0));

        busy.refused(Code.BUSY, "");
        assertThat(busy.header("Retry-After")).isNotEmpty();
        large.release();
        answer.join().ok();
    }

    @Test
    void aLargeBodyWaitsForRoomWhetherOrNotItDeclaresItsLength() {
        String small = Errand.of(RETURN).json();
        String large = small.replace("errand-", "x".repeat(100_000));

        try (Patient other = new Patient()) {
            SERVICE.bean(Admission.class).admitBody(100L << 20, other);
            alice.post(ROUTE, large).refused(Code.BUSY, "");
            chunked(large).refused(Code.BUSY, "");
            chunked(small).ok();
        }

        alice.post(ROUTE, large).ok();
        chunked(large).ok();
        await().until(() -> SERVICE.gauge("motquant.lane.reserved", "bodies") == 0);
    }

    @Test
    void aBodyTooLargeForItsLaneTakesItsRoomFromTheJobs() {
        try (Patient client = new Patient()) {
            SERVICE.bean(Admission.class).admitBody(101L << 20, client);

            assertThat(SERVICE.gauge("motquant.lane.reserved", "jobs")).isEqualTo(101 << 20);
        }
    }

    @Test
    void storedResultsAreUnpackedAFewAtATime() {
        String id = submit(Errand.of(RETURN));
        alice.awaitResult(id).ok();

        try (Patient other = new Patient()) {
            for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
                SERVICE.bean(Admission.class).admitResult(other);
            }
            alice.get("/" + id + "/result").refused(Code.BUSY, "");
        }
    }

    @Test
    void aDirectRequestIsStoppedAtItsTimeLimit() {
        AdmissionSettings brief = new AdmissionSettings(null, null, Duration.ZERO, Duration.ofMillis(20));
        Admission admission = new Admission(brief, SERVICE.bean(JobSettings.class), new SimpleMeterRegistry());

        assertThatThrownBy(
                        () -> admission.runDirectly(new Errands().prepare(Errand.of(WAIT), any -> {}), new Patient()))
                .isInstanceOfSatisfying(
                        Refusal.class, late -> assertThat(late.code()).isEqualTo(Code.TIME_LIMIT_EXCEEDED))
                .hasMessageContaining("0.02 s");
    }

    private Reply post(Errand errand) {
        return alice.post(ROUTE, errand.json());
    }

    private Reply chunked(String json) {
        return alice.http()
                .send(alice.http()
                        .request(ROUTE, "X-API-Key", alice.key(), "Content-Type", "application/json")
                        .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(json.getBytes(UTF_8)))));
    }

    /** A client that never hangs up. */
    private static final class Patient implements Requester, AutoCloseable {

        private final List<Permit> held = new ArrayList<>();

        @Override
        public Owner owner() {
            return ALICE;
        }

        @Override
        public boolean gone() {
            return false;
        }

        @Override
        public void hold(Permit room) {
            held.add(room);
        }

        @Override
        public void close() {
            held.forEach(Permit::close);
        }
    }
}
