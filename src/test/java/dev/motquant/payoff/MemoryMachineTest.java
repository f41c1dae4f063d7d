package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a machine pays along a path, against the payoff as written. */
class MemoryMachineTest {

    /** One past date, and five to come on a timeline of seven. */
    private static final Schedule SCHEDULE = new Schedule(
            100, new double[] {97}, new int[] {0, 2, 3, 4, 5}, new double[] {0.99, 0.98, 0.97, 0.96, 0.95, 0.94, 0.93});

    private static final double[] LEVELS = {80, 90, 95, 97, 100, 105, 110, 120};

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0|if(minOver(s) <= 90, max(100 - s[T], 0), 0)",
                "0|(maxOver(s) < 120) * (minOver(s) > 80) * max(s[T] - 100, 0)",
                "0|maxOver(s) / s[0] - 1 >= 0.1",
                "0|not (100 - minOver(s) > 10) or s[T] == 100",
                "0|if(s[2] >= 100, pay(2, 102), if(s[3] >= 100, pay(3, 104), if(minOver(s) < 80, s[T], 100)))",
                "0|sum(pay(t, 2 * (s[t] > 95 and s[t] < 110)))",
                "0|max(sum(s[t] >= 100) - 2, 0)^2",
                "0|sum(pay(t, max(s[t] - 100, 0)))",
                "0|mean(s) - s[T]",
                "0|s[2] > 90 and log(s[2] - 90) > 2 and s[T] > 100",
                "1|if(s[2] > 90, max(s[T] - 30 * log(s[2] - 90), 0), 0)",
                "1|max(mean(s) - 100, 0)",
                "1|max(mean(s) - s[T], 0)",
                "1|mean(s) > 100",
                "1|max(exp(mean(log(s[t]))) - 100, 0)",
                "1|max(s[2] * s[3] * s[4] * s[5] / 1e6 - s[T], 0)",
                "1|max(s[0], maxOver(s)) - s[T]",
                "1|max(maxOver(s) - 105, 0)",
                "1|max(s[T] - 1.05 * s[2], 0)",
                "1|(s[T] > 0.9 * s[2]) * (s[T] < 1.1 * s[2])",
                "1|sum(t, 1, T, log(s[t] / s[t - 1])^2)",
                "1|sum(t, 2, T, pay(t, min(max(s[t] / s[t - 1] - 1, 0), 0.05)))",
                "1|(maxOver(s) < 120) * max(mean(s) - 95, 0)",
                "1|(minOver(s) <= 0.9 * s[2]) * max(1 - s[T] / s[2], 0)",
                "2|maxOver(s) - minOver(s)",
                "2|maxOver(maxOver(u, 1, t, s[u]) - s[t])",
                "2|max(sum(t, 1, T, min(max(s[t] / s[t - 1] - 1, -0.05), 0.05)), 0)",
                "2|sqrt(mean(t, 1, T, log(s[t] / s[t - 1])^2))",
                "2|max(maxOver(s) - mean(s) - 5, 0)",
                "2|max(sum(t, 1, T, s[t] > s[t - 1]) - 3, 0) * s[2]"
            })
    void aProductIsPaidWithNoMoreNumbersThanItNeeds(int numbers, String text) {
        assertThat(verified(List.of(Payoff.parse(text, SCHEDULE, 1))).numbers()).isLessThanOrEqualTo(numbers);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(100 - s[t], 0)",
                "s[t] - 100",
                "max(mean(u, 1, t, s[u]) - 100, 0)",
                "max(s[t] - s[2], 0)",
                "(s[t - 1] < 95) * s[t]"
            })
    void exerciseIsPaidOnceWhetherFreeOrByARule(String text) {
        Payoff payoff = Payoff.parse(text, SCHEDULE, 1, List.of(2, 4, 5, 6));
        verified(List.of(payoff));
        verified(List.of(payoff.right().orElseThrow().following(new ExerciseRule(4, 5))));
    }

    @Test
    void severalPayoffsShareOneMemory() {
        List<Payoff> payoffs = Stream.of(
                        "max(mean(s) - 100, 0)", "minOver(s) <= 90", "max(95 - mean(s), 0)", "pay(3, s[3] > 100)")
                .map(text -> Payoff.parse(text, SCHEDULE, 1))
                .toList();
        assertThat(verified(payoffs).numbers()).isEqualTo(1);
    }

    @Test
    void aThirdNumberIsRefusedWithWhatWouldFit() {
        Payoff payoff = Payoff.parse("max(maxOver(s) * s[T] - mean(s) * minOver(s), 0)", 8, 1);
        assertThatThrownBy(() -> new MemoryMachine(List.of(payoff), Monitor.NONE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("must remember 3 numbers")
                .hasMessageContaining("it would fit");
    }

    /** Regrouping may round a tie the other way, so these prices have none. */
    @Test
    void aRandomFormulaIsPaidWhereverBothAreFinite() {
        Random random = new Random(1);
        int compared = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 1500); trial++) {
            Formula formula = Formula.random(random, 1 + trial % 4, 4, 1);
            MemoryMachine machine = machine(formula, 4);
            for (int p = 0; machine != null && p < 20; p++) {
                double[][] path = new double[4][];
                Arrays.setAll(path, t -> new double[] {0.1 + 3 * random.nextDouble(), 0});
                double expected = formula.at(path);
                double paid = paid(machine, path, 1)[0];
                if (Math.abs(expected) < 1e6 && Double.isFinite(paid)) {
                    assertThat(paid)
                            .as("%s at %s", formula.text(), Arrays.deepToString(path))
                            .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(15_000);
    }

    /** Null where the formula is refused, for a constant that is not finite or for its memory. */
    static MemoryMachine machine(Formula formula, int dates) {
        try {
            return new MemoryMachine(List.of(Payoff.parse(formula.text(), dates, 1)), Monitor.NONE);
        } catch (Refusal refused) {
            return null;
        }
    }

    /** Half of the prices lie on a level or one digit beside it. */
    private static MemoryMachine verified(List<Payoff> payoffs) {
        MemoryMachine machine = new MemoryMachine(payoffs, Monitor.NONE);
        Random random = new Random(1);
        for (int p = 0; p < 1000; p++) {
            double[][] path = new double[machine.dates()][];
            for (int t = 0; t < path.length; t++) {
                double level = LEVELS[random.nextInt(LEVELS.length)];
                double price = random.nextBoolean()
                        ? 75 + 50 * random.nextDouble()
                        : level + (random.nextInt(3) - 1) * Math.ulp(level);
                path[t] = new double[] {price, random.nextInt(4) == 0 ? 1 : 0};
            }
            double[] expected =
                    payoffs.stream().mapToDouble(payoff -> payoff.value(path)).toArray();
            assertThat(paid(machine, path, payoffs.size()))
                    .as(() -> Arrays.deepToString(path))
                    .containsExactly(expected, within(1e-10));
        }
        return machine;
    }

    private static double[] paid(MemoryMachine machine, double[][] path, int payoffs) {
        double[] totals = new double[payoffs];
        double[] numbers = new double[MemoryMachine.MOST_NUMBERS];
        for (int t = 0, index = 0; t < path.length; t++) {
            Mode mode = machine.modes(t).get(index);
            ModeReader reader = new ModeReader(mode);
            int branch = reader.read(numbers, path[t][0], path[t][1] == 1);
            if (branch < 0) {
                Arrays.fill(totals, Double.NaN);
                break;
            }
            Arrays.setAll(totals, c -> totals[c] + reader.paid(branch, c));
            reader.remember(branch, numbers);
            index = mode.next(branch);
        }
        return totals;
    }
}
