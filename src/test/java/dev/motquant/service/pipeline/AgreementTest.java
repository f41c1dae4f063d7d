package dev.motquant.service.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** On small random problems of every kind, the two solvers agree, and their plans and hedges hold path by path. */
class AgreementTest {

    private static final int SEEDS = 40;

    @ParameterizedTest
    @EnumSource(RandomRequest.Kind.class)
    void autoAgreesWithDense(RandomRequest.Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            ObjectNode request = RandomRequest.of(kind, seed);
            try {
                check(request);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ": " + request, failure);
            }
        }
    }

    static void check(ObjectNode request) {
        JsonNode auto = Requests.answer(request);
        Replay.check(request, auto);
        JsonNode dense = Requests.answer(request.deepCopy().put("solver", "dense"));
        Replay.check(request, dense);
        double size = dense.at("/diagnostics/payoffSize").asDouble() + 1e-3 * (hedgeSize(auto) + hedgeSize(dense));
        for (String side : List.of("lower", "upper")) {
            assertThat(Requests.value(auto, side)).as(side).isCloseTo(Requests.value(dense, side), within(2e-8 * size));
        }
    }

    /** A yardstick for a payoff that is 0 under both plans. */
    private static double hedgeSize(JsonNode response) {
        return response.findValues("static").stream()
                .flatMap(JsonNode::valueStream)
                .flatMap(JsonNode::valueStream)
                .mapToDouble(payment -> Math.abs(payment.asDouble()))
                .average()
                .orElseThrow();
    }
}
