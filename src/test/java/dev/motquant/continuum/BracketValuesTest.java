package dev.motquant.continuum;

import static dev.motquant.continuum.Laws.lognormal;
import static dev.motquant.continuum.Laws.normal;
import static dev.motquant.continuum.Laws.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.continuum.Laws.Known;
import dev.motquant.support.HttpTest;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Brackets hold the values that are known in closed form. {@code -Dbracket.sizes=all} runs 10 to 200 cells. */
class BracketValuesTest extends HttpTest {

    /** @param digits how far the value itself may be from the truth */
    record Case(Known first, Known second, String payoff, String bound, double value, double digits) {
        @Override
        public String toString() {
            return bound + " " + payoff + " from " + first.json();
        }
    }

    /** The paper's first example: steps of ±1 join the laws, and Jensen's inequality allows nothing cheaper. */
    private static final Case POWER = new Case(uniform(-1, 1), uniform(-2, 2), "abs(y - x)^2.3", "lower", 1, 0);

    private static final Case DEAREST = new Case(uniform(-1, 1), uniform(-2, 2), "abs(y - x)", "upper", 1, 0);

    /** Hobson and Klimmek's coupling, to seven digits. */
    private static final Case CHEAPEST =
            new Case(uniform(-1, 1), uniform(-2, 2), "abs(y - x)", "lower", 0.5931003, 5e-8);

    static Stream<Case> cases() {
        Known early = lognormal(1, 0.2);
        Known late = lognormal(1, 0.3);
        return Stream.of(
                POWER,
                DEAREST,
                CHEAPEST,
                new Case(normal(0, 1), normal(0, 1.5), "(y - x)^2", "both", 1.25, 0),
                new Case(early, late, "(y - x)^2", "both", Math.exp(0.09) - Math.exp(0.04), 1e-15),
                new Case(early, late, "max(y - 1.1, 0)", "both", late.call().applyAsDouble(1.1), 1e-15),
                new Case(uniform(-1, 1), Laws.trapezium(), "abs(y - x)", "lower", 1.0 / 3, 0));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void holdsTheTrueValue(Case known) {
        IntStream sizes = "all".equals(System.getProperty("bracket.sizes"))
                ? IntStream.rangeClosed(10, 200)
                : Arrays.stream(new int[] {10, 11, 23});
        sizes.forEach(cells -> brackets(known, cells).forEach(bracket -> assertHolds(known, bracket)));
    }

    @Test
    void isNarrowAtAHundredCells() {
        assertThat(width(POWER, 100)).isLessThanOrEqualTo(2e-4);
        assertThat(width(DEAREST, 100)).isLessThanOrEqualTo(2e-4);
        assertThat(width(CHEAPEST, 100)).isLessThanOrEqualTo(3e-3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void narrowsFasterThanTheCellsDo(Case known) {
        assertThat(width(known, 40)).isLessThan(Math.max(width(known, 10) / 8, 1e-8));
    }

    private double width(Case known, int cells) {
        JsonNode bracket = brackets(known, cells).findFirst().orElseThrow();
        assertHolds(known, bracket);
        return bracket.path("high").asDouble() - bracket.path("low").asDouble();
    }

    private static void assertHolds(Case known, JsonNode bracket) {
        String ends = bracket.path("cells") + " cells: " + bracket.path("lowReason") + bracket.path("highReason");
        assertThat(bracket.path("low").isNumber() && bracket.path("high").isNumber())
                .as(ends)
                .isTrue();
        assertThat(bracket.path("low").asDouble()).as(ends).isLessThanOrEqualTo(known.value + known.digits);
        assertThat(bracket.path("high").asDouble()).as(ends).isGreaterThanOrEqualTo(known.value - known.digits);
    }

    /** The bracket does not depend on the method, so the quickest is used. */
    private Stream<JsonNode> brackets(Case known, int cells) {
        String more = "'method': 'u', 'cells': %d, 'bound': '%s', 'include': ['bracket']".formatted(cells, known.bound);
        JsonNode result = http().compute("/v1/bounds", Laws.request(known.first, known.second, known.payoff, more))
                .ok();
        return Stream.of("lower", "upper")
                .filter(side -> known.bound.equals("both") || known.bound.equals(side))
                .map(side -> result.required(side).required("bracket"));
    }
}
