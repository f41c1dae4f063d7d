package dev.motquant.fuzz;

import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Problems at the edge of what rounding allows, each with a value that is known. */
class AwkwardCasesTest {

    @ParameterizedTest
    @ValueSource(strings = {"left-curtain", "right-curtain", "bass", "auto"})
    void oneCellAroundZeroKeepsTheMean(String coupling) {
        assertBounds(
                0,
                0,
                marginals(uniform(0, 0), uniform(-4.165958708106062e-9, 4.165958708106062e-9)),
                "payoff: 'abs(y - x)', cells: 1, coupling: {type: '" + coupling + "'}");
    }

    /** Three cells are 3 × 1, so the second asset stands still. */
    @Test
    void anAssetWithOneCellLeavesARelaxedMartingaleSolvable() {
        assertBounds(
                0,
                0,
                marginals(
                        "{type: 'normal', mean: [0, 0], variance: 7161.864707541603}",
                        "{type: 'normal', mean: [0, 0], variance: 10000}"),
                "payoff: 'abs(y2 - x2) + y1 - x1', cells: 3, martingale: {type: 'relaxed', tolerance: 1e-10}");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void lognormalsAMomentApartAreCoupled(int dates) {
        String[] laws = new String[dates];
        for (int t = 0; t < dates; t++) {
            laws[t] = "{type: 'lognormal', forward: 100, volatility: 0.1, expiry: " + (1 + 2e-9 * t) + "}";
        }
        assertBounds(100, 1e-7, marginals(laws), "payoff: 's[T]', cells: 4, method: 'martingale'");
    }

    /** One martingale prices both slices, though the hull of their densities' calls passes under a quote. */
    @Test
    void quotesOnDifferentStrikesAreNoCalendarArbitrage() {
        String quotes = marginals(
                "{type: 'calls', forward: 1051.9935284652236, strikes: [910.0035319813223, 1026.055230723279,"
                        + " 1052.335070518395, 1141.031283293808], prices: [141.9899964839013, 31.28551457909765,"
                        + " 18.145594681539645, 0]}",
                "{type: 'calls', forward: 1051.9935284652236, strikes: [925.7815987202415, 937.6631882954835,"
                        + " 1081.8726145795024], prices: [126.21192974498214, 114.3303401697402, 3.376822722489667]}");
        assertBounds(
                18.145594681539645 + 3.376822722489667,
                1e-6,
                quotes,
                "payoff: 'max(x - 1052.335070518395, 0) + max(y - 1081.8726145795024, 0)'");
    }

    private static void assertBounds(double value, double room, String... request) {
        JsonNode answer = InProcess.BOUNDS.post(Requests.json(request), Monitor.NONE);
        for (String side : Oracle.SIDES) {
            assertThat(answer.path(side).path("value").asDouble(Double.NaN))
                    .as(answer.toString())
                    .isCloseTo(value, within(room + 1e-9));
        }
    }
}
