package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.motquant.support.Client;
import dev.motquant.support.Node;
import dev.motquant.support.ReferenceCase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The reference values, over HTTP from the packaged jar. */
class ReferenceCasesIT {

    private static Node node;
    private static Client http;

    @BeforeAll
    static void start(@TempDir Path data) {
        // It has the default collector. The cases are too brief to repay the optimising JIT.
        node = Node.launch(List.of("-Xmx2g", "-XX:TieredStopAtLevel=1"), data).awaitReady();
        http = node.http();
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @TestFactory
    List<DynamicTest> generatedCases() {
        return tests(ReferenceCase.generated());
    }

    @TestFactory
    List<DynamicTest> sharedCases() {
        List<ReferenceCase> cases = ReferenceCase.shared();
        assumeTrue(!cases.isEmpty(), "../shared/cases is absent");
        return tests(cases);
    }

    @Test
    void theJarHoldsSwaggerUiAndTheExamples() {
        JsonNode examples = http.get("/v3/api-docs")
                .ok()
                .at("/paths/~1v1~1bounds/post/requestBody/content/application~1json/examples");

        assertThat(examples.propertyNames()).contains("a-first-bound");
        assertThat(http.get("/swagger-ui/index.html").status()).isEqualTo(200);
    }

    private static List<DynamicTest> tests(List<ReferenceCase> cases) {
        return cases.stream()
                .map(each -> dynamicTest(each.name(), () -> check(each.request(), each.expected())))
                .toList();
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
