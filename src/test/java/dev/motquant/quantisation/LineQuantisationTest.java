package dev.motquant.quantisation;

import static dev.motquant.support.Descriptions.equally;
import static dev.motquant.support.Descriptions.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.measure.order.ConvexOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** U-quantisation and dual quantisation. */
class LineQuantisationTest {

    @Test
    void anAtomAcrossAnEdgeIsSplit() {
        assertThat(UQuantisation.of(equally(-3, 0, 6), QuantileLevels.equal(2)).axes()[0])
                .containsExactly(new double[] {-2, 4}, within(1e-15));
    }

    @Test
    void theHalvesOfANormalLawSitAtItsMeanDeviation() {
        double deviation = Math.sqrt(2 / Math.PI);
        assertThat(UQuantisation.of(new NormalLaw(0, 1), QuantileLevels.equal(2))
                        .axes()[0])
                .containsExactly(new double[] {-deviation, deviation}, within(1e-15));
    }

    /** The least squared error of n points on N(0, 1) tends to π√3 / (2n²), by Panter and Dite. */
    @Test
    void levelsDenseInTheTailsAreNearlyOptimalForANormalLaw() {
        LineLaw law = new NormalLaw(0, 1);
        double error = Wasserstein.distance(law, UQuantisation.of(law, QuantileLevels.denseInTails(200)), 2);
        assertThat(200 * error / Math.sqrt(Math.PI * Math.sqrt(3) / 2)).isCloseTo(1, within(0.01));
    }

    @Test
    void dualQuantisationOfAUniformLawIsTheTrapezoidRule() {
        LineLaw law = new UniformLaw(0, 4);
        assertThat(DualQuantisation.of(law, new double[] {0, 1, 2, 3, 4}).weights())
                .containsExactly(new double[] {0.125, 0.25, 0.25, 0.25, 0.125}, within(1e-15));
    }

    @Test
    void dualQuantisationLiesAboveTheLawAndRepricesItsKnots() {
        double[] knots = {4, -1, 0, 0.3, 1, 2.5, 3, -2};
        for (LineLaw law : List.of(
                equally(-2, -2, 0, 0.1, 4),
                DiscreteLaw.at(1),
                line("{'type':'mixture','components':[{'type':'density','points':[-1,0,3],'values':[0,0.5,0]},"
                        + "{'type':'discrete','points':[-2,1,2]}]}"))) {
            LineLaw above = new DiscreteLaw(DualQuantisation.of(law, knots));
            assertThat(ConvexOrder.disprove(law, above)).isEmpty();
            Arrays.stream(knots).forEach(k -> assertThat(above.call(k)).isCloseTo(law.call(k), within(1e-14)));
        }
    }

    @Test
    void dualQuantisationNeedsKnotsAroundABoundedSupport() {
        double[] knots = {-1, 1};
        assertThatThrownBy(() -> DualQuantisation.of(new NormalLaw(0, 1), knots))
                .hasMessageContaining("bounded");
        assertThatThrownBy(() -> DualQuantisation.of(new UniformLaw(0, 2), knots))
                .hasMessageContaining("span");
    }
}
