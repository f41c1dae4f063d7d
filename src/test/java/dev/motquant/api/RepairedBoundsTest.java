package dev.motquant.api;

import static dev.motquant.support.Descriptions.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.quantisation.LineRepair;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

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
        double growth = second.variance() - LineRepair.project(first, second).variance();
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

    private Reply bounds(String marginals, String payoff, boolean repair) {
        String body = "{'marginals':[" + marginals + "],'payoff':'" + payoff + "','repair':" + repair + "}";
        return http().compute("/v1/bounds", body.replace('\'', '"'));
    }

    private static String json(DiscreteLaw law) {
        return "{'type':'discrete','points':" + Arrays.toString(law.measure().axes()[0]) + "}";
    }
}
