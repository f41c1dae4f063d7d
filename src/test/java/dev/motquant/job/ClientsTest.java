package dev.motquant.job;

import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static dev.motquant.support.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.InTurn;
import dev.motquant.support.RawClient;
import dev.motquant.support.Reply;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slow, impatient and greedy clients of one key, on a node that takes its heap for 256 MB and has 18 seats. */
@InTurn
class ClientsTest {

    private static final String ROUTE = "/v1/errands";
    private static final String RUDE = "rude-key";
    private static final String POLITE = "polite-key";

    /** Its answer is 3 MB, far more than the sockets' buffers hold. */
    private static final String LARGE_ANSWER = json("""
            marginals: [{type: 'lognormal', forward: 100, volatility: 0.2, expiry: 1},
                        {type: 'lognormal', forward: 100, volatility: 0.2, expiry: 2}], cells: 200""");

    private static Service service;

    private final List<RawClient> clients = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path data) {
        Awaitility.setDefaultTimeout(Duration.ofMinutes(2));
        service = Service.start(
                data,
                "--motquant.api-keys=" + RUDE + "," + POLITE,
                "--motquant.admission.heap-memory=256MB",
                "--motquant.clients.timeout=2s",
                "--motquant.clients.disk=64MB",
                "--server.tomcat.threads.max=20");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void everythingIsGivenBack() {
        clients.forEach(RawClient::close);
        awaitOpenRequests(0);
        assertThat(service.bean(MeterRegistry.class)
                        .get("motquant.lane.reserved")
                        .gauges())
                .allSatisfy(lane -> assertThat(lane.value()).isZero());
    }

    @Test
    void anAnswerHoldsItsRoomUntilItIsWritten() {
        Errand errand = Errand.of(Errands.Act.LINGER).sized(1_000_000, 40, 0);
        RawClient client = rude().post(ROUTE, errand.json());
        await().until(errand::running);

        assertThat(lane("reserved", "direct")).isEqualTo(40 << 20);
        errand.release();
        client.reply().ok();
    }

    @Test
    void anUnreadAnswerHoldsNoRoomAndItsReaderIsCutOff() {
        RawClient stalled = rude().post("/v1/quantisations", LARGE_ANSWER);
        await().until(stalled::answered);

        assertThat(lane("reserved", "direct")).isZero();
        awaitOpenRequests(0);
        Reply cut = stalled.reply();
        assertThat(cut.body().length()).isLessThan(Integer.parseInt(cut.header("Content-Length")));
    }

    @Test
    void aSlowButSteadyClientIsServedPastTheTimeout() {
        String piece = " ".repeat(4_000);
        String errand = Errand.of(RETURN).json();
        RawClient writer = rude().declare(ROUTE, RawClient.JSON, 30L * piece.length() + errand.length());
        RawClient reader = rude().post("/v1/quantisations", LARGE_ANSWER);

        for (int i = 0; i < 30; i++) {
            writer.send(piece);
            assertThat(!reader.answered() || reader.skip(32_000)).isTrue();
            pause();
        }

        writer.send(errand).reply().ok();
        assertThat(reader.skip(1_500_000)).isTrue();
    }

    /** Each piece comes well within the time-out, so only the rate gives these away. */
    @Test
    void tricklingBodiesKeepNobodyWaitingAndAreTimedOut() {
        RawClient json = rude().declare("/v1/bounds", RawClient.JSON, 4_000_000);
        RawClient form = rude().declare("/v1/chains", "multipart/form-data; boundary=cut", 4_000_000);
        RawClient refused = rude().declare("/v1/bounds", "text/plain", 4_000_000);
        RawClient keyless = connect("wrong").declare("/v1/bounds", RawClient.JSON, 4_000_000);
        awaitOpenRequests(4);

        assertThat(lane("reserved", "bodies")).isZero();
        polite(Errand.of(RETURN).json().replace("errand-", "x".repeat(100_000))).ok();
        await().until(() -> {
            Stream.of(json, form).filter(client -> !client.answered()).forEach(ClientsTest::trickle);
            Stream.of(refused, keyless).forEach(ClientsTest::trickle);
            return openRequests() == 0;
        });
        json.reply().refused(Code.REQUEST_TIMEOUT, "");
        form.reply().refused(Code.REQUEST_TIMEOUT, "");
    }

    @Test
    void workStopsWhenItsClientHangsUpWhetherItRunsOrWaits() {
        Errand running = Errand.of(WAIT).sized(1_000_000, 50, 0);
        RawClient first = rude().post(ROUTE, running.json());
        await().until(running::running);
        RawClient second =
                rude().post(ROUTE, Errand.of(WAIT).sized(1_000_000, 50, 0).json());
        await().until(() -> lane("waiting", "direct") == 1);

        second.close();
        await().atMost(Duration.ofSeconds(15)) // Well short of the 30 s after which it would give up anyway.
                .until(() -> lane("waiting", "direct") == 0);
        assertThat(running.running()).isTrue();
        first.close();
        await().until(() -> !running.running());
    }

    @Test
    void aPipelinedRequestIsNotTakenForAHangUp() {
        Errand first = Errand.of(WAIT);
        Errand second = Errand.of(RETURN);
        RawClient client = rude().post(ROUTE, first.json());
        await().until(first::running);

        client.post(ROUTE, second.json());
        await().during(Duration.ofMillis(600)).until(first::running);
        first.release();

        assertThat(client.reply().ok().path("name").asString()).isEqualTo(first.name());
        assertThat(client.reply().ok().path("name").asString()).isEqualTo(second.name());
    }

    @Test
    void oneKeyGetsHalfTheThreadsAndAnotherIsServedBesideIt() {
        for (int i = 0; i < 9; i++) {
            rude().post(ROUTE, Errand.of(WAIT).json());
        }
        awaitOpenRequests(9);

        Reply tenth = rude().post(ROUTE, Errand.of(RETURN).json()).reply();

        tenth.refused(Code.BUSY, "");
        assertThat(tenth.header("Retry-After")).isNotEmpty();
        polite(Errand.of(RETURN).json()).ok();
        service.http().get("/actuator/health/liveness").ok();
    }

    @Test
    void oneKeyGetsHalfTheDisk() {
        rude().declare(ROUTE, RawClient.JSON, 32 << 20);
        awaitOpenRequests(1);

        rude().post(ROUTE, Errand.of(RETURN).json()).reply().refused(Code.BUSY, "");
        polite(Errand.of(RETURN).json()).ok();
    }

    @ParameterizedTest
    @CsvSource({"'1,', 3500000", "'[1],', 1500000", "'{},', 2300000"})
    void terseJsonThatTheHeapCannotHoldIsRefusedUnparsed(String item, int count) {
        String body = "{\"marginals\": [{\"type\": \"samples\", \"points\": [" + item.repeat(count) + "1]}]}";

        Reply reply = service.http().post("/v1/bounds", body, "X-API-Key", POLITE);

        assertThat(reply.refused(Code.LIMIT_EXCEEDED, "").path("limit").asLong())
                .isEqualTo(128L << 20);
        assertThat(reply.detail()).contains("Reading the body", "-Xmx");
    }

    private RawClient rude() {
        return connect(RUDE);
    }

    private RawClient connect(String key) {
        RawClient client = new RawClient(service.http(), key);
        clients.add(client);
        return client;
    }

    private static Reply polite(String errand) {
        return service.http().post(ROUTE, errand, "X-API-Key", POLITE);
    }

    private static void trickle(RawClient client) {
        try {
            client.send(" ".repeat(10));
        } catch (UncheckedIOException cutOff) {
            // That is what the test waits for.
        }
    }

    private static void pause() {
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }

    private static void awaitOpenRequests(int count) {
        await().pollInterval(Duration.ofMillis(20)).until(() -> openRequests() == count);
    }

    private static double openRequests() {
        return service.bean(MeterRegistry.class)
                .get("motquant.requests.open")
                .gauge()
                .value();
    }

    private static double lane(String gauge, String lane) {
        return service.gauge("motquant.lane." + gauge, lane);
    }
}
