package dev.motquant.job;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.Job;
import dev.motquant.contract.JobStatus;
import dev.motquant.core.Code;
import dev.motquant.service.Calculation;
import dev.motquant.support.InTurn;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Opens a data directory in format 1. It fails if H2's file format, a released migration or a stored record changes in
 * a way that would lose a user's jobs. The cure is a migration or a conversion in {@link Document}, not a new fixture.
 */
@InTurn
class StoredFormatTest {

    private static final List<String> KINDS =
            List.of("bounds", "studies", "quantisations", "convex-order", "chains", "chains-bounds");

    private static Service service;
    private static JobClient client;
    private static Jobs jobs;

    @BeforeAll
    static void open(@TempDir Path dataDir) throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(StoredFormatFixture.file(1)))) {
            Files.copy(file, dataDir.resolve("motquant.mv.db"));
        }
        service = Service.start(dataDir, "--motquant.jobs.retention=36500d");
        client = new JobClient(service.http());
        jobs = service.bean(Jobs.class);
        all().forEach(job -> client.awaitResult(job.id()));
    }

    @AfterAll
    static void close() {
        service.close();
    }

    static List<String> kinds() {
        return KINDS;
    }

    /** Of the last two jobs of a kind, the earlier had succeeded and the later was still queued. */
    @ParameterizedTest
    @MethodSource("kinds")
    void anOldResultOpensAndAnOldRequestRuns(String kind) {
        List<Job> pair = all().filter(job -> job.kind().equals(kind) && job.status() == JobStatus.SUCCEEDED)
                .limit(2)
                .toList();

        assertThat(pair).hasSize(2);
        assertThat(jobs.result(pair.get(1))).hasSameClassAs(jobs.result(pair.get(0)));
        assertThat(client.awaitResult(pair.get(0).id()).ok().propertyNames())
                .containsAll(client.awaitResult(pair.get(1).id()).ok().propertyNames());
        assertThat(jobs.request(pair.get(0))).isEqualTo(jobs.request(pair.get(1)));
    }

    @Test
    void anOldIdempotencyKeyStillFindsItsJobAndValue() {
        String id = client.post(ROUTE, SMALL.json(), StoredFormatFixture.RETRY)
                .json()
                .path("id")
                .asString();

        assertThat(all().map(Job::id)).hasSize(2 * KINDS.size() + 3).endsWith(id);
        SMALL.check(client.awaitResult(id));
    }

    @Test
    void oldFailuresKeepTheirReasons() {
        List<Job> unsuccessful =
                all().filter(job -> job.status() != JobStatus.SUCCEEDED).toList();

        assertThat(unsuccessful).extracting(Job::status).containsExactly(JobStatus.CANCELLED, JobStatus.FAILED);
        assertThat(client.awaitResult(unsuccessful.get(1).id())
                        .json()
                        .path("code")
                        .asString())
                .isEqualTo(Code.NOT_IN_CONVEX_ORDER.slug());
    }

    @Test
    void anOldHedgeCanBeHadAsASheetOfTrades() {
        String id = all().filter(job -> job.kind().equals("chains-bounds"))
                .toList()
                .get(1)
                .id();

        Reply sheet = service.http().get("/v1/jobs/" + id + "/result", "Accept", "text/csv, */*");

        assertThat(sheet.header("Content-Type")).startsWith("text/csv");
        assertThat(sheet.body()).startsWith("bound,expiry").contains("\r\nupper,");
        service.http()
                .get("/v1/jobs/" + id + "/result", "Accept", "text/csv;q=0.5, application/*")
                .ok();
    }

    @Test
    void anOldHedgeSaysWhatToHold() {
        Job old =
                all().filter(job -> job.kind().equals("chains-bounds")).toList().get(1);
        JsonNode result = client.awaitResult(old.id()).ok();
        JsonNode hedge = result.at("/upper/hedge");
        String body = "{\"result\": %s, \"bound\": \"upper\", \"paths\": [[%s]]}"
                .formatted(result, hedge.at("/delta/spots/2"));

        assertThat(result.has("timeline")).isFalse();
        assertThat(service.http().post("/v1/holdings", body).ok().at("/positions/0"))
                .containsExactly(hedge.get("forward"), hedge.at("/delta/positions/2"));
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("examples"), 2)) {
            return files
                    .filter(file -> file.toString().endsWith(".json")
                            && !file.getParent().endsWith("chains-bounds"))
                    .filter(file ->
                            KINDS.contains(file.getParent().getFileName().toString()))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsStoredWithoutLoss(Path example) {
        JsonMapper mapper = service.bean(JsonMapper.class);
        Calculation<?, ?> calculation = service.bean(Calculations.class)
                .find(example.getParent().getFileName().toString())
                .orElseThrow();
        Object request = mapper.readValue(example, calculation.requestType());

        assertThat(Document.of(request, mapper).read(calculation.requestType(), mapper))
                .usingRecursiveComparison()
                .isEqualTo(request);
    }

    private static Stream<Job> all() {
        return jobs.list(Owner.ANYONE, null, Long.MAX_VALUE, 100).jobs().stream();
    }
}
