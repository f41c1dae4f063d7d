package dev.motquant.partition;

import static dev.motquant.service.discretisation.Quantisations.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.SingleDate;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.service.marginals.MarginalReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartitionTest {

    /** Max (1960), Quantizing for minimum distortion, Table I. */
    @Test
    void optimalCellsOfTheNormalAreMaxs() {
        assertThat(Intervals.optimal(NormalLaw.of(0, 1), 4, Monitor.NONE).edges())
                .containsExactly(new double[] {-0.9816, 0, 0.9816}, within(1e-4));
    }

    @Test
    void eachOptimalEdgeIsHalfwayBetweenTheMeansOfItsCells() {
        List<LineLaw> laws = new ArrayList<>(
                List.of(NormalLaw.of(0, 1), NormalLaw.of(1e5, 1e3), LognormalLaw.of(1e-4, 0.8), UniformLaw.of(-1, 3)));
        Stream.of(SVI, MIXTURES)
                .flatMap(pair -> MarginalReader.laws(spec(pair).marginals(), false, new ArrayList<>()).stream())
                .forEach(law -> laws.add((LineLaw) law));
        for (LineLaw law : laws) {
            for (int n : new int[] {1, 2, 20, 400}) {
                Intervals cells = Intervals.optimal(law, n, Monitor.NONE);
                double[] means = SingleDate.of(law)
                        .integrate(List.of(cells), Monitor.NONE)
                        .last()
                        .axes()[0];
                assertThat(means).hasSize(n);
                for (int i = 1; i < n; i++) {
                    assertThat(cells.lower(i))
                            .as("%s, %d cells", law, n)
                            .isCloseTo(0.5 * (means[i - 1] + means[i]), within(1e-9 * (means[i] - means[i - 1])));
                }
            }
        }
    }

    @Test
    void optimalCellsAreNotLostInAGapBetweenModes() {
        String modes = "marginals: [{type: 'mixture', components: [{type: 'normal', mean: -500, variance: 1},"
                + " {type: 'normal', mean: 500, variance: 1}]}]";
        LineLaw law = (LineLaw) MarginalReader.law(spec(modes).marginals().get(0));

        assertThat(Intervals.optimal(law, 8, Monitor.NONE).edges())
                .containsExactly(new double[] {-500.9816, -500, -499.0184, 0, 499.0184, 500, 500.9816}, within(1e-4));
    }

    @Test
    void optimalCellsOfADiscreteLawFindItsClusters() {
        double[] weights = {0.3, 0.3, 0.1, 0.1, 0.1, 0.1};
        DiscreteLaw law = DiscreteLaw.of(new double[] {0, 1, 2, 10, 11, 30}, weights);

        assertThat(Intervals.optimal(law, 3, Monitor.NONE).edges()).containsExactly(6, 20.5);
        assertThat(Intervals.quantile(law, 10).edges()).containsExactly(0.5, 1.5, 6, 10.5, 20.5);
    }

    @Test
    void voronoiFindsTheNearestCentre() {
        Random random = new Random(4);
        double[][] centres =
                Stream.generate(() -> random.doubles(3).toArray()).limit(60).toArray(double[][]::new);
        Voronoi voronoi = new Voronoi(centres);
        for (int trial = 0; trial < 500; trial++) {
            double[] point = random.doubles(3, -1, 2).toArray();
            assertThat(voronoi.cell(point))
                    .isEqualTo(IntStream.range(0, centres.length)
                            .boxed()
                            .min(Comparator.comparingDouble(i -> Voronoi.squaredDistance(point, centres[i])))
                            .orElseThrow());
        }
    }

    @Test
    void fourOptimalCellsOfASquareAreItsQuarters() {
        LineLaw side = UniformLaw.of(-1, 1);
        ProductLaw square = new ProductLaw(List.of(side, side));
        Voronoi cells = Voronoi.optimal(SingleDate.sample(square, 4096, Monitor.NONE), 4, Monitor.NONE);

        for (double[] axis : SingleDate.of(square)
                .integrate(List.of(cells), Monitor.NONE)
                .last()
                .axes()) {
            for (double x : axis) {
                assertThat(Math.abs(x)).isCloseTo(0.5, within(0.02));
            }
        }
        for (double diameter : cells.diameters(new double[] {-1, -1}, new double[] {1, 1})) {
            assertThat(diameter).isBetween(Math.sqrt(2), 1.1 * Math.sqrt(2));
        }
    }
}
