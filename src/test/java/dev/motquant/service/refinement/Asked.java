package dev.motquant.service.refinement;

import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import tools.jackson.databind.JsonNode;

/** Bounds requests from terse parts. */
final class Asked {

    /** Lognormals of forward 100 and volatility 20%, after one year and two. */
    static final String YEARS = marginals(lognormal(100, 0.2), lognormal(100, 0.2 * Math.sqrt(2)));

    private Asked() {}

    /** The result, or the problem. */
    static JsonNode bounds(String... parts) {
        return InProcess.BOUNDS.post(json(parts), Monitor.NONE);
    }

    static double value(JsonNode answer, String side) {
        assertThat(answer.has(side)).as(answer.path("detail").asString("")).isTrue();
        return answer.get(side).get("value").asDouble();
    }

    static double error(JsonNode answer, String side) {
        return answer.get(side).get("error").asDouble();
    }
}
