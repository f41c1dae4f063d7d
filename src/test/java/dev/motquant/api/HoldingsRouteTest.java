package dev.motquant.api;

import static dev.motquant.api.TermSheetRouteTest.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class HoldingsRouteTest extends HttpTest {

    private static final String ROUTE = "/v1/holdings";

    private static final Map<String, String> CLAIMS = Map.of(
            "steps", "'payoff': 'abs(y - x) + abs(s[3] - y)'",
            "touch", "'payoff': '100 * (maxOver(s) >= 5500)', 'dates': ['2026-02-18..2026-12-18/monthly']",
            "put", "'payoff': 'max(5000 - s[t], 0)', 'exercise': [1, 3]");

    private static final Map<String, JsonNode> RESULTS = new ConcurrentHashMap<>();

    private ObjectNode result(String claim) {
        return (ObjectNode) RESULTS.computeIfAbsent(
                        claim,
                        name -> http().compute("/v1/chains/bounds", json(CLAIMS.get(name)))
                                .ok())
                .deepCopy();
    }

    private static String body(JsonNode result, String bound, String paths, String exercised) {
        return "{\"result\": %s, \"bound\": \"%s\", \"paths\": %s, \"exercised\": %s}"
                .formatted(result, bound, paths, exercised);
    }

    @Test
    void listedDeltasAreReadAlsoFromAResultWithNoTimeline() {
        ObjectNode result = result("steps").without(List.of("timeline", "summary"));
        JsonNode hedge = result.at("/upper/hedge");
        String path = "[%s, %s, 5000]".formatted(hedge.at("/delta/spots/3"), hedge.at("/laterDeltas/0/spots/5"));
        JsonNode answer = http().post(ROUTE, body(result, "upper", "[[], [5000], " + path + "]", "null"))
                .ok();
        assertThat(answer.propertyNames()).containsExactly("summary", "positions");
        assertThat(answer.get("positions")).extracting(JsonNode::size).containsExactly(1, 2, 3);
        assertThat(answer.at("/positions/2"))
                .containsExactly(
                        hedge.get("forward"), hedge.at("/delta/positions/3"), hedge.at("/laterDeltas/0/positions/5"));
    }

    @Test
    void manyPathsAreAnsweredAtOnceAndNoPositionLooksAhead() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] paths = Stream.generate(() -> random.doubles(11, 4000, 5600).toArray())
                .limit(20_000)
                .toArray(double[][]::new);
        for (int length = 0; length < 11; length++) {
            paths[length] = Arrays.copyOf(paths[11], length);
        }
        ObjectNode result = result("touch");
        JsonNode positions = http().post(
                        ROUTE, body(result, "upper", JsonMapper.shared().writeValueAsString(paths), "null"))
                .ok()
                .get("positions");
        assertThat(positions).hasSize(20_000);
        assertThat(positions.at("/0/0")).isEqualTo(result.at("/upper/hedge/forward"));
        for (int length = 0; length < 11; length++) {
            assertThat(positions.get(length))
                    .containsExactlyElementsOf(
                            positions.get(11).valueStream().limit(length + 1).toList());
        }
    }

    @Test
    void aLowerBoundSaysWhenItsRuleExercises() {
        String paths = "[[], [6000, 3000], [6000, 3000, 4000], [6000, 3000, 6000]]";
        JsonNode answer =
                http().post(ROUTE, body(result("put"), "lower", paths, "null")).ok();
        assertThat(answer.get("exercised")).hasToString("[-1,-1,2,-1]");
        assertThat(http().post(ROUTE, body(result("put"), "lower", paths, "[-1,-1,2,-1]"))
                        .ok())
                .isEqualTo(answer);
    }

    @Test
    void aJobHasTheSameAnswerAndAReport() {
        JobClient jobs = new JobClient(http());
        String request = body(result("put"), "upper", "[[4000, 4100]]", "[0]");
        String id = jobs.submit(ROUTE, request);
        assertThat(jobs.awaitResult(id).ok())
                .isEqualTo(http().post(ROUTE, request).ok());
        assertThat(http().get("/v1/jobs/" + id + "/report").body()).contains("Holdings of a hedge", "along 1 path.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lower", "upper"})
    void aResultFromAJobHoldsWhatADirectOneDoes(String bound) {
        JobClient jobs = new JobClient(http());
        JsonNode stored = jobs.awaitResult(jobs.submit("/v1/chains/bounds", json(CLAIMS.get("put"))))
                .ok();
        String paths = "[[4000, 4100], [5200]]";
        assertThat(http().post(ROUTE, body(stored, bound, paths, "null")).ok())
                .isEqualTo(http().post(ROUTE, body(result("put"), bound, paths, "null"))
                        .ok());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "steps|upper|[[5000, 1]]|null|INVALID_VALUE|/paths/0/1|on 2026-09-18 is outside the domain",
                "touch|lower|[[], [1e9]]|null|INVALID_VALUE|/paths/1/0|outside the domain",
                "steps|upper|[[5000, 5000, 5000, 5000]]|null|DIMENSION_MISMATCH|/paths/0|the timeline has 3 dates",
                "steps|upper|[5000]|null|MALFORMED_REQUEST|/paths/0|an array",
                "steps|both|[[]]|null|UNKNOWN_TYPE|/bound|lower, upper",
                "steps|upper|[[5000]]|[0]|INVALID_VALUE|/exercised/0|has no",
                "put|upper|[[5000], []]|[0]|DIMENSION_MISMATCH|/exercised|1 entries for 2 paths",
                "put|upper|[[5000, 5000]]|[1]|INVALID_VALUE|/exercised/0|one of 0, 2",
                "put|upper|[[5000, 5000]]|[2]|INVALID_VALUE|/exercised/0|has not reached",
                "put|lower|[[6000]]|[0]|INVALID_VALUE|/exercised/0|gives -1 on this path"
            })
    void anImpossibleHistoryIsRefused(
            String claim, String bound, String paths, String exercised, Code code, String pointer, String cause) {
        Reply reply = http().post(ROUTE, body(result(claim), bound, paths, exercised));
        reply.refused(code, pointer);
        assertThat(reply.detail()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "touch|upper|/upper|null|/bound",
                "touch|upper|/upper/hedge/cash|-1000|/result/upper/value",
                "touch|upper|/upper/hedge/trades/0/strike|1234|/result/upper/hedge/trades/0",
                "touch|upper|/upper/hedge/trades/0/expiry|\"2030-01-01\"|/result/upper/hedge/trades/0",
                "touch|upper|/upper/hedge/resolution|null|/result/upper/hedge",
                "touch|upper|/upper/hedge/resolution|-1|/result/upper/hedge/resolution",
                "touch|upper|/upper/hedge/resolution|2000000000|/result/upper/hedge/resolution",
                "touch|upper|/payoff|\"200 * (maxOver(s) >= 5500)\"|/result/upper/hedge/cash",
                "touch|upper|/timeline/4/forward|5000|/result/timeline/4",
                "touch|upper|/timeline/1/date|\"2026-01-01\"|/result/timeline/1",
                "touch|upper|/timeline/1/fixing|false|/result/timeline",
                "touch|upper|/timeline|null|/result/domain",
                "touch|upper|/domain/4/lower|4500|/result/domain/4",
                "steps|upper|/upper/hedge/delta/spots/1|1e9|/result/upper/hedge/delta",
                "put|lower|/lower/exerciseRule/from|4|/result/lower/exerciseRule"
            })
    void anAlteredResultIsRefused(String claim, String bound, String place, String value, String pointer) {
        ObjectNode result = result(claim);
        JsonPointer at = JsonPointer.compile(place);
        if (result.at(at.head()) instanceof ArrayNode list) {
            list.set(at.last().getMatchingIndex(), JsonMapper.shared().readTree(value));
        } else {
            ((ObjectNode) result.at(at.head()))
                    .set(at.last().getMatchingProperty(), JsonMapper.shared().readTree(value));
        }
        http().post(ROUTE, body(result, bound, "[[5000]]", "null")).refused(Code.INVALID_VALUE, pointer);
    }
}
