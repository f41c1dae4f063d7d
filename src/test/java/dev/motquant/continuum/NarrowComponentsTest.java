package dev.motquant.continuum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.measure.quoted.Svi;
import dev.motquant.measure.quoted.SviLaw;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import dev.motquant.support.HttpTest;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A component can be far narrower than any cell, and lighter than the cell's own mass. */
class NarrowComponentsTest extends HttpTest {

    private static final String MIXTURE = "{'type': 'mixture', 'weights': [0.998, 0.002], 'components': [%s, %s]}";

    private static LineLaw mix(LineLaw broad, LineLaw narrow, double weight) {
        return MixtureLaw.of(List.of(broad, narrow), new double[] {1 - weight, weight});
    }

    @Test
    void noSpikeHidesInACell() {
        SplittableRandom random = new SplittableRandom(1);
        LineLaw later = new UniformLaw(0.5, 1.5);
        for (int trial = 0; trial < 300; trial++) {
            double centre = random.nextDouble(0.81, 1.19);
            double width = Math.pow(10, random.nextDouble(-11, -3));
            LineLaw spike = switch (trial % 3) {
                case 0 -> new NormalLaw(centre, width);
                case 1 -> new LognormalLaw(centre, width);
                default -> new SviLaw(new Svi(width * width, width * width, 0, 0, 0.1), centre);
            };
            // The earlier density is about 0.5 beside the spike, and the later is 1.
            double touching = 0.5 / spike.density(centre);
            LineLaw broad = new UniformLaw(0, 2);
            assertThat(DensityDominance.holds(pair(mix(broad, spike, 1.05 * touching), later), 0, 0.8, 1.2))
                    .as("over, at %s and %s wide", centre, width)
                    .isFalse();
            assertThat(DensityDominance.holds(pair(mix(broad, spike, 0.95 * touching), later), 0, 0.8, 1.2))
                    .as("under, at %s and %s wide", centre, width)
                    .isTrue();
        }
    }

    /**
     * No coupling leaves more put than the 0.499 that the uniform parts share, and a little of the spike: under 7e-4 from
     * the normal's density on [−1, 1] and under 1e-5 at the spike. The uniform parts alone keep 0.499.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-9, 1e-11})
    void aSpikeCannotStayPutUnderADensity(double deviation) {
        String request = Laws.request(
                MIXTURE.formatted(
                        Laws.uniform(-1, 1).json(),
                        Laws.normal(1.5137, deviation).json()),
                MIXTURE.formatted(
                        Laws.uniform(-2, 2).json(), Laws.normal(1.5137, 1).json()),
                "y == x",
                "'cells': 20, 'bound': 'upper', 'include': ['bracket']");
        JsonNode bracket = http().compute("/v1/bounds", request).ok().at("/upper/bracket");
        assertThat(bracket.get("low").asDouble()).isBetween(0.499, 0.49962);
        assertThat(bracket.get("high").asDouble()).isGreaterThan(0.49961);
    }

    private static MarginalPair pair(LineLaw first, LineLaw second) {
        return new MarginalPair(new ContinuousProblem(first, second, 1, Payoff.parse("y", 2, 1)));
    }
}
