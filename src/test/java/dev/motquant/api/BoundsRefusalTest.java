package dev.motquant.api;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.job.Admission;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.support.Audit;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Paper;
import dev.motquant.support.Reply;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BoundsRefusalTest extends HttpTest {

    private static final String GOOD = marginals(discrete(-1, 1), discrete(-2, 0, 2)) + ", payoff: 'abs(y - x)'";
    private static final String LOGNORMALS = marginals(lognormal(1, 0.2), lognormal(1, 0.3));

    @Autowired
    private BoundsService service;

    @Autowired
    private Admission admission;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            marginals: null                                   | MISSING_FIELD      | /marginals
            marginals: []                                     | MISSING_FIELD      | /marginals
            cells: 0                                          | INVALID_VALUE      | /cells
            method: 'dual'                                    | INVALID_VALUE      | /method
            martingale: {type: 'relaxed', tolerance: -1}      | INVALID_VALUE      | /martingale/tolerance
            partitions: [{type: 'same'}, {type: 'same'}, {type: 'same'}] | DIMENSION_MISMATCH | /partitions
            payoff: ''                                        | PAYOFF_SYNTAX      | /payoff
            payoff: 's[3]'                                    | PAYOFF_SYNTAX      | /payoff
            """)
    void anImpossibleValueIsPointedAt(String change, Code code, String pointer) {
        post(change).refused(code, pointer);
    }

    @Test
    void negativeWeights() {
        post(marginals(discrete(0), "{type: 'discrete', points: [-1, 0, 1], weights: [0.6, -0.2, 0.6]}"))
                .refused(Code.INVALID_VALUE, "/marginals/1/weights/1");
    }

    @Test
    void mixedDimensions() {
        post(marginals(discrete(0), "{type: 'discrete', points: [[-1, 0], [1, 0]]}"))
                .refused(Code.DIMENSION_MISMATCH, "/marginals/1");
        post(marginals(discrete(0), "{type: 'discrete', points: [-1, [1, 0]]}"))
                .refused(Code.DIMENSION_MISMATCH, "/marginals/1/points/1");
    }

    @Test
    void aSyntaxErrorHasItsPosition() {
        assertThat(post("payoff: 'abs(y - * x)'")
                        .refused(Code.PAYOFF_SYNTAX, "/payoff")
                        .path("position")
                        .asInt())
                .isEqualTo(9);
    }

    @Test
    void aPayoffThatIsNotFiniteHasItsAtom() {
        JsonNode problem = post("payoff: 'x / y'").refused(Code.PAYOFF_NOT_FINITE, "/payoff");

        assertThat(problem.at("/atoms/1").asInt()).isEqualTo(1);
        assertThat(Audit.table(problem.path("path"))[1]).containsExactly(0);
        assertThat(problem.path("detail").asString()).contains("s[2] = 0");
    }

    @Test
    void unequalMeansSuggestADrift() {
        Reply reply = post(marginals(discrete(99, 101), discrete(90, 114)));

        reply.refused(Code.UNEQUAL_MEANS, "/marginals/1");
        assertThat(reply.detail()).contains("100", "102", "drift");
    }

    @Test
    void meansThatAreNotBothPositiveSuggestNoDriftAndQuoteNoPrices() {
        for (Reply reply : List.of(
                post(marginals(discrete(-1, 1), discrete(-2, 6))), post(marginals(discrete(1, 3), discrete(-8, 6))))) {
            JsonNode problem = reply.refused(Code.UNEQUAL_MEANS, "/marginals/1");
            assertThat(reply.detail()).doesNotContain("drift");
            assertThat(problem.propertyNames()).contains("witness").doesNotContain("earlierPrice", "laterPrice");
        }
    }

    @Test
    void onTheLineTheStrikeIsGivenWhereTheEarlierCallIsDearer() {
        double[][] first = {{-3}, {3}};
        double[][] second = {{-4}, {0}, {4}};

        JsonNode problem = outOfOrder(first, second, "/marginals/1");

        double strike = problem.path("strike").asDouble();
        ConvexWitness call = new ConvexWitness(new double[][] {{0}, {1}}, new double[] {0, -strike});
        assertThat(mean(call, first)).isGreaterThan(mean(call, second));
    }

    @Test
    void inThePlaneTheWitnessSeesWhatNoSingleAssetShows() {
        outOfOrder(new double[][] {{-1, -1}, {1, 1}}, new double[][] {{-2, 2}, {2, -2}}, "/marginals");
    }

    @Test
    void underProportionalDriftTheWitnessReadsPricesScaledToTheFirstForward() {
        JsonNode problem = post(
                        marginals(
                                "{type: 'discrete', points: [[9, 90], [11, 110]]}",
                                "{type: 'discrete', points: [[16, 360], [24, 240]]}"),
                        "payoff: 'y1', drift: 'proportional'")
                .refused(Code.NOT_IN_CONVEX_ORDER, "/marginals");

        assertThat(mean(witness(problem), new double[][] {{9, 90}, {11, 110}}))
                .isGreaterThan(mean(witness(problem), new double[][] {{8, 120}, {12, 80}}));
    }

    @Test
    void longAndDeepPayoffsArePastALimit() {
        post("payoff: 'x" + " + x".repeat(100_000) + "'").refused(Code.LIMIT_EXCEEDED, "/payoff");
        post("payoff: '" + "(".repeat(5000) + "x" + ")".repeat(5000) + "'").refused(Code.LIMIT_EXCEEDED, "/payoff");
    }

    @Test
    void tooManyDatesOrAssets() {
        Limits limits = Limits.defaults();
        String wide = "{type: 'discrete', points: [" + Arrays.toString(new double[limits.assets() + 1]) + "]}";

        post(marginals(Collections.nCopies(limits.dates() + 1, discrete(0)).toArray(String[]::new)))
                .refused(Code.LIMIT_EXCEEDED, "/marginals");
        post(marginals(wide, wide), "payoff: 'y1'").refused(Code.LIMIT_EXCEEDED, "/marginals/0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cells: 2000000000                                                         | /cells
            cells: 900                                                                | /cells
            cells: 300, solver: 'dense'                                               | /solver
            partitions: [{type: 'quantile', cells: 900}, {type: 'same'}]              | /partitions
            """)
    void tooLargeAProblemIsToldTheMostCellsThatFit(String size, String pointer) {
        JsonNode problem = post(LOGNORMALS, size).refused(Code.LIMIT_EXCEEDED, pointer);
        int cells = problem.path("cells").asInt();

        assertThat(problem.path("size").asLong())
                .isGreaterThan(problem.path("limit").asLong());
        assertThat(problem.path("detail").asString()).contains("\"cells\": " + cells);
        BoundsRequest request = request(LOGNORMALS, size);
        assertThat(service.prepare(request.atLevel(cells), admission::requireFit)
                        .workload()
                        .columns())
                .isPositive();
        assertThat(http().post("/v1/bounds", JsonMapper.shared().writeValueAsString(request.atLevel(cells + 1)))
                        .status())
                .isEqualTo(422);
    }

    @Test
    void theLimitsLieAboveWhatUsersBring() {
        long jobHeap = 1L << 30;
        for (BoundsRequest request : new BoundsRequest[] {
            request(Paper.EXAMPLE_2, "cells: 400, bound: 'both'"),
            request(marginals(discrete(grid(-1, 1, 2000)), discrete(grid(-2, 2, 2000))))
        }) {
            assertThat(service.measure(request).heapBytes()).isLessThan(jobHeap);
        }
    }

    /** Asserts that equally weighted points are refused with a witness that is right. */
    private JsonNode outOfOrder(double[][] first, double[][] second, String pointer) {
        JsonNode problem = post(marginals(points(first), points(second)), "payoff: 'y1'")
                .refused(Code.NOT_IN_CONVEX_ORDER, pointer);
        assertThat(mean(witness(problem), first)).isGreaterThan(mean(witness(problem), second));
        return problem;
    }

    private static String points(double[][] points) {
        return "{type: 'discrete', points: " + Arrays.deepToString(points) + "}";
    }

    private static ConvexWitness witness(JsonNode problem) {
        return new ConvexWitness(
                Audit.table(problem.at("/witness/slopes")), Audit.numbers(problem.at("/witness/intercepts")));
    }

    private static double mean(ConvexWitness function, double[][] points) {
        return Arrays.stream(points).mapToDouble(function::at).average().orElseThrow();
    }

    private static BoundsRequest request(String... changes) {
        return JsonMapper.shared().readValue(changed(changes), BoundsRequest.class);
    }

    private Reply post(String... changes) {
        return http().post("/v1/bounds", changed(changes));
    }

    private static String changed(String... changes) {
        return json(GOOD, String.join(", ", changes));
    }
}
