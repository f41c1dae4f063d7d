package dev.motquant.service.pipeline;

import static dev.motquant.service.pipeline.Requests.answer;
import static dev.motquant.service.pipeline.Requests.inFull;
import static dev.motquant.service.pipeline.Requests.lognormals;
import static dev.motquant.service.pipeline.Requests.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.MeasureJson;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Bounds against published figures and closed forms. */
class PathValuesTest {

    private static final String ECKSTEIN_KUPPER = "max(s[3] - (s[1] + s[2]) / 2, 0)";

    /** The values are those of the whole linear program over its 6,000 paths. */
    @Test
    void anAsianOptionOnThreeDates() {
        ObjectNode request =
                inFull(Requests.of(List.of(evenly(91, 2, 10), evenly(81, 2, 20), evenly(71, 2, 30)), ECKSTEIN_KUPPER));
        JsonNode response = answer(request);
        assertThat(value(response, "lower")).isCloseTo(4.423133376, within(1e-8));
        assertThat(value(response, "upper")).isCloseTo(6.890464869, within(1e-8));
        assertThat(response.at("/lower/hedge/dynamic/1/dates")).hasToString("[1,2]");
        Replay.check(request, response);
    }

    /** Table 3 of Ansari, Lütkebohmert, Neufeld and Sester, to its four decimals. */
    @Test
    void aBasketWhoseDependenceIsFree() {
        ObjectNode request = inFull(Requests.of(
                List.of(
                        Requests.margins(List.of(evenly(8, 2, 3), evenly(8, 2, 3))),
                        Requests.margins(List.of(evenly(7, 2, 4), evenly(4, 3, 5)))),
                "max((x1 + x2 + y1 + y2) / 4 - 10, 0)"));
        JsonNode response = answer(request);
        assertThat(value(response, "lower")).isCloseTo(0.25, within(5e-5));
        assertThat(value(response, "upper")).isCloseTo(1.0111, within(5e-5));
        Replay.check(request, response);
    }

    /** Eckstein and Kupper report 0.059 and 0.139, from a penalised problem whose range is a little too narrow. */
    @Test
    void lognormalsNearEcksteinAndKupper() {
        JsonNode response = answer(Requests.onCells(lognormals(3, 1, ECKSTEIN_KUPPER)));
        assertThat(value(response, "lower")).isCloseTo(0.059, within(0.002));
        assertThat(value(response, "upper")).isCloseTo(0.139, within(0.002));
    }

    /** Every martingale gives E(S₄ − S₁)² = E S₄² − E S₁², so every path ties. */
    @Test
    void aVarianceHasOnePrice() {
        JsonNode response = answer(inFull(lognormals(4, 0.5, "(s[T] - s[1])^2").put("cells", 12)));
        double variance = secondMoment(measure(response, 3)) - secondMoment(measure(response, 0));
        assertThat(value(response, "lower")).isCloseTo(variance, within(1e-10));
        assertThat(value(response, "upper")).isCloseTo(variance, within(1e-10));
    }

    /** Given only the last date, no martingale has a larger maximum than Azéma and Yor's: the mean of the upper tail. */
    @Test
    void aLookbackStaysBelowAzemaAndYor() {
        JsonNode response = answer(inFull(lognormals(5, 0.2, "maxOver(s)").put("cells", 12)));
        MeasureJson last = measure(response, 4);
        double ceiling = 0;
        double mass = 0;
        double moment = 0;
        for (int i = last.weights().length - 1; i >= 0; i--) {
            double x = last.points()[i][0];
            double w = last.weights()[i];
            ceiling += w * x + (mass == 0 ? 0 : (moment - mass * x) * Math.log1p(w / mass));
            mass += w;
            moment += w * x;
        }
        assertThat(value(response, "upper")).isBetween(value(response, "lower") + 0.03, ceiling);
        assertThat(response.at("/diagnostics/states/3").asInt()).isLessThan(12 * 12 * 4);
    }

    /** Fréchet and Hoeffding: on one date, a covariance is extreme when the assets are sorted alike, or oppositely. */
    @Test
    void oneDateUnderMarginsIsClassicTransport() {
        JsonNode response =
                answer(Requests.of(List.of(Requests.margins(List.of(evenly(1, 1, 4), evenly(10, 10, 4)))), "x1 * x2"));
        assertThat(value(response, "lower")).isCloseTo((40 + 60 + 60 + 40) / 4.0, within(1e-10));
        assertThat(value(response, "upper")).isCloseTo((10 + 40 + 90 + 160) / 4.0, within(1e-10));
    }

    @Test
    void oneJointLawFixesThePrice() {
        JsonNode response = answer(Requests.of(List.of(evenly(1, 1, 4)), "max(x - 2, 0)"));
        assertThat(value(response, "lower")).isCloseTo(0.75, within(1e-14));
        assertThat(value(response, "upper")).isCloseTo(0.75, within(1e-14));
    }

    /** A call is half a straddle when the mean move is 0, so half a straddle is its whole hedge. */
    @Test
    void aKnownStraddlePinsTheCall() {
        ObjectNode request =
                lognormals(2, 1, "max(y - x, 0)").put("method", "u").put("cells", 20);
        Requests.constrain(request, "abs(y - x)").put("lower", 0.16).put("upper", 0.18);
        JsonNode response = answer(inFull(request));
        assertThat(value(response, "lower")).isCloseTo(0.08, within(1e-10));
        assertThat(value(response, "upper")).isCloseTo(0.09, within(1e-10));
        assertThat(response.at("/upper/hedge/constraints/0/quantity").asDouble())
                .isCloseTo(0.5, within(1e-8));
        assertThat(response.at("/upper/hedge/constraints/0/price").asDouble()).isEqualTo(0.18);
        assertThat(response.at("/lower/plan/constraintPrices/0").asDouble()).isCloseTo(0.16, within(1e-10));
    }

    @Test
    void aCliquetCostsTheSumOfItsLegs() {
        ObjectNode request = inFull(lognormals(12, 1.0 / 12, "sum(max(min(s[t] / s[t-1] - 1, 0.05), 0))")
                .put("cells", 10));
        JsonNode response = answer(request);
        List<Map<String, Object>> dates = IntStream.range(0, 12)
                .mapToObj(t -> measure(response, t))
                .map(law ->
                        Map.<String, Object>of("type", "discrete", "points", law.points(), "weights", law.weights()))
                .toList();
        double legs = IntStream.range(0, 11)
                .mapToObj(t -> Requests.of(dates.subList(t, t + 2), "max(min(y / x - 1, 0.05), 0)")
                        .put("solver", "dense"))
                .mapToDouble(leg -> value(answer(leg), "upper"))
                .sum();
        assertThat(value(response, "upper")).isCloseTo(legs, within(1e-9));
        assertThat(response.at("/upper/plan/steps")).hasSize(11);
        assertThat(response.at("/upper/hedge/dynamic/10/dates")).hasToString("[11]");
        Replay.check(request, response);
    }

    @Test
    void aLongBarrierIsHedgedOnItsState() {
        ObjectNode request = inFull(
                lognormals(16, 0.1, "if(maxOver(s) < 1.3, max(s[T] - 1, 0), 0)").put("cells", 8));
        JsonNode response = answer(request);
        assertThat(response.at("/upper/hedge/transitions")).hasSize(14);
        assertThat(response.at("/upper/hedge/dynamic/14").has("dates")).isFalse();
        assertThat(response.at("/diagnostics/states/14").asInt()).isLessThanOrEqualTo(2 * 8);
        Replay.check(request, response);
    }

    /** With this many atoms the quantities are found around the two-date solver. */
    @Test
    void constraintsOnManyAtomsAgreeWithDense() {
        ObjectNode request = Requests.of(List.of(evenly(95, 2, 6), evenly(74.05, 0.1, 520)), "abs(y - x)^1.5");
        Requests.constrain(request, "max(y - x - 5, 0)").put("lower", 4.3).put("upper", 4.3);
        Requests.constrain(request, "y < 0.9 * x").put("upper", 0.32);
        AgreementTest.check(inFull(request));
    }

    /** One constraint takes a line search: it binds from below, from above, exactly, or not at all. */
    @ParameterizedTest
    @CsvSource({"4.35, 9, exact", "0, 4.2, exact", "4.3, 4.3, exact", "0, 9, exact", "4.3, 4.3, relaxed"})
    void oneConstraintOnManyAtomsAgreesWithDense(double lower, double upper, String martingale) {
        ObjectNode request = Requests.of(List.of(evenly(95, 2, 6), evenly(74.05, 0.1, 520)), "abs(y - x)^1.5");
        if (martingale.equals("relaxed")) {
            request.putObject("martingale").put("type", "relaxed").put("tolerance", 0.5);
        }
        Requests.constrain(request, "max(y - x - 5, 0)").put("lower", lower).put("upper", upper);
        AgreementTest.check(inFull(request));
    }

    private static Map<String, Object> evenly(double first, double step, int count) {
        return Map.of(
                "type",
                "discrete",
                "points",
                IntStream.range(0, count).mapToObj(i -> first + step * i).toList());
    }

    private static MeasureJson measure(JsonNode response, int date) {
        return Requests.JSON.treeToValue(response.get("measures").get(date), MeasureJson.class);
    }

    private static double secondMoment(MeasureJson measure) {
        double[] terms = new double[measure.weights().length];
        Arrays.setAll(terms, i -> measure.weights()[i] * Math.pow(measure.points()[i][0], 2));
        return Arrays.stream(terms).sum();
    }
}
