package dev.motquant.api;

import static dev.motquant.support.Paper.EXAMPLE_1;
import static dev.motquant.support.Paper.EXAMPLE_2;
import static dev.motquant.support.Paper.EXAMPLE_3;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.motquant.support.Client;
import dev.motquant.support.Node;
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
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The reference values, over HTTP from the packaged jar. Where no source is named, they are those of the plain LP. */
class ReferenceCasesIT {

    private static final Path CASES = Path.of("..", "shared", "cases");
    private static final String BOTH = "bound: 'both'";
    private static final String STRADDLE = "payoff: 'abs(y - x)', " + BOTH;
    private static final String BLACK_SCHOLES = marginals(lognormal(1, 0.2), lognormal(1, 0.3))
            + ", coupling: {type: 'scaling'}, partitions: [{type: 'quantile'}, {type: 'quantile'}], cells: 50";
    private static final String SQUARES = marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]"));

    private static Node node;
    private static Client http;

    @BeforeAll
    static void start(@TempDir Path data) {
        node = Node.launch(List.of("-Xmx2g"), data).awaitReady();
        http = new Client(node.uri("/").getPort());
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @TestFactory
    List<DynamicTest> generatedCases() {
        return List.of(
                row("Example 1, n = 5", "lower: 0.9970974999", EXAMPLE_1, "cells: 5"),
                row("Example 1, n = 20", "lower: 1.000205029", EXAMPLE_1, "cells: 20"),
                row("Example 1, n = 100", "lower: 1.000007932", EXAMPLE_1, "cells: 100"),
                row("Example 1, n = 200", "lower: 1.000001984", EXAMPLE_1, "cells: 200"),
                row("Example 2, n = 10", "lower: 0.9679211852", EXAMPLE_2, "cells: 10"),
                row("Example 2, n = 20", "lower: 0.989602768", EXAMPLE_2, "cells: 20"),
                row("Example 2, n = 20, dense", "lower: 0.989602768", EXAMPLE_2, "cells: 20, solver: 'dense'"),
                row("Example 2, n = 50", "lower: 0.9993130508", EXAMPLE_2, "cells: 50"),
                row("Example 2, n = 100", "lower: 1.001737887", EXAMPLE_2, "cells: 100"),
                row("Example 3, by Jensen's inequality", "lower: 2", EXAMPLE_3),
                row("uniform straddle", "lower: 0.5937679718, upper: 0.9999937397", EXAMPLE_1, STRADDLE, "cells: 200"),
                row(
                        "normal variance",
                        "lower: 0.9961108237, upper: 0.9961108237",
                        EXAMPLE_2,
                        BOTH,
                        "cells: 50, payoff: '(y - x)^2'"),
                row("lognormal straddle", "lower: 0.08976026556, upper: 0.2210968265", BLACK_SCHOLES, STRADDLE),
                row(
                        "lognormal digital",
                        "lower: 0.02918270804, upper: 0.6809717092",
                        BLACK_SCHOLES,
                        "payoff: 'if(y > 1.1 * x, 1, 0)'"),
                row(
                        "best of two",
                        "lower: 0.4813202673, upper: 0.8895055261",
                        EXAMPLE_1,
                        SQUARES,
                        BOTH,
                        "cells: 10, payoff: 'max(y1 - x1, y2 - x2, 0)'"),
                row(
                        "mot-pricing's gallery",
                        "lower: 0.6087236358, upper: 0.9975",
                        STRADDLE,
                        marginals(discrete(grid(1, 3, 20)), discrete(grid(0, 4, 20)))),
                row(
                        "Neufeld and Sester",
                        "lower: 1.749137295, upper: 2.622",
                        STRADDLE,
                        marginals(discrete(grid(8, 12, 20)), discrete(grid(5, 15, 20)))));
    }

    @TestFactory
    List<DynamicTest> sharedCases() throws IOException {
        assumeTrue(Files.isDirectory(CASES), CASES + " is absent");
        try (Stream<Path> files = Files.list(CASES)) {
            return files.sorted()
                    .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                        JsonNode reference = JsonMapper.shared().readTree(file);
                        check(reference.path("request").toString(), reference.path("expect"));
                    }))
                    .toList();
        }
    }

    @Test
    void theJarHoldsSwaggerUiAndTheExamples() {
        JsonNode examples = http.get("/v3/api-docs")
                .ok()
                .at("/paths/~1v1~1bounds/post/requestBody/content/application~1json/examples");

        assertThat(examples.propertyNames()).contains("a-first-bound");
        assertThat(http.get("/swagger-ui/index.html").status()).isEqualTo(200);
    }

    private static DynamicTest row(String name, String expected, String... request) {
        return dynamicTest(name, () -> check(json(request), JsonMapper.shared().readTree(json(expected))));
    }

    private static void check(String request, JsonNode expected) {
        JsonNode result = http.compute("/v1/bounds", request).ok();

        assertThat(expected.propertyNames()).containsAnyOf("lower", "upper");
        for (String side : List.of("lower", "upper")) {
            if (expected.has(side)) {
                double value = expected.get(side).asDouble();
                double tolerance = expected.path("tolerance").asDouble(1e-7 * Math.max(1, value));
                assertThat(result.path(side).path("value").asDouble()).as(side).isCloseTo(value, within(tolerance));
                assertThat(result.path(side).path("gap").asDouble()).isLessThanOrEqualTo(1e-8);
            }
        }
    }
}
