package dev.motquant.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.StandardNormal;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class NoiseChainTest {

    private static final LineLaw STANDARD = NormalLaw.of(0, 1);

    @Test
    void theLightestCellOfExampleTwoKeepsItsDigits() {
        Intervals cells = Intervals.optimal(STANDARD, 100, Monitor.NONE);
        double edge = cells.edges()[98];
        double expected = new GaussIntegratorFactory()
                .legendre(48, edge, edge + 5)
                .integrate(x -> StandardNormal.density(x) * StandardNormal.cdf(-edge - x));

        DiscreteMeasure second = walk(2, cells).last();

        assertThat(second.size()).isEqualTo(10_000);
        assertThat(expected).isBetween(1e-19, 1e-18);
        assertThat(second.weights()[9900]).isCloseTo(expected, withinPercentage(1e-8));
    }

    /** By Sparre Andersen's theorem, a symmetric walk stays positive for n steps with chance C(2n, n)/4ⁿ. */
    @Test
    void conditionsOnTheWholePast() {
        CellIntegrals tree = walk(5, Intervals.at(0));

        double[] alwaysPositive = IntStream.range(0, tree.dates())
                .mapToObj(tree::masses)
                .mapToDouble(masses -> masses[masses.length - 1])
                .toArray();

        assertThat(tree.last().size()).isEqualTo(32);
        assertThat(alwaysPositive)
                .containsExactly(new double[] {1 / 2.0, 3 / 8.0, 5 / 16.0, 35 / 128.0, 63 / 256.0}, within(1e-13));
    }

    @Test
    void everyCellOfTheLaterDateHasItsLawsMass() {
        Intervals cells = Intervals.uniform(-9, 9, 300);
        double[] masses = walk(2, cells).cellMasses(1);

        Arrays.setAll(masses, j -> masses[j] / NormalLaw.of(0, Math.sqrt(2)).mass(cells.lower(j), cells.upper(j)));

        assertThat(Arrays.stream(masses).map(ratio -> Math.abs(ratio - 1)).max().orElseThrow())
                .isLessThan(1e-11);
    }

    private static CellIntegrals walk(int dates, Partition cells) {
        List<LineLaw> laws = IntStream.rangeClosed(1, dates)
                .mapToObj(t -> NormalLaw.of(0, Math.sqrt(t)))
                .toList();
        return NoiseChain.of(laws, Collections.nCopies(dates - 1, STANDARD), NoiseKind.ADDITIVE)
                .integrate(Collections.nCopies(dates, cells), Monitor.NONE);
    }
}
