package dev.motquant.service.refinement;

import static dev.motquant.service.refinement.Asked.bounds;
import static dev.motquant.service.refinement.Asked.value;
import static dev.motquant.support.Audit.EVERYTHING;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.service.pipeline.Replay;
import dev.motquant.support.Audit;
import dev.motquant.support.Requests;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests that leave the discretisation to the service. */
@Order(1)
class DefaultsTest {

    static Stream<Map.Entry<String, JsonNode>> references() {
        return JsonMapper.shared()
                .readTree(DefaultsTest.class.getResourceAsStream("/accuracy/defaults.json"))
                .propertyStream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("references")
    void referenceValuesAreMetToHalfAPercent(Map.Entry<String, JsonNode> named) {
        JsonNode known = named.getValue();
        JsonNode answer = InProcess.BOUNDS.post(known.get("request").toString(), Monitor.NONE);

        if (known.has("mayRefuse") && answer.has("code")) {
            assertThat(answer.get("code").asString()).isEqualTo("too-coarse");
        } else if (known.has("holds")) {
            assertThat(known.get("holds").asDouble())
                    .as(named.getKey())
                    .isBetween(value(answer, "lower"), value(answer, "upper"));
            if (known.has("mostError")) {
                assertThat(answer.at("/summary/error").asDouble())
                        .isBetween(0.0, known.get("mostError").asDouble());
            }
        } else {
            for (String side : List.of("lower", "upper")) {
                assertThat(value(answer, side))
                        .as(named.getKey())
                        .isCloseTo(known.get(side).asDouble(), withinPercentage(0.5));
            }
            assertThat(answer.get("warnings")).isEmpty();
        }
    }

    @Test
    void theFirstRequestIsWithinATenthOfAPercentAndSaysSoFirst() {
        JsonNode answer = bounds(Asked.YEARS, "payoff: 'abs(y - x)'", EVERYTHING);

        assertThat(value(answer, "lower")).isCloseTo(7.203, withinPercentage(0.1));
        assertThat(value(answer, "upper")).isCloseTo(19.888, withinPercentage(0.1));
        assertThat(answer.propertyNames()).first().isEqualTo("summary");
        assertThat(answer.at("/summary/lower")).isEqualTo(answer.at("/lower/value"));
        assertThat(answer.at("/summary/text").asString()).contains("from 7.20", "to 19.8", "estimated error");
        assertThat(answer.at("/diagnostics/levels/2/upper")).isEqualTo(answer.at("/upper/value"));
        Audit.check(answer, (x, y) -> Math.abs(y[0] - x[0]));
    }

    @Test
    void theErrorCoversTheTruthOnSeededRequests() {
        List<KnownAnswer.Miss> misses = new ArrayList<>();
        for (KnownAnswer.Kind kind : KnownAnswer.Kind.values()) {
            for (int number = 0; number < kind.quick; number++) {
                KnownAnswer known = kind.draw(number);
                misses.addAll(KnownAnswer.misses(known.answer(), known.ranges()));
            }
        }

        assertThat(misses).hasSizeGreaterThan(50).allMatch(miss -> miss.ratio() <= 3);
        assertThat(misses.stream().filter(miss -> miss.ratio() <= 1).count())
                .isGreaterThanOrEqualTo((long) Math.ceil(0.95 * misses.size()));
    }

    @Test
    void aFinerAccuracyIsMet() {
        JsonNode answer = bounds(
                marginals(uniform(-1, 1), uniform(-2, 2)),
                "payoff: 'abs(y - x)^2.3', bound: 'lower', accuracy: 0.0005");

        assertThat(Asked.error(answer, "lower")).isBetween(Math.abs(value(answer, "lower") - 1), 0.0005);
    }

    @Test
    void aStrikeJustOffTheDiagonalIsNotTakenForTheDiagonal() {
        String payoff = "payoff: 'abs(y - 1.002 * x)', bound: 'lower'";
        JsonNode answer = bounds(Asked.YEARS, payoff);
        JsonNode bracket = bounds(Asked.YEARS, payoff, "cells: 100, method: 'u', include: ['bracket']")
                .at("/lower/bracket");

        double error = Asked.error(answer, "lower");
        assertThat(value(answer, "lower"))
                .isBetween(
                        bracket.get("low").asDouble() - error,
                        bracket.get("high").asDouble() + error);
    }

    @Test
    void atomsStayAtomsAndDiscreteLawsKeepTheirOrder() {
        JsonNode ruin = bounds(
                marginals(Bracketed.defaultable(100, 0.2, 0.02), Bracketed.defaultable(100, 0.3, 0.05)),
                "payoff: 'x > 0 and y <= 0'");
        JsonNode mixed =
                bounds(marginals(discrete(110, 90, 100), lognormal(100, 0.3)), "payoff: 'abs(y - x)'", EVERYTHING);

        assertThat(value(ruin, "lower")).isCloseTo(0.03, within(1e-9));
        assertThat(value(ruin, "upper")).isCloseTo(0.03, within(1e-9));
        assertThat(Audit.table(mixed.at("/measures/0/points"))).isDeepEqualTo(new double[][] {{110}, {90}, {100}});
        Audit.check(mixed, (x, y) -> Math.abs(y[0] - x[0]));
    }

    @Test
    void aLightAtomMustMoveWhereTheLaterLawHasADensity() {
        String first =
                "{type: 'mixture', weights: [0.99, 0.01], components: [" + uniform(-1, 1) + ", " + discrete(1.5) + "]}";
        String second = uniform(-2.985, 3.015);
        JsonNode answer = bounds(marginals(first, second), "payoff: '(x > 1.2) * abs(y - x)', bound: 'lower'");

        // The mass w spreads evenly over a width of w/ρ, so it moves w²/(4ρ).
        assertThat(value(answer, "lower")).isCloseTo(1e-4 * 6 / 4, withinPercentage(0.5));
    }

    @Test
    void equalLawsAllowNoMove() {
        JsonNode answer = bounds(marginals(lognormal(100, 0.2), lognormal(100, 0.2)), "payoff: 'abs(y - x)'");

        assertThat(value(answer, "upper")).isCloseTo(0, within(1e-10));
        assertThat(answer.at("/diagnostics/levels")).hasSize(3);
    }

    @Test
    void plansAndHedgesHoldOverMoreDatesUnderDrift() {
        String request = json(
                marginals(lognormal(100, 0.1), lognormal(101, 0.15), lognormal(103, 0.2)),
                "payoff: 'sum(min(max(s[t] / s[t - 1] - 1, 0), 0.08))', drift: 'proportional', accuracy: 0.05",
                EVERYTHING);

        Replay.check(JsonMapper.shared().readTree(request), InProcess.BOUNDS.post(request, Monitor.NONE));
    }

    @Test
    void anIndependentAssetThatIsNotReadChangesNothing() {
        JsonNode answer = bounds(marginals(several(6, 1, 0), several(6, 2, 0)), "payoff: 'abs(y[4] - x[4])'");

        assertThat(value(answer, "lower")).isCloseTo(7.2034, withinPercentage(0.1));
    }

    @Test
    void aProductWithTooManyAtomsIsQuantised() {
        List<String> factors = List.of(discrete(Requests.grid(-1, 1, 40)), discrete(Requests.grid(-2, 2, 40)));
        String[] products = factors.stream()
                .map(factor -> "{type: 'product', factors: " + Collections.nCopies(3, factor) + "}")
                .toArray(String[]::new);

        assertThat(value(bounds(marginals(products), "payoff: 'abs(y1 - x1)'"), "lower"))
                .isCloseTo(
                        value(bounds(marginals(factors.get(0), factors.get(1)), "payoff: 'abs(y - x)'"), "lower"),
                        withinPercentage(0.5));
    }

    @Test
    void theSummaryShowsARangeThatIsNarrowBesideThePrice() {
        JsonNode answer = bounds(Asked.YEARS, "payoff: '1e6 + abs(y - x)'");

        assertThat(answer.at("/summary/text").asString()).contains("from 1000007.2 to 1000019.");
    }

    @Test
    void correlatedAssetsGetAGridOnWhichMassCanStay() {
        // The two normals are independent along y1 + y2 and y1 − y2, so this is a straddle on the line.
        String laws = marginals(
                "{type: 'normal', mean: [0, 0], covariance: [[1, 0.5], [0.5, 1]]}",
                "{type: 'normal', mean: [0, 0], covariance: [[2, 1], [1, 2]]}");
        JsonNode plane = bounds(laws, "payoff: 'abs(y1 - x1)', bound: 'lower', accuracy: 0.1", EVERYTHING);
        JsonNode line = bounds(
                marginals(KnownAnswer.normal(0, 1), KnownAnswer.normal(0, Math.sqrt(2))), "payoff: 'abs(y - x)'");

        assertThat(value(plane, "lower")).isCloseTo(value(line, "lower"), within(Asked.error(plane, "lower")));
        Audit.check(plane, (x, y) -> Math.abs(y[0] - x[0]));
    }

    @Test
    void whatTheLimitsCannotReachIsWarnedOfFirstOrRefused() {
        String threeDates = marginals(margins(0.5), margins(1), margins(1.5));
        JsonNode hopeless = bounds(threeDates, "payoff: 'max(mean(k, 1, 2, mean(s[t][k])) - 100, 0)', bound: 'lower'");
        JsonNode rough = bounds(marginals(several(6, 1, 0)), "payoff: 'min(x) > 100'", "include: ['hedge']");

        assertThat(hopeless.get("code").asString()).isEqualTo("too-coarse");
        assertThat(rough.at("/warnings/0").asString()).contains("may be off by", "0.5%");
        assertThat(value(rough, "lower"))
                .isCloseTo(Math.pow(KnownAnswer.chanceAbove(100, 100, 0.2), 6), within(Asked.error(rough, "lower")));
    }

    @Test
    void anEventThatNoCellReachesIsNotPricedAtNothing() {
        JsonNode answer = bounds(
                marginals(several(6, 1, 0.5), several(6, 2, 0.5)),
                "payoff: 'min(x) < 50 and min(y) < 50', bound: 'upper'");

        assertThat(answer.get("code").asString()).isEqualTo("too-coarse");
    }

    @Test
    void anInfiniteMeanIsRefused() {
        JsonNode answer = bounds(Asked.YEARS, "payoff: 'exp(y / 100) + abs(y - x)'");

        assertThat(answer.get("code").asString()).isEqualTo("payoff-not-finite");
        assertThat(answer.get("detail").asString()).contains("no finite mean", "s[2] rises");
    }

    @Test
    void onlyAConstraintThatTheLawsRuleOutIsAConflict() {
        String straddle = "payoff: 'abs(y - x)', bound: 'upper'";
        double variance = 1e4 * (Math.exp(0.08) - Math.exp(0.04));
        JsonNode pinned = bounds(Asked.YEARS, straddle, constraint("(y - x)^2", variance, variance));
        JsonNode nearItsEnd =
                bounds(Asked.YEARS, "payoff: 'y > 130', bound: 'lower'", constraint("abs(y - x)", 19.88, 30));

        JsonNode squeezed = bounds(Asked.YEARS, "payoff: 'abs(y - x)'", constraint("abs(y - x)", 19.87, 30));

        assertThat(value(squeezed, "lower")).isCloseTo(19.87, within(1e-6));
        assertThat(value(pinned, "upper")).isCloseTo(19.888, withinPercentage(0.1));
        assertThat(value(nearItsEnd, "lower")).isCloseTo(0.14253, withinPercentage(0.01));
        for (String impossible : List.of(constraint("y > 130", 0.143, 0.144), constraint("abs(y - x)", 0, 5))) {
            assertThat(bounds(Asked.YEARS, straddle, impossible).get("code").asString())
                    .isEqualTo("conflicting-constraints");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"accuracy: 0", "accuracy: 5", "accuracy: 0.01, cells: 10", "accuracy: 0.01, split: ['stay']"})
    void anAccuracyThatCannotApplyIsRefused(String fields) {
        assertThat(bounds(Asked.YEARS, "payoff: 'y'", fields)
                        .at("/errors/0/pointer")
                        .asString())
                .isEqualTo("/accuracy");
    }

    private static String constraint(String payoff, double lower, double upper) {
        return "constraints: [{payoff: '" + payoff + "', lower: " + lower + ", upper: " + upper + "}]";
    }

    private static String margins(double years) {
        return "{type: 'margins', factors: [" + lognormal(100, 0.2 * Math.sqrt(years)) + ", "
                + lognormal(100, 0.3 * Math.sqrt(years)) + "]}";
    }

    private static String several(int assets, double years, double correlation) {
        return KnownAnswer.several(assets, 0.2 * Math.sqrt(years), correlation);
    }
}
