package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The affine forms of a box, against the values at points of it. */
class ModeEncloserTest {

    /** The evaluator's powers and the library's may differ in their last digits. */
    private static final double ROUNDING = 1e-13;

    private final Random random = new Random(1);
    private int checked;

    @Test
    void everyPointOfABoxTakesAnAllowedBranchAndLiesInItsForms() {
        for (int trial = 0; trial < Integer.getInteger("trials", 1500); trial++) {
            Formula formula = Formula.random(random, 1 + trial % 4, 3, 1);
            MemoryMachine machine = MemoryMachineTest.machine(formula, 3);
            for (int t = 0; machine != null && t < 3; t++) {
                for (Mode mode : machine.modes(t)) {
                    checkABox(mode, formula.text());
                    checkABox(mode, formula.text());
                }
            }
        }
        assertThat(checked).isGreaterThan(50_000);
    }

    @Test
    void aSmoothPaymentIsEnclosedToSecondOrder() {
        ModeEncloser box = new ModeEncloser(lastMode("log(y / x)^2 + sqrt(x * y)"));
        double[] errors = DoubleStream.of(1, 0.1)
                .map(width -> {
                    box.enclose(
                            new double[] {100, 100}, new double[] {100 + width, 100 + width}, 120, 120 + width, false);
                    return box.paid(0, 0).error;
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isCloseTo(100, within(5.0));
    }

    @Test
    void aBoxThatStartsAtABarrierIsOnOneSideOfIt() {
        ModeEncloser box = new ModeEncloser(lastMode("y >= 100.1"));
        box.enclose(new double[0], new double[0], 100.1, 101, false);
        assertThat(box.unsettled()).isFalse();
        box.enclose(new double[0], new double[0], Math.nextDown(100.1), 101, false);
        assertThat(box.unsettled()).isTrue();
    }

    private static Mode lastMode(String text) {
        return new MemoryMachine(List.of(Payoff.parse(text, 2, 1)), Monitor.NONE)
                .modes(1)
                .get(0);
    }

    /** The variables are two numbers, of any sign, and a positive price. */
    private void checkABox(Mode mode, String text) {
        double[] low = {Formula.price(random), Formula.price(random), 0.125 + Math.abs(Formula.price(random))};
        double[] high = Arrays.stream(low)
                .map(from -> from + (random.nextInt(6) == 0 ? 0 : Math.pow(4, 1 - random.nextInt(6))))
                .toArray();
        ModeEncloser box = new ModeEncloser(mode);
        box.enclose(low, high, low[2], high[2], false);
        ModeReader reader = new ModeReader(mode);
        for (int p = 0; p < 12; p++) {
            double[] place = random.doubles(3, -1.5, 1.5)
                    .map(u -> Math.max(-1, Math.min(1, u)))
                    .toArray();
            double[] point = new double[3];
            Arrays.setAll(point, k -> place[k] == 1 ? high[k] : low[k] + (1 + place[k]) / 2 * (high[k] - low[k]));
            int branch = reader.read(point, point[2], false);
            if (branch < 0) {
                continue;
            }
            Supplier<String> where = () -> "%s at %s in %s to %s"
                    .formatted(text, Arrays.toString(point), Arrays.toString(low), Arrays.toString(high));
            assertThat(box.allows(branch)).as(where).isTrue();
            check(box.paid(branch, 0), place, reader.paid(branch, 0), where);
            double[] numbers = new double[MemoryMachine.MOST_NUMBERS];
            reader.remember(branch, numbers);
            for (int k = 0; k < mode.branches[branch].numbers().length; k++) {
                check(box.remembered(branch, k), place, numbers[k], where);
            }
        }
    }

    private void check(AffineForm form, double[] place, double value, Supplier<String> where) {
        if (Double.isNaN(value) || !form.isFinite()) {
            return;
        }
        double room = ROUNDING * (1 + Math.abs(value));
        double linear = form.centre + form.first * place[0] + form.second * place[1] + form.price * place[2];
        assertThat(value)
                .as(where)
                .isBetween(form.low - room, form.high + room)
                .isCloseTo(linear, within(form.error + room + ROUNDING * Math.abs(form.centre)));
        checked++;
    }
}
