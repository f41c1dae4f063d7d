package dev.motquant.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1, 1e5})
    void binningKeepsTheMassAndItsPlace(double unit) {
        Random random = new Random(7);
        for (int n : new int[] {1, 2, 3, 17, 400, 50_000}) {
            double[] xs = random.doubles(n).map(u -> unit * (3 + u)).toArray();
            double[] ys = random.doubles(n)
                    .map(u -> unit * Math.exp(random.nextGaussian()))
                    .toArray();
            HeatMap map = HeatMap.of("x", xs, "y", ys, equal(n));

            double mass = map.cells().stream()
                    .mapToDouble(cell -> cell.get(2).doubleValue())
                    .sum();
            double mean = map.cells().stream()
                    .mapToDouble(cell -> cell.get(2).doubleValue()
                            * (map.x().first()
                                    + cell.get(0).intValue() * map.x().width()))
                    .sum();
            assertThat(mass + map.outside()).isCloseTo(1, within(5e-4));
            assertThat(map.outside()).isLessThan(4e-3);
            assertThat(mean / mass)
                    .isCloseTo(
                            Arrays.stream(xs).average().orElseThrow(),
                            within(map.x().width() / 2));
            assertThat(List.of(map.x().count(), map.y().count())).allMatch(count -> count <= HeatMap.MOST_BINS);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100, 150, 200, 900})
    void evenMassOnALatticeHasNoStripes(int n) {
        double[] points = IntStream.range(0, n).mapToDouble(i -> 0.1 * i - 3).toArray();

        HeatMap map = HeatMap.of("x", points, "y", points, equal(n));

        assertThat(map.cells()).hasSize(map.x().count());
        assertThat(map.cells().stream().map(cell -> cell.get(2)).distinct()).hasSize(1);
    }

    @Test
    void thinningKeepsTheEndsAndTheSpikes() {
        List<double[]> points = IntStream.range(0, 100_000)
                .mapToObj(i -> new double[] {i, i == 31_337 ? 9 : i == 31_338 ? -9 : Math.sin(i)})
                .toList();

        List<double[]> thin = Chart.thin(points);

        assertThat(thin).hasSizeLessThanOrEqualTo(400).isSortedAccordingTo((a, b) -> Double.compare(a[0], b[0]));
        assertThat(thin).extracting(point -> point[0]).contains(0.0, 31_337.0, 31_338.0, 99_999.0);
    }

    @Test
    void aChartLeavesOutWhatIsNotANumber() {
        Chart chart = new Chart("x", "y")
                .add("a", Chart.Mark.LINE, 0, List.of(new double[] {1, Double.NaN}, new double[] {2, 1 / 0.0}));

        assertThat(chart.figure("title", "caption").isEmpty()).isTrue();
    }

    private static double[] equal(int n) {
        double[] mass = new double[n];
        Arrays.fill(mass, 1.0 / n);
        return mass;
    }
}
