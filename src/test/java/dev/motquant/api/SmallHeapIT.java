package dev.motquant.api;

import static dev.motquant.support.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.motquant.core.Code;
import dev.motquant.support.Form;
import dev.motquant.support.Node;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar with a heap of 512 MB. */
class SmallHeapIT {

    private static final Path EXAMPLES = Path.of("examples");

    private static Node node;

    @BeforeAll
    static void start(@TempDir Path data) {
        node = Node.launch(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), data)
                .awaitReady();
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @TestFactory
    List<DynamicTest> everyExampleRuns() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .map(file -> dynamicTest(file.toString(), () -> run(file).ok()))
                    .toList();
        }
    }

    @Test
    void soDoesTheSampleChain() throws IOException {
        new Form()
                .file("sample.csv", Files.readAllBytes(EXAMPLES.resolve("chains/sample.csv")))
                .post(node.http(), "/v1/chains")
                .ok();
    }

    @Test
    void theToleranceOfItsExampleIsReached() throws IOException {
        assertThat(run(EXAMPLES.resolve("bounds/bracket-to-a-tolerance.json")).ok())
                .extracting(part -> part.at("/bracket/limit").asString(""))
                .containsOnly("");
    }

    @Test
    void tooManyCellsAreToldHowManyFitAndWhatHeapWouldDo() {
        Reply reply = node.http().post("/v1/bounds", json("""
                marginals: [{type: 'normal', mean: 0, variance: 1}, {type: 'normal', mean: 0, variance: 2}],
                payoff: 'abs(y - x)', cells: 400"""));

        assertThat(reply.refused(Code.LIMIT_EXCEEDED, "/cells").path("cells").asInt())
                .isBetween(250, 300);
        assertThat(reply.detail()).containsPattern("-Xmx1\\d{3}m");
    }

    private static Reply run(Path file) throws IOException {
        String route = file.getParent().getFileName().toString().replace("chains-", "chains/");
        return node.http().compute("/v1/" + route, Files.readString(file));
    }
}
