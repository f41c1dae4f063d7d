package dev.motquant.measure;

import static dev.motquant.support.Descriptions.equally;
import static dev.motquant.support.Descriptions.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.UQuantisation;
import org.junit.jupiter.api.Test;

class ReferenceValuesTest {

    /** From Python's math.erf and math.erfc. */
    @Test
    void normalAndBlackValues() {
        assertThat(new NormalLaw(0, 1).survival(9)).isCloseTo(1.1285884059538422e-19, withinPercentage(1e-11));
        assertThat(new NormalLaw(0, 1).mass(0.1, 0.3)).isCloseTo(0.07808358491192363, withinPercentage(1e-12));
        assertThat(new LognormalLaw(100, 0.2).call(100)).isCloseTo(7.965567455405796, withinPercentage(1e-12));
    }

    @Test
    void aTinyWeightBetweenLargeOnesKeepsItsDigits() {
        LineLaw law = line("{'type':'discrete','points':[0,1,2],'weights':[0.5,1e-19,0.5]}");
        assertThat(law.mass(0.5, 1.5)).isEqualTo(1e-19);
    }

    /** A cell of width h contributes hᵖ / (2ᵖ(p + 1)). */
    @Test
    void distanceFromAUniformLawToItsMidpoints() {
        LineLaw law = new UniformLaw(-1, 1);
        for (double p : new double[] {1, 1.5, 2, 7}) {
            assertThat(Wasserstein.distance(law, UQuantisation.of(law, QuantileLevels.equal(5)), p))
                    .isCloseTo(0.2 / Math.pow(p + 1, 1 / p), within(1e-10));
        }
    }

    @Test
    void distancesInClosedForm() {
        assertThat(Wasserstein.distance(new NormalLaw(1, 2), new NormalLaw(4, 6), 2))
                .isCloseTo(5, within(1e-10));
        assertThat(Wasserstein.distance(new NormalLaw(0, 1), DiscreteLaw.at(0), 1))
                .isCloseTo(Math.sqrt(2 / Math.PI), within(1e-15));
        assertThat(Wasserstein.distance(new LognormalLaw(1, 1), DiscreteLaw.at(0), 3))
                .isCloseTo(Math.E, within(1e-9));
        assertThat(Wasserstein.distance(equally(0, 1, 2), equally(2, 0), 2))
                .isCloseTo(Math.sqrt(1.0 / 3), within(1e-15));
    }

    @Test
    void distanceSeesARemoteAtomOfTinyMass() {
        LineLaw remote = DiscreteLaw.of(new double[] {0, 1e10}, new double[] {1, 1e-20});
        assertThat(Wasserstein.distance(remote, DiscreteLaw.at(0), 2)).isCloseTo(1, within(1e-12));
    }

    @Test
    void theFormulaForOrderOneAgreesWithQuadrature() {
        LineLaw law = line("{'type':'mixture','components':[{'type':'normal','mean':0,'variance':1},"
                + "{'type':'discrete','points':[-0.5,2]}]}");
        LineLaw atoms = equally(-1, -0.5, 0.3, 0.31, 4);
        assertThat(Wasserstein.distance(law, atoms, 1))
                .isCloseTo(Wasserstein.distance(law, atoms, 1 + 1e-10), within(1e-9));
    }

    @Test
    void theRootOfASingularCovarianceHasItsRank() {
        double[][] covariance = {{1e-8, 10, 0}, {10, 1e10, 0}, {0, 0, 0}};
        double[][] root = Covariances.root(covariance);
        assertThat(root[0]).hasSize(1);
        assertThat(root[0][0] * root[1][0]).isCloseTo(10, within(1e-12));
        assertThat(root[2][0]).isZero();
    }
}
