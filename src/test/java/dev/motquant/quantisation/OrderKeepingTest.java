package dev.motquant.quantisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Seeded laws with atoms, gaps and touching calls, on knots and cells that take no care of them. */
class OrderKeepingTest {

    private static final double ROUNDING = 1e-12;

    @RepeatedTest(40)
    void knotsKeepTheOrderEvenWhereTheDatesDoNotShareThem(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        List<LineLaw> laws = laws(random);
        double[][] knots = {prices(random), prices(random)};

        List<DiscreteMeasure> measures = new SharedKnots(laws, new double[] {1, 1}, 1e-4, 1e-6).quantise(knots, true);

        assertOrdered(new DiscreteLaw(measures.get(0)), new DiscreteLaw(measures.get(1)), measures);
        assertThat(measures.get(1).means()[0]).isCloseTo(laws.get(1).mean(), within(ROUNDING));
    }

    @RepeatedTest(40)
    void stayingKeepsTheOrderAndLiesBelowTheLaws(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        List<LineLaw> laws = laws(random);

        List<DiscreteMeasure> measures = StayingQuantisation.of(
                laws.get(0), laws.get(1), Intervals.at(prices(random)), Intervals.at(prices(random)), Monitor.NONE);

        assertOrdered(new DiscreteLaw(measures.get(0)), new DiscreteLaw(measures.get(1)), measures);
        assertOrdered(new DiscreteLaw(measures.get(0)), laws.get(0), measures);
        assertOrdered(new DiscreteLaw(measures.get(1)), laws.get(1), measures);
    }

    private static void assertOrdered(LineLaw below, LineLaw above, List<DiscreteMeasure> measures) {
        assertThat(below.mean()).isCloseTo(above.mean(), within(ROUNDING));
        for (double strike :
                Sorted.union(measures.get(0).axes()[0], measures.get(1).axes()[0])) {
            assertThat(below.call(strike)).isLessThanOrEqualTo(above.call(strike) + ROUNDING);
        }
    }

    /** Each component keeps its mean, and either spreads or stays as it is. */
    private static List<LineLaw> laws(SplittableRandom random) {
        double deviation = random.nextDouble(0.02, 0.4);
        double wider = random.nextBoolean() ? 1 : random.nextDouble(1, 2);
        double centre = random.nextDouble(1, 3);
        double atom = random.nextDouble(0.5, 3);
        double[] weights = {0.5, 0.3, 0.2};
        return List.of(
                MixtureLaw.of(
                        List.of(
                                LognormalLaw.of(1, deviation),
                                UniformLaw.of(centre - 0.1, centre + 0.1),
                                DiscreteLaw.at(atom)),
                        weights),
                MixtureLaw.of(
                        List.of(
                                LognormalLaw.of(1, wider * deviation),
                                UniformLaw.of(centre - 0.3, centre + 0.3),
                                random.nextBoolean() ? DiscreteLaw.at(atom) : UniformLaw.of(atom - 0.2, atom + 0.2)),
                        weights));
    }

    private static double[] prices(SplittableRandom random) {
        return Sorted.union(random.doubles(random.nextInt(1, 40), 0.3, 3.5).toArray());
    }
}
