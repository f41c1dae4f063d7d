package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Payoffs of a term sheet: the spot, past fixings, payments on their own dates, and exercise. */
class ScheduleTest {

    /** Date 1 fixed at 90. Dates 2, 3 and 4 are the first, third and fourth of a timeline of five. */
    private static final Schedule SHEET =
            new Schedule(100, new double[] {90}, new int[] {0, 2, 3}, new double[] {0.9, 0.85, 0.8, 0.6, 0.5});

    /** The prices −1 are on dates that are no fixings. */
    private static final double[] PRICES = {110, -1, 120, 80, -1};

    private static final List<Integer> ALL = List.of(1, 2, 3, 4);

    private static double[][] path(int exercised, double... prices) {
        return IntStream.range(0, prices.length)
                .mapToObj(t -> new double[] {prices[t], t == exercised ? 1 : 0})
                .toArray(double[][]::new);
    }

    private static double today(Payoff payoff, int exercised) {
        return 0.5 * payoff.value(path(exercised, PRICES));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "s[0]; 60",
                "x; 54",
                "y; 66",
                "T; 2.4",
                "mean(s); 60",
                "maxOver(s) - minOver(s); 24",
                "sum(s[t] - s[t - 1]); -6",
                "sum(t, 1, T, s[t] - s[t - 1]); -12",
                "pay(1, 50); 0",
                "pay(2, 10); 9",
                "PAY(T, s[T]); 48",
                "pay(2, s[2]) + 10; 105",
                "pay(3, 10) - pay(2, 10); -1",
                "-pay(3, s[0]) / 4; -20",
                "(s[2] > 100) * pay(2, 10); 9",
                "sum(pay(t, s[t] > 85)); 1.7",
                "sum(pay(t + 1, s[t])); 241",
                "mean(pay(t, 4)); 2.3",
                "if(s[2] >= 115, pay(2, 102), if(s[3] >= 115, pay(3, 104), s[4])); 83.2",
                "if(s[1] < s[0], pay(1, 102), s[4]); 0"
            })
    void eachAmountIsDiscountedFromItsOwnDate(String text, double expected) {
        assertThat(today(Payoff.parse(text, SHEET, 1), -1)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aPayoffReadsOnlyItsFixingsAndKnowsIfItReadsTheSpot() {
        Payoff payoff = Payoff.parse("sum(log(s[t] / s[t - 1]))", SHEET, 1);
        assertThat(IntStream.range(0, payoff.dates()).filter(payoff::readsDate)).containsExactly(0, 2, 3);
        assertThat(payoff.readsSpot()).isFalse();
        assertThat(Payoff.parse("s[4] / s[0]", SHEET, 1).readsSpot()).isTrue();
        assertThat(Payoff.parse("s[0] - s[t]", SHEET, 1, ALL).readsSpot()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "pay(2, s[3]); the payment on date 2 looks ahead, since its amount reads s[3]",
                "pay(3, mean(s)); reads s[4]",
                "if(s[3] > 100, pay(2, 1), 0); the condition around it reads s[3]",
                "if(s[4] > 100, 0, 1 + pay(3, 1)); the condition around it reads s[4]",
                "s[4] * pay(2, 1); a factor of it reads s[4]",
                "(pay(4, 1) + pay(2, 1)) / s[3]; the payment on date 2 looks ahead",
                "max(pay(2, s[2]), 100); can only be added",
                "pay(2, 1) * pay(3, 1); can only be added",
                "pay(3, pay(2, 1)); can only be added",
                "1 / pay(2, 1); can only be added",
                "if(pay(2, s[2]), 1, 0); can only be added",
                "maxOver(pay(t, s[t])); can only be added",
                "pay(0, 1); today",
                "pay(5, 1); no date 5",
                "pay(s[2], 1); whole number",
                "pay(1); pay(date, amount)",
                "s[-1]; no date -1",
                "s[t]; 'exercise'"
            })
    void aPaymentThatCannotBeMadeIsRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> Payoff.parse(text, SHEET, 1))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.PAYOFF_SYNTAX))
                .hasMessageContaining(cause);
    }

    @Test
    void withNoSpotTheMessageSaysWhatToWrite() {
        assertThatThrownBy(() -> Payoff.parse("s[1] / s[0]", 2, 1)).hasMessageContaining("today's spot", "as a number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "s[t] - 100; 0; 9",
                "s - 100; 2; 16",
                "s[t] - 100; 3; -12",
                "s[t] - 100; -1; 0",
                "s[t] - 100; 1; 0",
                "mean(u, 1, t, s[u]); 0; 90",
                "s[t] - s[t - 1] + t; 2; 10.4"
            })
    void exercisePaysAtOnceAndOnlyOnItsDates(String text, int exercised, double expected) {
        assertThat(today(Payoff.parse(text, SHEET, 1, ALL), exercised)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "s[T]; exercise on date 2 would pay an amount that looks ahead to s[4]",
                "mean(s); mean(u, 1, t, s[u])",
                "s[t + 1]; looks ahead to s[3]",
                "pay(t, s[t]); leave pay out"
            })
    void exerciseCannotLookAhead(String text, String cause) {
        assertThatThrownBy(() -> Payoff.parse(text, SHEET, 1, ALL)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0, 36", "1, 40, 2, 40", "3, 0, 2, 40", "1, 50, 3, 6", "4, 0, 3, 6"})
    void aRuleAndThePayoffThatFollowsItAgree(int from, double threshold, int index, double expected) {
        ExerciseRight right = Payoff.parse("s[t] - 70", SHEET, 1, ALL).right().orElseThrow();
        ExerciseRule rule = new ExerciseRule(from, threshold);
        assertThat(right.chances()).extracting(ExerciseRight.Chance::number).containsExactly(2, 3, 4);
        assertThat(right.exercised(rule, path(-1, PRICES))).isEqualTo(index);
        assertThat(right.exercised(rule, path(-1, Arrays.copyOf(PRICES, index + 1))))
                .isEqualTo(index);
        assertThat(right.exercised(rule, path(-1, Arrays.copyOf(PRICES, index))))
                .isEqualTo(-1);
        assertThat(today(right.following(rule), -1)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aRuleLetsAWorthlessRightLapse() {
        ExerciseRight right = Payoff.parse("s[t] - 200", SHEET, 1, ALL).right().orElseThrow();
        assertThat(right.exercised(new ExerciseRule(1, 0), path(-1, PRICES))).isEqualTo(-1);
        assertThat(today(right.following(new ExerciseRule(1, 0)), -1)).isZero();
    }

    @Test
    void aRightOnEachOfManyDatesIsRead() {
        Payoff put = Payoff.parse(
                "max(100 - s[t], 0)",
                Schedule.plain(800),
                1,
                IntStream.rangeClosed(1, 800).boxed().toList());
        double[] prices =
                IntStream.range(0, 800).mapToDouble(t -> 100 - t / 10.0).toArray();
        assertThat(put.value(path(700, prices))).isEqualTo(70);
        assertThat(put.right()
                        .orElseThrow()
                        .following(new ExerciseRule(1, 49.95))
                        .value(path(-1, prices)))
                .isEqualTo(50);
    }
}
