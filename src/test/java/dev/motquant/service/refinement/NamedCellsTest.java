package dev.motquant.service.refinement;

import static dev.motquant.service.refinement.Asked.bounds;
import static dev.motquant.service.refinement.Asked.value;
import static dev.motquant.support.Audit.EVERYTHING;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.support.Audit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Requests that name their discretisation: what is said of it, and what splitting its cells cures. */
class NamedCellsTest {

    private static final String ATOMS = marginals(atomAtZero(0.5, 1), atomAtZero(0.3, 2));

    @Test
    void theBoundIsThatOfTheAtomsAndSaysSo() {
        JsonNode answer = bounds(Asked.YEARS, "payoff: 'abs(y - x)', cells: 50");

        assertThat(value(answer, "lower")).isCloseTo(7.499, within(5e-4));
        assertThat(answer.at("/lower/error").isNull()).isTrue();
        assertThat(answer.at("/summary/text").asString()).contains("exact for 50 and 2,", "not for the laws");
        assertThat(answer.get("warnings")).isEmpty();
    }

    @Test
    void discreteLawsHaveNoError() {
        JsonNode answer = bounds(marginals(discrete(90, 110), discrete(70, 100, 130)), "payoff: 'y > x'");

        assertThat(answer.at("/upper/error").asDouble(-1)).isZero();
        assertThat(answer.at("/summary/text").asString()).endsWith("exact for the laws as given.");
    }

    @Test
    void smearedJumpsAndAtomsAndInfiniteMeansAreWarnedOf() {
        JsonNode smeared = bounds(ATOMS, "payoff: 'y > 0', cells: 20").get("warnings");

        assertThat(smeared.get(0).asString()).contains("jumps at 0 on date 2", "0.35 under the law");
        assertThat(smeared.get(1).asString()).contains("date 1 has an atom of 0.5 at 0");
        assertThat(bounds(Asked.YEARS, "payoff: 'y > 1.1 * x', cells: 8")
                        .at("/warnings/0")
                        .asString())
                .contains("moves with an earlier price");
        assertThat(bounds(Asked.YEARS, "payoff: 'exp(y / 100)', cells: 8")
                        .at("/warnings/0")
                        .asString())
                .contains("no finite mean");
    }

    @ParameterizedTest
    @CsvSource({
        "martingale, y > 0, 0.35",
        "martingale, x > 0, 0.25",
        "u, y >= 0, 0.65",
        "u, x > 0.3, 0.175",
        "martingale, y > 0.3, 0.2975"
    })
    void splitCellsSeeAtomsAndJumps(String method, String payoff, double price) {
        JsonNode answer = bounds(
                ATOMS, "payoff: '" + payoff + "', cells: 20, method: '" + method + "', split: ['atoms', 'payoff']");

        assertThat(value(answer, "lower")).isCloseTo(price, within(1e-9));
        assertThat(answer.get("warnings")).isEmpty();
    }

    @Test
    void massThatCanStayPutMakesTheStraddleAccurate() {
        JsonNode answer = bounds(Asked.YEARS, "payoff: 'abs(y - x)', cells: 50, split: ['stay']", EVERYTHING);
        JsonNode still =
                bounds(marginals(uniform(-1, 1), uniform(-2, 2)), "payoff: 'y == x', cells: 7, split: ['stay']");

        assertThat(value(answer, "lower")).isCloseTo(7.2034, withinPercentage(0.2));
        assertThat(value(still, "upper")).isCloseTo(0.5, within(1e-9));
        Audit.check(answer, (x, y) -> Math.abs(y[0] - x[0]));
    }

    @Test
    void stayingTakesTwoDatesOnTheLine() {
        JsonNode answer =
                bounds(marginals(uniform(-1, 1), uniform(-2, 2), uniform(-3, 3)), "payoff: 'y', split: ['stay']");

        assertThat(answer.at("/errors/0/pointer").asString()).isEqualTo("/split");
    }

    private static String atomAtZero(double mass, double width) {
        return "{type: 'mixture', weights: [" + mass + ", " + (1 - mass) + "], components: [" + discrete(0) + ", "
                + uniform(-width, width) + "]}";
    }
}
