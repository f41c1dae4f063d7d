package dev.motquant.job;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.support.Form;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Writes the H2 file that {@link StoredFormatTest} opens. It holds a succeeded and a queued job of every kind, a failed
 * one and a cancelled one. Once a format is released its file stands for what users have, and is never written again.
 */
public final class StoredFormatFixture {

    static final String[] RETRY = {"Prefer", "respond-async", "Idempotency-Key", "fixture"};

    private static final String[] ASYNC = {"Prefer", "respond-async"};
    private static final String LAWS = """
            "marginals": [{"type": "lognormal", "forward": 100, "volatility": 0.2, "expiry": 0.5},
                          {"type": "lognormal", "forward": 100, "volatility": 0.2, "expiry": 1}]""";
    private static final String CROSSED = """
            {"marginals": [{"type": "discrete", "points": [-2, 2]}, {"type": "discrete", "points": [-1, 1]}], "payoff": "x * y"}""";

    private StoredFormatFixture() {}

    static Path file(int format) {
        return Path.of("src", "test", "resources", "stored", "format-" + format + ".mv.db.gz");
    }

    public static void main(String[] args) throws IOException {
        Path dataDir = Files.createTempDirectory(Path.of("target"), "fixture");
        try (Service service = Service.start(dataDir)) {
            JobClient jobs = new JobClient(service.http());
            jobs.awaitResult(id(jobs.post(ROUTE, SMALL.json(), RETRY))).ok();
            jobs.awaitStatus(jobs.submit(ROUTE, CROSSED), "failed");
            oneOfEachKind(jobs).forEach(id -> jobs.awaitResult(id).ok());
            service.bean(Workers.class).stop();
            oneOfEachKind(jobs);
            jobs.delete("/" + jobs.submit(ROUTE, SMALL.json())).ok();
            // So that the queued jobs are due whatever the clock of the machine that opens the file.
            service.bean(JdbcClient.class)
                    .sql("update scheduled_tasks set execution_time = timestamp '2000-01-01 00:00:00'")
                    .update();
        }
        Path file = file(Document.FORMAT);
        Files.createDirectories(file.getParent());
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            Files.copy(dataDir.resolve("motquant.mv.db"), zipped);
        }
    }

    private static List<String> oneOfEachKind(JobClient jobs) throws IOException {
        Form chain = new Form().file("sample.csv", Files.readAllBytes(Path.of("examples/chains/sample.csv")));
        return Stream.of(
                        jobs.post(
                                ROUTE,
                                "{" + LAWS
                                        + ", \"cells\": 5, \"payoff\": \"abs(y - x)\", \"include\": [\"measures\", \"plan\", \"hedge\"]}",
                                ASYNC),
                        jobs.post(
                                "/v1/studies",
                                "{" + LAWS + ", \"levels\": [4, 8, 16], \"payoff\": \"abs(y - x)\"}",
                                ASYNC),
                        jobs.post("/v1/quantisations", "{" + LAWS + ", \"cells\": 5}", ASYNC),
                        jobs.post("/v1/convex-order", CROSSED.replace(", \"payoff\": \"x * y\"", ""), ASYNC),
                        jobs.post(
                                "/v1/chains/bounds",
                                Files.readString(Path.of("examples/chains-bounds/forward-start.json")),
                                ASYNC),
                        chain.post(jobs.http(), "/v1/chains", ASYNC))
                .map(StoredFormatFixture::id)
                .toList();
    }

    private static String id(Reply accepted) {
        assertThat(accepted.status()).as(accepted.body()).isEqualTo(202);
        return accepted.json().path("id").asString();
    }
}
