package dev.motquant.service.refinement;

import static dev.motquant.service.refinement.Asked.bounds;
import static dev.motquant.service.refinement.Asked.value;
import static dev.motquant.support.Audit.EVERYTHING;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.support.Audit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Payoffs whose price the laws fix. */
class FixedPriceTest {

    /** E y² − E x² is 10⁴(e^0.08 − e^0.04), and E log(y/x) is −0.02. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(y - x)^2 | 424.7629348257",
                "y / x | 1",
                "3 + (x > 120) * (y - x) | 3",
                "-2 * log(y / x) | 0.04",
                "(y - 100) * x / 100 | 4.081077419239",
                "max(y - 100, 0) - max(x - 100, 0) | 3.280724146423"
            })
    void tradingGainsAreWorthNothing(String payoff, double price) {
        JsonNode answer = bounds(Asked.YEARS, "payoff: '" + payoff + "'");

        assertThat(answer.at("/diagnostics/construction/method").asString()).isEqualTo("expectation");
        assertThat(value(answer, "lower")).isEqualTo(value(answer, "upper")).isCloseTo(price, withinPercentage(1e-7));
    }

    @Test
    void underDriftTheGainsAreThoseOfAForward() {
        JsonNode answer =
                bounds(marginals(lognormal(100, 0.2), lognormal(105, 0.3)), "payoff: 'y / x', drift: 'proportional'");

        assertThat(value(answer, "upper")).isCloseTo(1.05, within(1e-9));
    }

    @Test
    void withNoMartingaleTradingIsNotFree() {
        JsonNode answer = bounds(
                marginals(KnownAnswer.normal(0, 1), KnownAnswer.normal(1, 2)),
                "payoff: '(y - x)^2', martingale: {type: 'none'}");

        assertThat(value(answer, "lower")).isCloseTo(2, withinPercentage(0.5));
        assertThat(value(answer, "upper")).isCloseTo(10, withinPercentage(0.5));
    }

    @Test
    void aNarrowComponentIsIntegrated() {
        String law = "{type: 'mixture', weights: [0.9999, 0.0001], components: [" + uniform(-1, 1) + ", "
                + KnownAnswer.normal(0.3, 1e-7) + "]}";

        assertThat(value(bounds(marginals(law), "payoff: 'abs(x - 0.3) < 0.01'"), "lower"))
                .isCloseTo(0.9999 * 0.01 + 0.0001, within(1e-10));
    }

    @Test
    void aCovarianceSwapIsFixedByJointLaws() {
        JsonNode answer = bounds(
                marginals(KnownAnswer.several(5, 0.2, 0.5), KnownAnswer.several(5, 0.3, 0.5)),
                "payoff: '(y1 - x1) * (y2 - x2)'");

        assertThat(value(answer, "lower"))
                .isCloseTo(1e4 * (Math.exp(0.045) - Math.exp(0.02)), within(Asked.error(answer, "lower")));
        assertThat(Asked.error(answer, "lower")).isLessThan(0.005 * value(answer, "lower"));
    }

    @Test
    void aClaimOnManyAssetsComesWithAPlanAndAHedgeWhenAsked() {
        JsonNode answer = bounds(
                marginals(KnownAnswer.several(4, 0.1, 0.5), KnownAnswer.several(4, 0.2, 0.5)),
                "payoff: 'max(y1 - y2, 0)'",
                EVERYTHING);

        assertThat(value(answer, "upper")).isCloseTo(KnownAnswer.call(100, 100, 0.2), withinPercentage(0.5));
        Audit.check(answer, (x, y) -> Math.max(y[0] - y[1], 0));
    }

    @Test
    void aSampleTooLargeForAProgramIsSummedOver() {
        double[] points = IntStream.rangeClosed(1, 5000).asDoubleStream().toArray();
        JsonNode answer = bounds(marginals(discrete(points)), "payoff: 'x > 4000'");

        assertThat(value(answer, "lower")).isCloseTo(0.2, within(1e-12));
        assertThat(Asked.error(answer, "lower")).isZero();
    }

    @Test
    void aPayoffThatIsUndefinedWhereTheLawHasMassIsRefused() {
        JsonNode answer = bounds(marginals(KnownAnswer.normal(100, 40)), "payoff: 'log(x)'");

        assertThat(answer.get("code").asString()).isEqualTo("payoff-not-finite");
        assertThat(value(bounds(marginals(KnownAnswer.normal(100, 1)), "payoff: 'log(x)'"), "lower"))
                .isCloseTo(Math.log(100) - 0.5e-4, within(1e-7));
    }

    @Test
    void claimsThatNearlyCancelAreNotSubtracted() {
        JsonNode answer =
                bounds(marginals(KnownAnswer.normal(1e6, 1), KnownAnswer.normal(1e6, 2)), "payoff: '(y - x)^2'");

        assertThat(value(answer, "lower")).isCloseTo(3, within(Asked.error(answer, "lower")));
        assertThat(Asked.error(answer, "lower")).isLessThan(0.005 * 3);
    }

    @Test
    void whatCannotHappenIsWorthNothing() {
        JsonNode spread =
                bounds(marginals(uniform(List.of(90, 90), List.of(110, 110))), "payoff: 'max(x1 - x2 - 25, 0)'");

        assertThat(value(spread, "upper")).isZero();
        assertThat(spread.at("/warnings/0").asString()).contains("0 at every sampled point");
        assertThat(value(bounds(Asked.YEARS, "payoff: 'x == 100'"), "upper")).isZero();
    }

    @Test
    void aPoleIsNotIntegratedOver() {
        assertThat(bounds(marginals(uniform(0, 3)), "payoff: '1 / (x - 1.234)^2'")
                        .has("code"))
                .isTrue();
    }
}
