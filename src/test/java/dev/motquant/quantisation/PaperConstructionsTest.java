package dev.motquant.quantisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Branch;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.KernelChain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.UniformLaw;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each formula against integrals that are small enough to do on paper. */
class PaperConstructionsTest {

    private static final UniformLaw FIRST = new UniformLaw(-1, 1);
    private static final List<Partition> BY_SIGN = List.of(Intervals.at(0), Intervals.at(0));

    /** Y = 2X, which is no martingale. */
    private static final Coupling DOUBLING = new KernelChain(FIRST, List.of(List.of(Branch.affine(1, 2, 0))));

    /** The paper's first example: x goes to −x/2 − 3/2 with probability 1/4, and otherwise to 3x/2 + 1/2. */
    @Test
    void martingaleQuantisationOfTheLeftCurtain() {
        Coupling curtain = new KernelChain(FIRST, List.of(Branch.curtain(FIRST, new UniformLaw(-2, 2), 1)));

        QuantisedCoupling quantised = MartingaleQuantisation.of(curtain, BY_SIGN, Monitor.NONE);

        assertAtoms(quantised.measures().get(0), new double[] {-0.5, 0.5}, 0.5, 0.5);
        assertAtoms(quantised.measures().get(1), new double[] {-0.75, 0.25, -1.75, 1.25}, 0.375, 0.125, 0.125, 0.375);
        assertThat(quantised.steps().get(0).atoms()).isDeepEqualTo(new int[][] {{0, 0, 1, 1}, {0, 1, 2, 3}});
    }

    @Test
    void barycentricQuantisationKeepsEachDatesOwnMeans() {
        QuantisedCoupling quantised = BarycentricQuantisation.of(DOUBLING, BY_SIGN, Monitor.NONE);

        assertAtoms(quantised.measures().get(0), new double[] {-0.5, 0.5}, 0.5, 0.5);
        assertAtoms(quantised.measures().get(1), new double[] {-1, 1}, 0.5, 0.5);
    }

    @Test
    void theCorrectionMovesChildrenOntoTheirParentsMean() {
        QuantisedCoupling quantised = BarycentricQuantisation.of(DOUBLING, BY_SIGN, Monitor.NONE);

        assertAtoms(EmpiricalMartingaleCorrection.of(quantised).get(1), new double[] {-0.5, 0.5}, 0.5, 0.5);
    }

    @Test
    void properBarycentricQuantisationAndItsErrors() {
        UniformLaw law = new UniformLaw(0, 4);

        QuantisedCoupling quantised = ProperBarycentricQuantisation.of(law, Intervals.at(1, 9), Monitor.NONE);
        DiscreteMeasure measure = quantised.measures().get(0);
        Distortion.Size error = new Distortion(law, new double[] {1}, 1).of(quantised, 0, measure, Monitor.NONE);

        assertAtoms(measure, new double[] {0.5, 2.5}, 0.25, 0.75);
        // A uniform cell of width w lies w/4 from its middle on average.
        assertThat(error.bound()).isCloseTo(0.25 * 1 + 0.75 * 3, within(1e-14));
        assertThat(error.distance()).isCloseTo(error.bound() / 4, within(1e-14));
    }

    private static void assertAtoms(DiscreteMeasure measure, double[] points, double... weights) {
        assertThat(measure.axes()[0]).containsExactly(points, within(1e-14));
        assertThat(measure.weights()).containsExactly(weights, within(1e-14));
    }
}
