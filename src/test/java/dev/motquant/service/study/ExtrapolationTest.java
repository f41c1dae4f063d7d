package dev.motquant.service.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.StudyResponse.Trend;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtrapolationTest {

    private static final int[] DOUBLING = {10, 20, 40, 80, 160};

    @ParameterizedTest
    @CsvSource({"1, 0.3, 2", "1, -0.3, 1", "0, 5, 0.8", "1e-13, 1e-12, 1.37", "-2e14, 1e15, 2.4"})
    void aPowerLawIsRecoveredInAnyUnits(double limit, double coefficient, double order) {
        Trend trend = trend(new int[] {7, 12, 30, 45, 100}, n -> limit + coefficient * Math.pow(n, -order));

        assertThat(trend.limit()).isCloseTo(limit, within(1e-8 * Math.abs(coefficient)));
        assertThat(trend.order()).isCloseTo(order, within(1e-6));
        assertThat(trend.levels()).hasSize(5);
        assertThat(trend.reason()).isNull();
    }

    @Test
    void aCoarseLevelOffTheCurveIsLeftOut() {
        Trend trend = trend(DOUBLING, n -> n == 10 ? 0.9 : 1 + 1.0 / (n * n));

        assertThat(trend.levels()).containsExactly(20, 40, 80, 160);
        assertThat(trend.limit()).isCloseTo(1, within(1e-10));
    }

    @Test
    void constantValuesAreTheirOwnLimit() {
        for (Trend trend : new Trend[] {
            trend(DOUBLING, n -> 2 + 1e-12 * Math.sin(n)),
            trend(new int[] {5, 6}, n -> 2),
            trend(DOUBLING, n -> n < 40 ? 1 : 2)
        }) {
            assertThat(trend.limit()).isCloseTo(2, within(1e-11));
            assertThat(trend.order()).isNull();
        }
    }

    @Test
    void valuesThatDoNotSettleHaveNoLimit() {
        assertNone(trend(DOUBLING, Math::log), "steady rate");
        assertNone(trend(DOUBLING, Math::sqrt), "steady rate");
        assertNone(trend(DOUBLING, n -> 1 / Math.log(n)), "steady rate");
        assertNone(trend(DOUBLING, n -> n == 20 || n == 80 ? 1.0 / n : -1.0 / n), "rise and fall");
        assertNone(trend(DOUBLING, n -> n < 80 ? 1 : 2), "steady rate");
    }

    @Test
    void tooFewOrTooCloseLevelsHaveNoLimit() {
        assertNone(trend(new int[] {10}, n -> 1), "three levels");
        assertNone(trend(new int[] {10, 100}, n -> 1.0 / n), "three levels");
        assertNone(trend(new int[] {100, 101, 102, 103}, n -> 1.0 / n), "too close");
    }

    @Test
    void noisyValuesGiveNoLimitOrOneWithinItsUncertainty() {
        Random random = new Random(1);
        int given = 0;
        int wrong = 0;
        for (int trial = 0; trial < 400; trial++) {
            double order = 1 + random.nextDouble();
            double noise = Math.pow(10, 2.5 * random.nextDouble() - 2);
            Trend trend = trend(DOUBLING, n -> 1 + (1 + noise * random.nextGaussian()) * Math.pow(n, -order));
            if (trend.limit() != null) {
                given++;
                wrong += Math.abs(trend.limit() - 1) > trend.uncertainty() ? 1 : 0;
            }
        }
        // A third of the trials have noise below 7% of the error.
        assertThat(given).isGreaterThan(100);
        assertThat(wrong).isLessThanOrEqualTo(given / 100);
    }

    private static Trend trend(int[] levels, IntToDoubleFunction value) {
        return Extrapolation.of(levels, Arrays.stream(levels).mapToDouble(value).toArray(), 0);
    }

    private static void assertNone(Trend trend, String reason) {
        assertThat(trend.limit()).isNull();
        assertThat(trend.order()).isNull();
        assertThat(trend.reason()).contains(reason);
    }
}
