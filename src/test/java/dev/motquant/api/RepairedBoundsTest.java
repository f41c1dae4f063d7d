package dev.motquant.api;

import static dev.motquant.support.Descriptions.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.quantisation.ConvexOrderProjection;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.support.Audit;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import dev.motquant.support.Requests;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Bounds on marginals that are out of order as given. */
class RepairedBoundsTest extends HttpTest {

    /** Every martingale prices (y − x)² at the growth of the variance. */
    @Test
    void twoSamplesOfAThousandPointsAreRefusedOrSolvedUnderRepair() {
        Random random = new Random(1);
        DiscreteLaw first = sample(random, 1000, 1);
        DiscreteLaw second = sample(random, 1000, 1.1);
        String marginals = json(first) + "," + json(second);
        assertThat(bounds(marginals, "(y - x)^2", false)
                        .refused(Code.UNEQUAL_MEANS, "/marginals/1")
                        .has("witness"))
                .isTrue();

        JsonNode answer = bounds(marginals, "(y - x)^2", true).ok();
        double growth =
                second.variance() - ConvexOrderProjection.project(first, second).variance();
        assertThat(answer.at("/lower/value").asDouble()).isCloseTo(growth, within(1e-8));
        assertThat(answer.at("/upper/value").asDouble()).isCloseTo(growth, within(1e-8));
        assertThat(answer.path("warnings").toString()).contains("W2");
    }

    /** The first law collapses to the origin, from where y₁ moves by 2. */
    @Test
    void twoAssetsAreSolvedUnderRepair() {
        String marginals = "{'type':'discrete','points':[[-1,-1],[1,1]]},{'type':'discrete','points':[[-2,2],[2,-2]]}";
        assertThat(bounds(marginals, "abs(y1 - x1)", false).json().has("witness"))
                .isTrue();
        assertThat(bounds(marginals, "abs(y1 - x1)", true)
                        .ok()
                        .at("/upper/value")
                        .asDouble())
                .isCloseTo(2, within(1e-4));
    }

    /** The points ±3 move to ±2 on one asset and to ±1 on the other, which is √(1 + 4) in all. */
    @ParameterizedTest
    @ValueSource(strings = {"product", "margins"})
    void theDistanceOfARepairIsAField(String type) {
        String law = "{'type':'" + type + "','factors':[{'type':'discrete','points':[-%1$d,%1$d]},"
                + "{'type':'discrete','points':[-%2$d,%2$d]}]}";
        String wide = law.formatted(3, 3);
        String narrow = law.formatted(2, 1);
        JsonNode moved = bounds(wide + "," + narrow, "y1", true).ok();
        assertThat(Audit.numbers(moved.at("/diagnostics/construction/repair")))
                .containsExactly(new double[] {Math.sqrt(5), 0}, within(1e-12));
        JsonNode kept = bounds(narrow + "," + wide, "y1", true).ok();
        assertThat(kept.at("/diagnostics/construction").has("repair")).isFalse();

        String both = ("{'marginals':[" + wide + "," + narrow + "],'repair':true}").replace('\'', '"');
        assertThat(http().compute("/v1/convex-order", both).ok().path("repair").asDouble())
                .isCloseTo(Math.sqrt(5), within(1e-5));
    }

    @Test
    void aRepairOfSeveralAssetsIsSizedBeforeItRuns() {
        BoundsService service = new BoundsService(new Discretiser(Limits.defaults()), Limits.defaults());
        assertThat(service.measure(clouds(400, true)).columns())
                .isGreaterThan(20 * service.measure(clouds(400, false)).columns());
        assertThatThrownBy(() -> service.measure(clouds(2000, true)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("12,000 conditions");
    }

    private static BoundsRequest clouds(int atoms, boolean repair) {
        String cloud = IntStream.range(0, atoms)
                .mapToObj(i -> "[" + i + ", " + i % 7 + "]")
                .collect(Collectors.joining(", ", "{type: 'discrete', points: [", "]}"));
        String body = Requests.json(Requests.marginals(cloud, cloud), "payoff: 'y1', repair: " + repair);
        return JsonMapper.shared().readValue(body, BoundsRequest.class);
    }

    private Reply bounds(String marginals, String payoff, boolean repair) {
        String body = "{'marginals':[" + marginals + "],'payoff':'" + payoff + "','repair':" + repair + "}";
        return http().compute("/v1/bounds", body.replace('\'', '"'));
    }

    private static String json(DiscreteLaw law) {
        return "{'type':'discrete','points':" + Arrays.toString(law.measure().axes()[0]) + "}";
    }
}
