package dev.motquant.api;

import static dev.motquant.support.Audit.EVERYTHING;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.support.Audit;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Paper;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BoundsTest extends HttpTest {

    /** The straddle's bounds between 20 midpoints of [1, 3] and of [0, 4], from the gallery of mot-pricing. */
    private static final double LOWER = 0.6087236358;

    private static final double UPPER = 0.9975;
    private static final String STRADDLE = "payoff: 'abs(y - x)'";

    @ParameterizedTest
    @ValueSource(strings = {"auto", "dense"})
    void publishedBoundsComeWithAPlanAndAHedgeThatPassAnAudit(String solver) {
        JsonNode result = bounds(gallery(1), STRADDLE, EVERYTHING, "solver: '" + solver + "'");

        assertBounds(result, LOWER, UPPER);
        Audit.check(result, BoundsTest::distance);
        assertThat(result.at("/diagnostics/solver/name").asString()).isEqualTo(solver);
        assertThat(result.path("warnings")).isEmpty();
    }

    @Test
    void onlyWhatIsAskedForIsReturned() {
        JsonNode bare = bounds(gallery(1), STRADDLE, "bound: 'upper'");
        JsonNode hedged = bounds(gallery(1), STRADDLE, "bound: 'lower', include: ['hedge']");

        assertThat(bare.propertyNames()).containsExactly("summary", "upper", "diagnostics", "warnings");
        assertThat(bare.path("upper").propertyNames()).containsExactly("value", "error", "gap", "residual");
        assertThat(hedged.path("lower").propertyNames()).containsExactly("value", "error", "gap", "residual", "hedge");
    }

    @Test
    void diagnosticsGiveSizesErrorsAndTheStartingPrice() {
        JsonNode result =
                bounds(Paper.EXAMPLE_1, "cells: 20, payoff: 'abs(y - x)', bound: 'both', include: ['measures']");
        JsonNode diagnostics = result.path("diagnostics");

        int later = result.at("/measures/1/weights").size();
        assertThat(Audit.numbers(diagnostics.path("atoms"))).containsExactly(20, later);
        assertThat(diagnostics.path("columns").asInt()).isEqualTo(20 * later);
        // A uniform law on a cell of width 0.1 lies a quarter of that from its midpoint.
        assertThat(diagnostics.at("/errors/0/distance").asDouble()).isCloseTo(0.025, within(1e-12));
        // The left curtain moves x by 3(x + 1)/2 with probability 1/4, and else by (x + 1)/2.
        assertThat(diagnostics.path("startingPrice").asDouble()).isCloseTo(0.75, within(1e-12));
        assertThat(diagnostics.at("/solver/rounds").asInt()).isPositive();
        assertThat(diagnostics.path("seconds")).hasSize(5).allMatch(seconds -> seconds.asDouble() > 0);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1", "1e5, 1", "1, 1e9", "1e-4, 1e-9", "1e5, 1e9"})
    void resultsDoNotDependOnUnits(double price, double notional) {
        String payoff = "payoff: '" + notional + " * abs(y - x)'";
        double unit = price * notional;

        JsonNode given = bounds(gallery(price), payoff, EVERYTHING);
        JsonNode quantised = bounds(
                marginals(lognormal(price, 0.2), lognormal(price, 0.3)),
                "partitions: [{type: 'quantile'}, {type: 'quantile'}], cells: 50",
                payoff);

        assertBounds(given, LOWER * unit, UPPER * unit);
        Audit.check(given, (x, y) -> notional * Math.abs(y[0] - x[0]));
        assertBounds(quantised, 0.08976026556 * unit, 0.2210968265 * unit);
    }

    @Test
    void unsortedRepeatedAndWeightlessPointsKeepTheirPlaces() {
        JsonNode result = bounds(
                marginals(
                        "{type: 'discrete', points: [1, 50, -1, 1], weights: [0.3, 0, 0.5, 0.2]}",
                        "{type: 'discrete', points: [2, -2, -70, 2], weights: [0.25, 0.5, 0, 0.25]}"),
                STRADDLE,
                EVERYTHING);

        // The only martingale moves 1 with probability 3/4, and else 3.
        assertBounds(result, 1.5, 1.5);
        Audit.check(result, BoundsTest::distance);
        assertThat(result.at("/measures/0/points").toString()).isEqualTo("[[1.0],[50.0],[-1.0],[1.0]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: 'discrete', points: [1, 2, 4]}",
                "{type: 'uniform', lower: 0, upper: 1}",
                "{type: 'normal', mean: 0, variance: 1}"
            })
    void equalMarginalsLeaveThePriceWhereItIs(String law) {
        assertBounds(bounds(marginals(law, law), "payoff: '1 + abs(y - x)'"), 1, 1);
    }

    @Test
    void aPointMassFirstLeavesOneModel() {
        assertBounds(bounds(marginals(discrete(2), discrete(grid(0, 4, 20))), STRADDLE), 1, 1);
        assertBounds(bounds(marginals(discrete(2), uniform(0, 4)), STRADDLE, "cells: 20"), 1, 1);
    }

    @Test
    void singlePrecisionWeightsWork() {
        double[] weights = new double[20];
        Arrays.fill(weights, (double) 0.05f);
        String weighted = ", weights: " + Arrays.toString(weights) + "}";

        JsonNode result = bounds(
                marginals(
                        discrete(grid(1, 3, 20)).replace("}", weighted),
                        discrete(grid(0, 4, 20)).replace("}", weighted)),
                STRADDLE);

        assertBounds(result, LOWER, UPPER);
    }

    @Test
    void meansThatDifferByRoundingAreMatchedWithAWarning() {
        JsonNode result =
                bounds(marginals(discrete(grid(1, 3, 20)), discrete(grid(1e-6, 4 + 1e-6, 20))), STRADDLE, EVERYTHING);

        assertBounds(result, LOWER, UPPER);
        Audit.check(result, BoundsTest::distance);
        assertThat(result.path("warnings")).singleElement().asString().containsPattern("0\\.000001|1E-6|9\\.9+\\d*E-7");
    }

    @Test
    void classicTransportSortsOrReversesTheAtoms() {
        JsonNode result = bounds(
                marginals(discrete(0, 1, 2), discrete(3, 4, 8)),
                "payoff: 'x * y', martingale: {type: 'none'}",
                EVERYTHING);

        // The rearrangement inequality.
        assertBounds(result, (4 + 2 * 3) / 3.0, (4 + 2 * 8) / 3.0);
        Audit.check(result, (x, y) -> x[0] * y[0], Double.POSITIVE_INFINITY);
        assertThat(result.at("/lower/hedge/dynamic")).isEmpty();
    }

    @Test
    void aRelaxedMartingaleSpendsItsTolerance() {
        JsonNode result = bounds(
                marginals(discrete(-1, 1), discrete(-2, 2)),
                "payoff: '3 + x * y', martingale: {type: 'relaxed', tolerance: 0.25}",
                EVERYTHING);

        // E[XY] = 1 + E[X·drift], and |X| = 1.
        assertBounds(result, 3.75, 4.25);
        Audit.check(result, (x, y) -> 3 + x[0] * y[0], 0.25);
    }

    @Test
    void underProportionalDriftThePayoffReadsActualPrices() {
        String marginals = marginals(discrete(grid(50, 150, 20)), discrete(grid(0, 220, 20)));

        JsonNode result = bounds(marginals, "payoff: 'abs(y - 1.1 * x)', drift: 'proportional'", EVERYTHING);

        assertBounds(result, 55 * LOWER, 55 * UPPER);
        Audit.check(result, (x, y) -> Math.abs(y[0] - 1.1 * x[0]));
        assertThat(result.at("/measures/0/points/0/0").asDouble()).isCloseTo(52.5, within(1e-12));
        assertThat(result.at("/diagnostics/forwards/1/0").asDouble()).isCloseTo(110, within(1e-12));
    }

    @Test
    void underProportionalDriftARelaxedToleranceIsInTheLaterPrices() {
        JsonNode result = bounds(
                marginals(discrete(9, 11), discrete(16, 24)),
                "payoff: '(x - 10) * (y - 20)', drift: 'proportional', martingale: {type: 'relaxed', tolerance: 0.5}",
                EVERYTHING);

        assertBounds(result, 1.5, 2.5);
        Audit.check(result, (x, y) -> (x[0] - 10) * (y[0] - 20), 0.5);
    }

    @Test
    void severalAssetsPassAnAuditAndCarryTheStabilityWarning() {
        JsonNode result = bounds(
                marginals(uniform("[1, 10]", "[3, 30]"), uniform("[0, 0]", "[5, 42]")),
                "payoff: 'max(y1 - x1, (y2 - x2) / 10, 0)', drift: 'proportional'",
                "partitions: [{type: 'uniform', cells: 3}, {type: 'uniform', cells: 3}]",
                EVERYTHING);

        Audit.check(result, (x, y) -> Math.max(Math.max(y[0] - x[0], (y[1] - x[1]) / 10), 0));
        assertThat(result.path("warnings"))
                .filteredOn(warning -> warning.asString().contains("stability"))
                .hasSize(1);
    }

    @Test
    void aJobGivesTheSameAnswer() {
        String request = json(gallery(1), STRADDLE, EVERYTHING);

        assertThat(http().compute("/v1/bounds", request, "Prefer", "respond-async")
                        .ok()
                        .path("lower"))
                .isEqualTo(http().post("/v1/bounds", request).ok().path("lower"));
    }

    @Test
    void concurrentRequestsEachGetTheirOwnAnswer() throws Exception {
        List<Callable<JsonNode>> calls = IntStream.rangeClosed(1, 48)
                .<Callable<JsonNode>>mapToObj(
                        n -> () -> bounds(gallery(n), STRADDLE, n % 2 == 0 ? "solver: 'dense'" : ""))
                .toList();
        ExecutorService clients = Executors.newFixedThreadPool(12);
        try {
            List<Future<JsonNode>> results = clients.invokeAll(calls);
            for (int n = 1; n <= results.size(); n++) {
                assertBounds(results.get(n - 1).get(), n * LOWER, n * UPPER);
            }
        } finally {
            clients.shutdown();
        }
    }

    private static double distance(double[] x, double[] y) {
        return Math.abs(y[0] - x[0]);
    }

    private static String gallery(double unit) {
        return marginals(discrete(grid(unit, 3 * unit, 20)), discrete(grid(0, 4 * unit, 20)));
    }

    private JsonNode bounds(String... parts) {
        return http().compute("/v1/bounds", json(parts)).ok();
    }

    private static void assertBounds(JsonNode result, double lower, double upper) {
        assertThat(result.at("/lower/value").asDouble()).isCloseTo(lower, withinPercentage(1e-5));
        assertThat(result.at("/upper/value").asDouble()).isCloseTo(upper, withinPercentage(1e-5));
    }
}
