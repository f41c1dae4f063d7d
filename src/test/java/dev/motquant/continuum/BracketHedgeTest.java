package dev.motquant.continuum;

import static dev.motquant.continuum.Laws.lognormal;
import static dev.motquant.continuum.Laws.normal;
import static dev.motquant.continuum.Laws.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.continuum.Laws.Known;
import dev.motquant.support.HttpTest;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The hedge in a response holds on every path, and costs what the bracket says. */
class BracketHedgeTest extends HttpTest {

    private static final int PATHS = 6_000;

    /** @param ridge y/x along the payoff's kink or jump, where half of the paths are put */
    record Case(Known first, Known second, String payoff, DoubleBinaryOperator pays, double ridge) {
        @Override
        public String toString() {
            return payoff + " from " + first.json();
        }
    }

    static Stream<Case> cases() {
        Known early = lognormal(1, 0.2);
        Known late = lognormal(1, 0.3);
        DoubleBinaryOperator straddle = (x, y) -> Math.abs(y - x);
        DoubleBinaryOperator power = (x, y) -> Math.pow(Math.abs(y - x), 2.3);
        return Stream.of(
                new Case(uniform(-1, 1), uniform(-2, 2), "abs(y - x)", straddle, 1),
                new Case(uniform(-1, 1), Laws.trapezium(), "sqrt(abs(y - x))", (x, y) -> Math.sqrt(Math.abs(y - x)), 1),
                new Case(normal(0, 1), normal(0, 1.5), "abs(y - x)^2.3", power, 1),
                new Case(normal(5, 1), normal(5, 2), "x * y^2 - (y - x)^2", (x, y) -> x * y * y - (y - x) * (y - x), 1),
                new Case(early, late, "abs(y - x)^2.3", power, 1),
                new Case(early, late, "if(y > 1.1 * x, 1, 0)", (x, y) -> y > 1.1 * x ? 1 : 0, 1.1),
                new Case(early, late, "if(y > x, y - x, 0)", (x, y) -> Math.max(y - x, 0), 1),
                new Case(early, late, "abs(y - 1.2 * x) < 1e-4", (x, y) -> Math.abs(y - 1.2 * x) < 1e-4 ? 1 : 0, 1.2),
                new Case(early, late, "y^2 / x - sqrt(x * y)", (x, y) -> y * y / x - Math.sqrt(x * y), 1),
                new Case(early, late, "log(y / x)^2", (x, y) -> Math.pow(Math.log(y / x), 2), 1),
                new Case(
                        early,
                        late,
                        "min(max(y / x - 0.95, 0), 0.2) + (x > 1)",
                        (x, y) -> Math.min(Math.max(y / x - 0.95, 0), 0.2) + (x > 1 ? 1 : 0),
                        0.95),
                new Case(
                        lognormal(100, 0.2),
                        lognormal(105, 0.3),
                        "max(y / x - 1, 0)",
                        (x, y) -> Math.max(y / x - 1, 0),
                        1),
                new Case(lognormal(1e5, 0.2), lognormal(9e4, 0.3), "abs(y - x)", straddle, 1));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void holdsOnEveryPathAndCostsTheOuterEnd(Case given) {
        String drift = given.first.forward() == given.second.forward() ? "none" : "proportional";
        String more = "'cells': 12, 'include': ['bracket'], 'drift': '%s'".formatted(drift);
        JsonNode result = http().compute("/v1/bounds", Laws.request(given.first, given.second, given.payoff, more))
                .ok();
        check(given, result.at("/lower/bracket"), "low", 1);
        check(given, result.at("/upper/bracket"), "high", -1);
    }

    private static void check(Case given, JsonNode bracket, String outer, double sign) {
        assertThat(bracket.has("hedge") && bracket.has("model"))
                .as(bracket.toString())
                .isTrue();
        assertThat(bracket.path("low").asDouble())
                .isLessThanOrEqualTo(bracket.path("high").asDouble());
        ReturnedHedge hedge = new ReturnedHedge(bracket.path("hedge"));
        double cost = hedge.cost(
                (date, strike) ->
                        (date == 1 ? given.first : given.second).call().applyAsDouble(strike),
                given.first.forward(),
                given.second.forward());
        assertThat(bracket.path(outer).asDouble()).isCloseTo(cost, within(1e-9 * Math.max(1, Math.abs(cost))));

        Random random = new Random(7);
        for (int path = 0; path < PATHS; path++) {
            double x = given.first.draw().applyAsDouble(random);
            double y = path % 2 == 0
                    ? given.second.draw().applyAsDouble(random)
                    : given.ridge * x * (1 + (random.nextInt(3) - 1) * Math.pow(10, -1 - 8 * random.nextDouble()));
            ReturnedHedge.Payment paid = hedge.pays(x, y);
            double slack = sign * (given.pays.applyAsDouble(x, y) - paid.value());
            if (!(slack >= -1e-13 * paid.size())) {
                throw new AssertionError("The %s end fails by %s at (%s, %s)".formatted(outer, -slack, x, y));
            }
        }
    }

    /** E[S^p; S > K] = exp(p(p − 1)σ²/2)·N(−z + pσ) for a lognormal of forward 1, with z the score of K. */
    @Test
    void pricesItsTailClaimsFromAbove() {
        String request =
                Laws.request(lognormal(1, 0.2), lognormal(1, 0.3), "(y - x)^2", "'cells': 10, 'include': ['bracket']");
        JsonNode tails = http().compute("/v1/bounds", request).ok().at("/upper/bracket/hedge/tails");
        assertThat(tails).hasSize(2);
        for (JsonNode tail : tails) {
            double deviation = tail.path("date").asInt() == 1 ? 0.2 : 0.3;
            double strike = tail.path("strike").asDouble();
            double[] moments = new double[3];
            for (int p = 0; p < 3; p++) {
                moments[p] = Math.exp(p * (p - 1) * deviation * deviation / 2)
                        * NormalDistribution.of(0, 1)
                                .survivalProbability(Math.log(strike) / deviation + deviation / 2 - p * deviation);
            }
            double exact = (moments[2] - 2 * moments[1] + moments[0]) / Math.pow(strike - 1, 2);
            assertThat(tail.path("power").asDouble()).isEqualTo(2);
            assertThat(tail.path("price").asDouble()).isBetween(exact, 1.5 * exact);
        }
    }
}
