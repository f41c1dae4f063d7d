package dev.motquant.coupling;

import static dev.motquant.service.discretisation.Quantisations.assertMartingale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.Plan;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import dev.motquant.quantisation.FineGridCoupling;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BassTest {

    @Test
    void isBlackScholesBetweenLognormals() {
        List<LineLaw> laws = List.of(LognormalLaw.of(1, 0.3), LognormalLaw.of(1, 0.5));
        List<Partition> cells = List.of(Intervals.quantile(laws.get(0), 4), Intervals.quantile(laws.get(1), 4));

        DiscreteMeasure bass = new FineGridCoupling(laws, FineGridCoupling.Join.BASS)
                .integrate(cells, Monitor.NONE)
                .last();
        DiscreteMeasure scaling = NoiseChain.of(laws, List.of(LognormalLaw.of(1, 0.4)), NoiseKind.MULTIPLICATIVE)
                .integrate(cells, Monitor.NONE)
                .last();

        assertThat(bass.weights()).containsExactly(scaling.weights(), within(2e-4));
    }

    @Test
    void couplesMeasuresWithTiesTouchingCallsAndWeightsOfEverySize() {
        Random random = new Random(2);
        for (int trial = 0; trial < 600; trial++) {
            int n = 1 + random.nextInt(30);
            double[] x = new double[n];
            double[] a = new double[n];
            double[] y = new double[2 * n];
            double[] b = new double[2 * n];
            double total = 0;
            for (int i = 0; i < n; i++) {
                a[i] = i > 0 && random.nextInt(3) == 0 ? Math.pow(10, -random.nextInt(20)) : random.nextDouble();
                total += a[i];
            }
            for (int i = 0; i < n; i++) {
                a[i] /= total;
                x[i] = trial % 2 == 0 ? random.nextInt(30) : 30 * random.nextDouble();
                double down = random.nextInt(4);
                double up = down == 0 ? 0 : 1 + random.nextInt(4);
                y[i] = x[i] - down;
                y[n + i] = x[i] + up;
                b[i] = a[i] * (down == 0 ? 0.5 : up / (up + down));
                b[n + i] = a[i] - b[i];
            }
            DiscreteMeasure first = DiscreteMeasure.onLine(x, a);
            DiscreteMeasure second = DiscreteMeasure.onLine(y, b);

            Plan plan = Bass.between(first, second, Monitor.NONE);

            assertMartingale(plan, first, second);
        }
    }
}
