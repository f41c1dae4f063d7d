package dev.motquant.api;

import static dev.motquant.service.discretisation.Quantisations.*;
import static dev.motquant.support.Audit.numbers;
import static dev.motquant.support.Audit.table;
import static dev.motquant.support.Paper.*;
import static dev.motquant.support.Requests.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class QuantisationTest extends HttpTest {

    private Reply quantise(String... parts) {
        return http().post("/v1/quantisations", json(parts));
    }

    private JsonNode straddle(String... parts) {
        return http().compute("/v1/bounds", json(String.join(", ", parts), "payoff: 'abs(y - x)'"))
                .ok();
    }

    private static double[] points(JsonNode response, int date) {
        return Arrays.stream(table(response.at("/measures/" + date + "/points")))
                .mapToDouble(point -> point[0])
                .toArray();
    }

    /** A uniform cell of width h is at W_p distance h / (2 (p + 1)^(1/p)) from its midpoint. */
    @Test
    void errorsOnTheLineAreExact() {
        JsonNode errors = quantise(UNIFORMS, "cells: 10, order: 3").ok().path("errors");

        assertThat(errors.at("/0/distance").asDouble()).isCloseTo(0.1 / Math.cbrt(4), within(1e-12));
        assertThat(errors.at("/0/bound").asDouble()).isCloseTo(0.2, within(1e-12));
        assertThat(quantise(NORMALS, "cells: 10").ok().at("/errors/1/bound").isNull())
                .isTrue();
        quantise(UNIFORMS, "order: 0.5").refused(Code.INVALID_VALUE, "/order");
    }

    /** The mean distance from the centre of a square of side h is h (√2 + asinh 1)/6. */
    @Test
    void errorsInThePlaneAreMeanDistances() {
        String squares = marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]")) + ", cells: 16";
        double unit = (Math.sqrt(2) + Math.log(1 + Math.sqrt(2))) / 6;

        assertThat(quantise(squares).ok().at("/errors/0/distance").asDouble()).isCloseTo(0.5 * unit, within(1e-4));
        assertThat(quantise(squares, "order: 2").ok().at("/errors/0/distance").asDouble())
                .isCloseTo(0.5 / Math.sqrt(6), within(1e-12));
    }

    @Test
    void uQuantisationHasEqualMassesOnEveryDate() {
        JsonNode response = quantise(marginals(uniform(-1, 1), uniform(-2, 2), uniform(-4, 4)), "cells: 4")
                .ok();

        assertThat(response.at("/construction/method").asString()).isEqualTo("u");
        assertThat(points(response, 2)).containsExactly(new double[] {-3, -1, 1, 3}, within(1e-14));
        assertThat(response.path("steps")).hasSize(2);
        assertThat(response.at("/plan/paths/0")).hasSize(3);
        assertThat(Arrays.stream(numbers(response.at("/plan/mass"))).sum()).isCloseTo(1, within(1e-14));
    }

    @Test
    void dualQuantisationSplitsEachCellBetweenItsKnots() {
        JsonNode response =
                quantise(marginals(uniform(0, 1)), "method: 'dual', cells: 2").ok();

        assertThat(points(response, 0)).containsExactly(0, 0.5, 1);
        assertThat(numbers(response.at("/measures/0/weights")))
                .containsExactly(new double[] {0.25, 0.5, 0.25}, within(1e-15));
        quantise(NORMALS, "method: 'dual'").refused(Code.UNSUPPORTED, "/marginals/0");
    }

    /** The paper's example: three atoms from two, which no partition of the second law alone can give. */
    @Test
    void barycentricQuantisationTakesAnyCoupling() {
        JsonNode response = quantise(
                        marginals(discrete(0, 1, 1, 2), discrete(-1, 1)),
                        "method: 'barycentric', partitions: [{type: 'breakpoints', points: [0.5, 1.5]}, {type: 'uniform', cells: 1}]",
                        "coupling: {type: 'kernel', branches: [{probability: 'x/2', to: 1}, {probability: '1 - x/2', to: -1}]}")
                .ok();

        assertThat(points(response, 0)).containsExactly(0, 1, 2);
        assertThat(points(response, 1)).containsExactly(-1, 0, 1);
        assertThat(numbers(response.at("/measures/1/weights"))).containsExactly(0.25, 0.5, 0.25);
    }

    @Test
    void properQuantisationCanBreakTheOrder() {
        JsonNode response = quantise(
                        UNIFORMS,
                        "method: 'barycentric', partitions: [{type: 'uniform', cells: 4}, {type: 'uniform', cells: 1}]")
                .ok();

        assertThat(points(response, 1)).containsExactly(0);
        assertThat(response.has("plan")).isFalse();
        assertThat(response.at("/warnings/0").asString()).contains("not in convex order");
    }

    @Test
    void curtainsAndUQuantisationAgreeOnSmilesAndMixtures() {
        for (String pair : List.of(SVI, MIXTURES)) {
            JsonNode left = straddle(pair, "cells: 100");
            for (String other : List.of("coupling: {type: 'right-curtain'}", "method: 'u'")) {
                JsonNode bounds = straddle(pair, "cells: 100", other);
                for (String side : List.of("/lower/value", "/upper/value")) {
                    assertThat(bounds.at(side).asDouble() / left.at(side).asDouble())
                            .isCloseTo(1, within(0.03));
                }
            }
        }
    }

    /** The values are those of the reference case lognormal-straddle. */
    @Test
    void blackScholesCellsGiveTheReferenceBounds() {
        JsonNode bounds = straddle(LOGNORMALS, "partitions: [{type: 'quantile', cells: 50}]");

        assertThat(bounds.at("/lower/value").asDouble()).isCloseTo(0.08976026556, within(1e-9));
        assertThat(bounds.at("/upper/value").asDouble()).isCloseTo(0.2210968265, within(1e-9));
    }
}
