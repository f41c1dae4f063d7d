package dev.motquant.service.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One huge number must not hide a miss that is large beside all the others. */
class BadScalesTest {

    private static final List<?> LAWS = List.of(discrete(List.of(-1, 0, 1)), discrete(List.of(-2, -1, 0, 1, 2)));

    /** No model needs the move from 1 to −2 to reach 0.8, so the constraint is the bound. */
    @Test
    void aConstraintThatIsHugeOnOnePathStillBinds() {
        ObjectNode request = Requests.of(LAWS, "abs(y - x)");
        Requests.constrain(request, "abs(y - x) + 1e10 * (x == 1 and y == -2)").put("upper", 0.8);
        assertThat(Requests.value(Requests.answer(request), "upper")).isCloseTo(0.8, within(1e-7));
    }

    @Test
    void aNegativePriceForSuchAClaimIsRefused() {
        ObjectNode request = Requests.of(LAWS, "abs(y - x)");
        Requests.constrain(request, "abs(y - x) + 1e12 * (x == 1 and y == -2)").put("upper", -5);
        assertThat(catchThrowableOfType(Refusal.class, () -> Requests.answer(request))
                        .code())
                .isEqualTo(Code.CONFLICTING_CONSTRAINTS);
    }

    /** A penalty of 1,000 already keeps the cheapest model off that move, so a larger one changes nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "dense"})
    void aPayoffThatIsHugeOnOnePathKeepsItsLowerBound(String solver) {
        double plain =
                Requests.value(Requests.answer(Requests.of(LAWS, "abs(y - x) + 1000 * (x == 1 and y == -2)")), "lower");
        JsonNode response = Requests.answer(Requests.of(LAWS, "abs(y - x) + 1e15 * (x == 1 and y == -2)")
                .put("bound", "lower")
                .put("solver", solver));
        assertThat(Requests.value(response, "lower")).isCloseTo(plain, within(1e-8));
        assertThat(response.path("warnings")).isEmpty();
    }

    /** With 160 × 160 atoms the exact solver is not tried. The bound without the penalty is the most that it can fall to. */
    @Test
    void aGapThatStaysVisibleIsStated() {
        List<?> laws = List.of(
                discrete(IntStream.range(0, 160).mapToObj(i -> (i - 79.5) / 80).toList()),
                discrete(IntStream.range(0, 160).mapToObj(j -> (j - 79.5) / 40).toList()));
        double plain =
                Requests.value(Requests.answer(Requests.of(laws, "abs(y - x)").put("bound", "lower")), "lower");
        JsonNode response = Requests.answer(
                Requests.of(laws, "abs(y - x) + 1e17 * (y - x < -2.5)").put("bound", "lower"));
        double value = Requests.value(response, "lower");
        assertThat(value).isLessThan(plain - 1e-6);
        assertThat(value + response.at("/lower/error").asDouble()).isGreaterThanOrEqualTo(plain - 1e-9);
        assertThat(response.at("/warnings/0").asString()).contains("safe but may not be the best");
    }

    /** The second asset must drift by 1, which is a thousand times what is allowed. */
    @Test
    void aWideAssetDoesNotHideTheDriftOfANarrowOne() {
        ObjectNode request = Requests.of(
                List.of(
                        discrete(List.of(List.of(-1e10, -1), List.of(1e10, 1))),
                        discrete(List.of(List.of(-1e10, 0), List.of(1e10, 0)))),
                "abs(y2 - x2)");
        request.putObject("martingale").put("type", "relaxed").put("tolerance", 0.001);
        assertThat(catchThrowableOfType(Refusal.class, () -> Requests.answer(request))
                        .code())
                .isIn(Code.NOT_IN_CONVEX_ORDER, Code.NOT_CERTIFIED);
    }

    private static Map<String, Object> discrete(List<?> points) {
        return Map.of("type", "discrete", "points", points);
    }
}
