package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {

    @Test
    void agreesWithPlainJavaAndWithItsPrintedForm() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            Formula formula = Formula.random(random, 4, 3, 2);
            Payoff payoff = Payoff.parse(formula.text(), 3, 2);
            Payoff printed = Payoff.parse(new Printer(2).print(payoff.expression()), 3, 2);
            for (int sample = 0; sample < 10; sample++) {
                double[][] path = Formula.path(random, 3, 2);
                double expected = formula.at(path);
                double value = payoff.value(path);
                double tolerance = Double.isFinite(expected) ? 1e-11 * (1 + Math.abs(expected)) : 0;
                assertEquals(expected, value, tolerance, () -> formula.text() + Arrays.deepToString(path));
                assertEquals(value, printed.value(path), formula.text());
                assertEquals(value, NonFinitePart.in(payoff.expression(), path).value(), formula.text());
            }
        }
    }

    @Test
    void blocksAgreeWithSinglePathsBitForBit() {
        Random random = new Random(2);
        for (int trial = 0; trial < 600; trial++) {
            Payoff payoff = Payoff.parse(Formula.random(random, 5, 3, 2).text(), 3, 2);
            Evaluator evaluator = payoff.evaluator();
            for (int call = 0; call < 6; call++) {
                checkBlock(payoff, evaluator, random, call % 2 == 0);
            }
        }
    }

    private static void checkBlock(Payoff payoff, Evaluator evaluator, Random random, boolean lastDate) {
        int from = random.nextInt(4);
        int to = from + random.nextInt(random.nextInt(20) == 0 ? 1200 : 20);
        double[][] fixed = Formula.path(random, 3, 2);
        double[][][] columns = new double[3][2][];
        for (int i = 0; i < 6; i++) {
            if (lastDate ? i >= 4 : random.nextBoolean()) {
                columns[i / 2][i % 2] = Formula.path(random, 1, to)[0];
            }
        }
        double[] out = new double[to - from + 3];
        if (lastDate) {
            evaluator.lastDate(Arrays.copyOf(fixed, 2), columns[2], from, to, out, 2);
        } else {
            evaluator.block(fixed, columns, from, to, out, 2);
        }
        double[] expected = new double[out.length];
        for (int j = from; j < to; j++) {
            for (int i = 0; i < 6; i++) {
                double[] column = columns[i / 2][i % 2];
                fixed[i / 2][i % 2] = column == null ? fixed[i / 2][i % 2] : column[j];
            }
            expected[2 + j - from] = evaluator.value(fixed);
        }
        assertThat(Arrays.equals(out, expected)).as(payoff.toString()).isTrue();
    }

    @Test
    void multipliedPowersStayWithinAFewUlps() {
        Random random = new Random(3);
        for (int twice = -16; twice <= 16; twice++) {
            Evaluator evaluator = Payoff.parse("y^" + twice / 2.0, 2, 1).evaluator();
            for (int sample = 0; sample < 1000; sample++) {
                double y = Math.exp(5 * random.nextGaussian());
                double expected = StrictMath.pow(y, twice / 2.0);
                assertEquals(expected, evaluator.value(0, y), 8 * Math.ulp(expected));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "log(x) > 0",
                "log(x) == 0",
                "log(x) != 0",
                "max(log(x), 0)",
                "min(1, log(x))",
                "if(log(x), 1, 1)",
                "not log(x)",
                "log(x) and 1",
                "0 or log(x)",
                "log(x)^0",
                "1^log(x)",
                "0 * log(x)",
                "log(-1) > 0"
            })
    void anUndefinedPartIsNeverHidden(String text) {
        assertThat(Payoff.parse(text, 2, 1).evaluator().value(-1, 1)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + max(log(x - y), 0); log(s[1] - s[2]) is undefined
            if(x > y, log(-1), 2 * (y / x)); s[2] / s[1] is infinite
            min(1 / x, 1) + sqrt(-y); sqrt(-s[2]) is undefined
            x * log(x); log(s[1]) is infinite
            """)
    void theRefusalNamesThePricesAndThePartAtFault(String text, String cause) {
        Refusal refusal = Payoff.parse(text, 2, 1).notFinite(new double[] {0}, new double[] {1.5});
        assertThat(refusal.code()).isEqualTo(Code.PAYOFF_NOT_FINITE);
        assertThat(refusal).hasMessageContaining("s[1] = 0, s[2] = 1.5").hasMessageContaining(cause);
    }
}
