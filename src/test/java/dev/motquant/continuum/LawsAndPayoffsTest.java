package dev.motquant.continuum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.support.HttpTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Brackets exist for every kind of ordered pair on the line, and those of one problem always overlap. */
class LawsAndPayoffsTest extends HttpTest {

    private static final List<String> SIDES = List.of("lower", "upper");
    private static final String NARROW = Laws.uniform(-1, 1).json();
    private static final String WIDE = Laws.uniform(-2, 2).json();
    private static final String EARLY = Laws.lognormal(1, 0.2).json();
    private static final String LATE = Laws.lognormal(1, 0.3).json();

    record Pair(String name, String first, String second, String payoff) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Pair> pairs() {
        String svi = "{'type': 'svi', 'a': %s, 'b': %s, 'rho': %s, 'm': 0, 'sigma': 0.5, 'forward': 1}";
        String smile = "{'type': 'smile', 'strikes': [80, 90, 100, 110, 120], 'volatilities': [0.26, 0.23, 0.2, 0.19,"
                + " 0.185], 'forward': 100, 'expiry': %s}";
        String calls = "{'type': 'calls', 'strikes': [90, 100, 110], 'prices': %s, 'forward': 100}";
        String mixture = "{'type': 'mixture', 'components': [%s, %s], 'weights': [0.5, 0.5]}";
        return Stream.of(
                new Pair("heavy tails", svi.formatted(0.1, 0.3, 0), svi.formatted(0.2, 0.5, 0), "abs(y - x)"),
                new Pair("a density at zero", smile.formatted(0.5), smile.formatted(1), "max(y / x - 1, 0)"),
                new Pair("calls", calls.formatted("[11, 4, 1]"), calls.formatted("[12.5, 6, 2.3]"), "abs(y - x)"),
                new Pair(
                        "calls that touch at the forward",
                        mixture.formatted(
                                Laws.uniform(-1.5, -0.5).json(),
                                Laws.uniform(0.5, 1.5).json()),
                        WIDE,
                        "abs(y - x)"),
                new Pair(
                        "an atom in a density",
                        mixture.formatted("{'type': 'discrete', 'points': [0]}", NARROW),
                        Laws.normal(0, 1).json(),
                        "abs(y - x)^1.5"),
                new Pair(
                        "far from zero",
                        Laws.normal(1e5, 1).json(),
                        Laws.normal(1e5, 1.5).json(),
                        "abs(y - x)^2.3"),
                new Pair(
                        "tiny prices",
                        Laws.lognormal(1e-4, 0.2).json(),
                        Laws.lognormal(1e-4, 0.3).json(),
                        "abs(y - x)"),
                new Pair(
                        "a pole at the end",
                        Laws.uniform(0.5, 1.5).json(),
                        Laws.uniform(0, 2).json(),
                        "log(y / x)"),
                new Pair(
                        "repaired, so that calls touch at every atom",
                        Laws.normal(0, 1).json(),
                        WIDE,
                        "abs(y - x)"));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void hasBothEndsWhichMeetAsTheCellsGrow(Pair pair) {
        JsonNode coarse = bounds(pair.first, pair.second, pair.payoff, "'repair': true, 'method': 'u', 'cells': 7");
        JsonNode fine = bounds(pair.first, pair.second, pair.payoff, "'repair': true, 'method': 'u', 'cells': 30");
        for (String side : SIDES) {
            assertOverlap(List.of(bracket(coarse, side), bracket(fine, side)));
            assertThat(width(bracket(fine, side)))
                    .as(side)
                    .isLessThan(0.1 * Math.abs(fine.path(side).path("value").asDouble()));
        }
    }

    @Test
    void bracketsFromDifferentSizesAndCouplingsOverlap() {
        Random random = new Random(11);
        List<String> couplings = List.of("auto", "left-curtain", "right-curtain", "bass");
        for (int trial = 0; trial < 9; trial++) {
            double spread = 0.1 + 0.2 * random.nextDouble();
            double later = spread * (1.05 + random.nextDouble());
            List<Laws.Known> laws = switch (trial % 3) {
                case 0 -> List.of(Laws.lognormal(1, spread), Laws.lognormal(1, later));
                case 1 -> List.of(Laws.uniform(1 - spread, 1 + spread), Laws.normal(1, later));
                default -> List.of(Laws.uniform(1 - spread, 1 + spread), Laws.uniform(1 - later, 1 + later));
            };
            String payoff = term(random) + " - " + term(random);
            List<JsonNode> results = new ArrayList<>();
            for (String coupling : couplings) {
                String more = "'coupling': {'type': '%s'}, 'cells': %d".formatted(coupling, 2 + random.nextInt(18));
                results.add(bounds(laws.get(0).json(), laws.get(1).json(), payoff, more));
            }
            SIDES.forEach(side -> assertOverlap(
                    results.stream().map(result -> bracket(result, side)).toList()));
        }
    }

    private static String term(Random random) {
        List<String> forms = List.of(
                "abs(y - %s * x)",
                "0.1 * (y > %s * x)", "max(y - %s, 0) * x", "abs(y - x)^(1 + %s)", "min(x, y, %s)^2");
        return forms.get(random.nextInt(forms.size())).formatted((90 + random.nextInt(21)) / 100.0);
    }

    /** One martingale joins each pair: it stays inside the intervals between the points where the calls touch. */
    @Test
    void holdsThePriceOfTheOnlyMartingale() {
        String three = "{'type': 'discrete', 'points': [-1, 0, 1], 'weights': [0.25, 0.5, 0.25]}";
        String point = "{'type': 'discrete', 'points': [1]}";
        Map<Pair, Double> prices = Map.of(
                new Pair("onto atoms", NARROW, three, "abs(y - x)"),
                1.0 / 3,
                new Pair("from atoms", "{'type': 'discrete', 'points': [-1, 1]}", WIDE, "abs(y - x)^3"),
                0.25,
                new Pair("from a point", point, Laws.normal(1, 1).json(), "abs(y - x)"),
                Math.sqrt(2 / Math.PI),
                new Pair("one law", EARLY, EARLY, "x * y + (y > x)"),
                Math.exp(0.04),
                new Pair("one point", point, point, "x + y"),
                2.0);
        prices.forEach((pair, price) -> {
            JsonNode result = bounds(pair.first, pair.second, pair.payoff, "'cells': 10");
            for (String side : SIDES) {
                assertThat(price)
                        .as(pair.name)
                        .isBetween(end(bracket(result, side), "low"), end(bracket(result, side), "high"));
            }
            assertThat(end(bracket(result, "lower"), "high")).as(pair.name).isCloseTo(price, within(1e-4));
        });
    }

    @Test
    void closesOnTheValueOfDiscreteMarginals() {
        JsonNode result = bounds(
                "{'type': 'discrete', 'points': [-1, 0.5, 1, -0.5]}",
                "{'type': 'discrete', 'points': [-3, -1, 0.5, 1, 2.5]}",
                "(y >= x) / x",
                "'bound': 'both'");
        for (String side : SIDES) {
            double value = result.path(side).path("value").asDouble();
            assertThat(end(bracket(result, side), "low")).isCloseTo(value, within(1e-9));
            assertThat(end(bracket(result, side), "high")).isCloseTo(value, within(1e-9));
        }
    }

    /** No node of a quadrature would find this spike, which is worth P(|Y − 0.123| < 1e-5) in every model. */
    @Test
    void doesNotMissANarrowSpike() {
        JsonNode result = bounds(NARROW, WIDE, "1e5 * (abs(y - 0.123) < 1e-5)", "'cells': 10");
        for (String side : SIDES) {
            assertThat(0.5).isBetween(end(bracket(result, side), "low"), end(bracket(result, side), "high"));
        }
    }

    @Test
    void givesAReasonInPlaceOfAnEndThatItCannotProve() {
        JsonNode growing = bounds(Laws.normal(0, 1).json(), Laws.normal(0, 1.5).json(), "exp(y)", "'cells': 10");
        assertThat(Math.exp(1.125))
                .isBetween(end(bracket(growing, "lower"), "low"), end(bracket(growing, "lower"), "high"));
        assertThat(bracket(growing, "upper").required("high").isNull()).isTrue();
        assertThat(bracket(growing, "upper").path("highReason").asString()).contains("exponentially");
        assertThat(growing.path("warnings").toString()).contains("upper bound's bracket has no high end");

        // These means are infinite, or do not exist.
        JsonNode heavy = bounds(EARLY, LATE, "exp(y)", "'cells': 10");
        assertThat(bracket(heavy, "lower").required("high").isNull()).isTrue();
        JsonNode pole = bounds(Laws.uniform(0.5, 1.5).json(), Laws.uniform(0, 2).json(), "1 / y", "'cells': 10");
        assertThat(bracket(pole, "lower").required("high").isNull()).isTrue();
        assertThat(bracket(pole, "upper").required("high").isNull()).isTrue();
        JsonNode inside = bounds(NARROW, WIDE, "1 / (y - 0.1234)", "'cells': 10");
        assertThat(bracket(inside, "lower").required("low").isNull()).isTrue();
        assertThat(bracket(inside, "lower").path("lowReason").asString()).contains("y = 0.12");
    }

    private JsonNode bounds(String first, String second, String payoff, String more) {
        return http().compute("/v1/bounds", Laws.request(first, second, payoff, "'include': ['bracket'], " + more))
                .ok();
    }

    private static JsonNode bracket(JsonNode result, String side) {
        return result.required(side).required("bracket");
    }

    private static double end(JsonNode bracket, String name) {
        assertThat(bracket.path(name).isNumber())
                .as(bracket.path(name + "Reason").toString())
                .isTrue();
        return bracket.path(name).asDouble();
    }

    private static double width(JsonNode bracket) {
        return end(bracket, "high") - end(bracket, "low");
    }

    private static void assertOverlap(List<JsonNode> brackets) {
        for (JsonNode one : brackets) {
            brackets.forEach(other -> assertThat(end(one, "low")).isLessThanOrEqualTo(end(other, "high")));
        }
    }
}
