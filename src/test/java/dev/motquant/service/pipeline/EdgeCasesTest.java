package dev.motquant.service.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Problems on paths at the edge of what rounding allows. */
class EdgeCasesTest {

    /** The call prices touch, so the price all but stands still, and the call 5% above it is worthless. */
    @Test
    void aLightAtomsRoundingCostsOnlyItsOwnWeight() {
        JsonNode response = replayed(request("""
                {"marginals": [{"type": "calls", "strikes": [1800.4946819873035, 1966.7577995312008,
                1976.5458388219386, 2093.794862117595, 2234.145873164914, 2304.991676942546, 2508.695728637531,
                2896.3700547839403, 2936.258999811411, 2973.32483869375, 3336.5043839210985], "prices":
                [798.6189556521304, 632.3558381082327, 622.567798817495, 505.3187755218388, 364.96776447451964,
                294.121960696888, 90.42213085128563, 0.0, 0.0, 0.0, 0.0], "forward": 2599.1136376394334, "discount":
                1.0}, {"type": "calls", "strikes": [1800.4946819873035, 1966.7577995312008, 1976.5458388219386,
                2093.794862117595, 2234.145873164914, 2304.991676942546, 2508.695728637531, 2896.3700547839403,
                2936.258999811411, 2973.32483869375, 3336.5043839210985], "prices": [798.6189556521304,
                632.3558381082328, 622.567798817495, 505.3187755218388, 364.9688476905726, 294.1246646233482,
                90.42527298264591, 0.0, 0.0, 0.0, 0.0], "forward": 2599.1136376394334, "discount": 1.0}], "payoff":
                "-0.00668064140902454*(max(s[T]-1.05*s[1],0))", "cells": 8, "constraints": [{"payoff":
                "min(max(s[T]-s[1],0),238.86892564039408/4)", "lower": 2.327393545147574e-12, "upper":
                2.7699964251406515e-12}]}
                """));
        assertThat(Requests.value(response, "lower")).isCloseTo(0, within(1e-12));
        assertThat(Requests.value(response, "upper")).isCloseTo(0, within(1e-12));
    }

    /** One move raises every price, but in rational arithmetic no martingale gives it more than 1e-25 of mass. */
    @Test
    void aConstraintAtTheEndOfItsRangeBesideTinyWeights() {
        JsonNode response = replayed(request("""
                {"marginals": [{"type": "discrete", "points": [[1005.3339420044555, 288.3413358619987,
                2312.2023299107864], [1036.1894097933537, 300.76996714792654, 2511.3128199072703],
                [1108.2179685669882, 268.9438326543418, 2551.340779076404]], "weights": [0.9999999998926328,
                1.5713743611695251e-12, 1.0579577799608922e-10]}, {"type": "discrete", "points":
                [[996.3838802267379, 293.7026746558507, 2284.925117236705], [1072.6033122511683, 340.1806621417942,
                868.0563433312519], [1028.1684910451597, 274.6627985901292, 2381.795464122522], [960.2952645166205,
                303.92318899062985, 2220.992924741605], [1112.8746631004697, 297.58387664174137,
                2804.6589616906167], [1114.3973761771358, 258.8604909224365, 2575.1605057216984],
                [1097.6753222495465, 286.14695507060844, 2510.7021015133478]], "weights": [0.7184152471993765, 0.0,
                0.28158475269325633, 7.897608854472696e-13, 7.816134757222555e-13, 6.67003870530006e-11,
                3.909539094308863e-11]}], "payoff": "min(s[T]-x)>=0", "constraints": [{"payoff":
                "abs(s[T][3]-s[1][3])", "lower": 39.19273097690532}]}
                """));
        assertThat(Requests.value(response, "lower")).isCloseTo(0, within(1e-20));
        assertThat(Requests.value(response, "upper")).isCloseTo(0, within(1e-20));
    }

    /** Only the atom at 1 can fill the one at 2, so half of its weight w falls to 0, where it must stay. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-30, 0x1p-40, 0x1p-45, 0x1p-200})
    void aPayoffOnPathsThatHighsCannotSee(double w) {
        var first = Map.of("type", "discrete", "points", List.of(-1, 0, 1), "weights", List.of(w, 1 - 2 * w, w));
        var later = Map.of("type", "discrete", "points", List.of(-2, 0, 2), "weights", List.of(w / 2, 1 - w, w / 2));
        JsonNode response =
                replayed(Requests.inFull(Requests.of(List.of(first, later, later), "(s[1] == 1) * (s[3] == 0)")));
        assertThat(Requests.value(response, "lower")).isCloseTo(w / 2, within(1e-8 * w));
        assertThat(Requests.value(response, "upper")).isCloseTo(w / 2, within(1e-8 * w));
        assertThat(response.get("warnings")).isEmpty();
    }

    /** Every martingale prices the payoff at w. */
    @ParameterizedTest
    @CsvSource({"2, 60000", "3, 150"})
    void aProblemOnLightAtomsThatIsTooLargeForExactArithmeticIsWarnedOf(int dates, int atoms) {
        double w = 0x1p-45;
        List<Object> laws = new ArrayList<>();
        laws.add(Map.of("type", "discrete", "points", List.of(-1, 0, 1), "weights", List.of(w, 1 - 2 * w, w)));
        for (int t = 1; t < dates; t++) {
            laws.add(Map.of("type", "discrete", "points", evenly(3.0 * t, atoms)));
        }
        JsonNode response =
                Requests.answer(Requests.of(laws, "(s[1] == 1) * (s[2] < 100)").put("bound", "lower"));
        assertThat(Requests.value(response, "lower")).isCloseTo(w, within(1e-8 * w));
        assertThat(response.get("warnings").toString()).contains("lighter than 1e-9");
    }

    private static double[] evenly(double reach, int atoms) {
        return IntStream.range(0, atoms)
                .mapToDouble(j -> reach * (2 * j + 1 - atoms) / atoms)
                .toArray();
    }

    /** The upper hedge sells half a straddle for 0.25, whose last bit is already 1e-8 of the bound of 5e-9. */
    @Test
    void aPriceWhoseLastDigitsDecideTheBoundIsNamed() {
        ObjectNode request = request("""
                {"marginals": [{"type": "discrete", "points": [[-6.25], [-7.25], [-6.75], [-6.75], [-8.0]],
                "weights": [9.999999800000003e-09, 9.999999800000002e-201, 9.999999800000003e-09,
                9.999999800000002e-201, 0.9999999800000003]}, {"type": "discrete", "points": [[-7.25], [-5.25],
                [-7.75], [-6.75], [-8.75], [-6.734086878486463], [-8.873713419837172], [-6.7499996381550105],
                [-7.5], [-8.5]], "weights": [4.999999900000002e-09, 4.999999900000002e-09, 4.999999900000001e-201,
                4.999999900000001e-201, 7.893753468565928e-11, 9.921062265314345e-09, 1.7038312090038872e-207,
                9.999998096168793e-201, 0.49999999000000017, 0.49999999000000017]}], "payoff":
                "max(s[1]-s[T],0)*(s[1]>(-7.0))", "constraints": [{"payoff": "abs(s[T]-s[1])", "lower":
                0.5000000003084474, "upper": 0.5000000004733884}]}
                """);
        Refusal refusal = Objects.requireNonNull(catchThrowableOfType(Refusal.class, () -> Requests.answer(request)));
        assertThat(refusal.code()).isEqualTo(Code.NOT_CERTIFIED);
        assertThat(refusal.faults().get(0).pointer()).isEqualTo("/payoff");
        assertThat(refusal).hasMessageContaining("upper bound").hasMessageContaining("too small");

        assertThat(refusal.evidence()).containsEntry("constant", 1e-6);

        replayed(request.put("bound", "lower"));
    }

    /** The second asset goes from −2/3, 0 or 2/3 to ±1, so it rises past 1/4 with the chance (1/6 + 1/2)/3. */
    @Test
    void aProgramThatHighsCannotCallOptimalStillServes() {
        JsonNode response = replayed(request("""
                {"marginals": [{"type": "margins", "factors": [{"type": "normal", "mean": 0.0, "variance":
                0.4310374373883251}, {"type": "uniform", "lower": -1.0, "upper": 1.0}, {"type": "svi", "forward": 1,
                "rho": -0.019255076131469595, "m": 0.0024056136319570206, "a": 0.020828145241982808, "b":
                0.16677502309225462, "sigma": 0.12491083514782965}]}, {"type": "margins", "factors": [{"type":
                "normal", "mean": 0.0, "variance": 1.0}, {"type": "discrete", "points": [-1.0, 1.0]}, {"type":
                "svi", "forward": 1, "rho": -0.019255076131469595, "m": 0.0024056136319570206, "a":
                0.020828145283639098, "b": 0.16677502342580466, "sigma": 0.12491083514782965}]}], "payoff":
                "(s[1][2]<0.25)*(s[T][2]>=0.25)", "cells": 3}
                """));
        assertThat(Requests.value(response, "lower")).isCloseTo(2.0 / 9, within(1e-8));
        assertThat(Requests.value(response, "upper")).isCloseTo(2.0 / 9, within(1e-8));
    }

    private static ObjectNode request(String json) {
        return Requests.inFull((ObjectNode) Requests.JSON.readTree(json));
    }

    private static JsonNode replayed(ObjectNode request) {
        JsonNode response = Requests.answer(request);
        Replay.check(request, response);
        return response;
    }
}
