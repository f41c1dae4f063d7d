package dev.motquant.api;

import static dev.motquant.support.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.support.HttpTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests whose discrete answer misleads about the laws. The file gives each one's truth, and how it is known. */
class FalseClaimsTest extends HttpTest {

    private static final JsonNode CASES =
            JsonMapper.shared().readTree(Path.of("src/test/resources/claims/false-claims.json"));

    private JsonNode answer(String name) {
        JsonNode claim = CASES.get(name);
        return http().compute(
                        claim.get("route").asString(), claim.get("request").toString())
                .ok();
    }

    private static double truth(String name, String member) {
        return CASES.get(name).get("truth").get(member).asDouble();
    }

    @Test
    void aLowerBracketReachesWhatASpikeMustMove() {
        String name = "bracket-misses-continuous-payoff";
        assertThat(answer(name).at("/lower/bracket/high").asDouble()).isGreaterThan(truth(name, "lowerAtLeast"));
    }

    @Test
    void anUpperBracketKeepsNoMoreStillThanTheLawsShare() {
        String name = "bracket-misses-narrow-component-default-cells";
        assertThat(answer(name).at("/upper/bracket/low").asDouble()).isBetween(0.499, truth(name, "upperAtMost"));
    }

    @Test
    void aNormalLawIsNeverUnderABoundedOne() {
        JsonNode verdict = answer("order-normal-under-uniform");
        assertThat(verdict.get("ordered").asBoolean()).isFalse();
        assertThat(verdict.get("strike").asDouble()).isCloseTo(30, within(1e-6));
        assertThat(verdict.get("earlierPrice").asDouble()).isBetween(1e-200, 1e-198);
        assertThat(verdict.get("laterPrice").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "study-atom-digital, lower upper, the atom at 0 on date 2",
        "study-five-assets-zero, lower upper, never reach a branch",
        "study-infinite-mean, lower upper, no finite mean",
        "study-stay-put, upper, no price can stay put"
    })
    void aStudyGivesNoLimitAndSaysWhy(String name, String sides, String cause) {
        JsonNode study = answer(name);
        for (String side : sides.split(" ", -1)) {
            assertThat(study.get(side).get("limit").isNull()).as(side).isTrue();
            assertThat(study.get(side).get("reason").asString()).contains(cause);
            assertThat(study.get("summary").has(side)).isFalse();
        }
        assertThat(study.at("/warnings/0").asString()).contains(cause);
    }

    /** No bracket exists for these, and a term that converges well hides the one that does not. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{type: 'mixture', components: [{type: 'discrete', points: [0]}, {type: 'uniform', lower: -1, upper: 1}]}], partitions: [{type: 'uniform', cells: 8}] | x^2 + (x >= 0) | the atom at 0
            [{type: 'normal', mean: 0, variance: 1}], partitions: [{type: 'quantile', cells: 8}] | x^2 + 100 * (x > 3) | never reach a branch
            [{type: 'normal', mean: 0, variance: 1}], partitions: [{type: 'quantile', cells: 8}] | x^2 + 1000 * max(x - 3, 0) | never reach a branch
            [{type: 'lognormal', forward: 100, volatility: 0.05, expiry: 1}] | exp(x / 1000) | no finite mean
            """)
    void anErrorThatEveryLevelRepeatsIsFoundBesideASteadyTrend(String marginals, String payoff, String cause) {
        String request = json("marginals: %s, payoff: '%s', levels: [8, 16, 32, 64, 128]".formatted(marginals, payoff));
        JsonNode study = http().compute("/v1/studies", request).ok();
        assertThat(List.of(study.get("lower"), study.get("upper")))
                .allSatisfy(trend -> assertThat(trend.get("reason").asString()).contains(cause));
    }

    @Test
    void aConstantThatABracketConfirmsKeepsItsLimit() {
        JsonNode study = answer("study-stay-put");
        assertThat(study.propertyNames()).startsWith("summary");
        assertThat(study.at("/summary/lower").asDouble(Double.NaN)).isZero();
        assertThat(study.at("/lower/uncertainty").asDouble()).isBetween(0.0, 0.02);
    }
}
