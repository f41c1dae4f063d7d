package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadPayoffTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            " "; 1; 1; nothing to price
            max(y - x, 0; 1; 13; close the bracket at position 4
            y - x); 1; 6; brackets match
            y - * x; 1; 5; missing operand
            2x; 1; 2; 2 * x
            |y - x|; 1; 1; abs(a)
            y ✓; 1; 3; U+2713
            (y - x)^+ - 1; 1; 8; max(a, 0)
            max(y - 5,000, 0); 1; 10; part of a number
            max(y - 1,250, 0); 1; 10; part of a number
            max(y - 1,05 * x, 0); 1; 10; part of a number
            1e999; 1; 1; too large
            x < y > 1; 1; 7; ambiguous
            x == y == 1; 1; 8; ambiguous
            mxa(y, 0); 1; 1; Did you mean max?
            avg(s); 1; 1; Did you mean mean?
            S2 - x; 1; 1; Did you mean s[2]?
            Y - x; 1; 1; Did you mean y?
            max(y - K, 0); 1; 9; as numbers
            s(1); 1; 1; s[1] for an index
            abs; 1; 1; is a function
            abs(x, y); 1; 1; takes 1
            s[0]; 1; 3; no date 0
            s[4]; 1; 3; no date 4
            s[1.5]; 1; 3; whole number
            s[x]; 1; 3; whole number
            s[1, 2]; 2; 4; s[t][k]
            y2; 1; 1; no asset 2
            y1[1]; 2; 4; single number
            abs(y - x); 2; 1; vector of 2 assets
            min(max(y - x, 0)); 2; 1; single number
            max(y-x); 1; 1; max(y - x, 0)
            sum(min(s[t] - s[t-1])); 1; 5; max(y - x, 0)
            max(y1 - x1); 2; 1; max(y - x, 0)
            norm(y, x); 2; 1; norm(y - x)
            norm(y1, 2); 2; 1; needs a vector
            norm(y, 0.5); 2; 1; at least 1
            max(s); 1; 5; maxOver(s)
            s[t]; 1; 3; only inside
            sum(y); 1; 1; only one number
            sum(s[t] + s[9]); 1; 14; no date 9
            sum(s[t] - s[t-3]); 1; 1; no t keeps
            sum(t, 1, T, s[t-1]); 1; 16; no date 0
            sum(t, 3, 2, s[t]); 1; 1; empty
            sum(s[t], t, 1, T); 1; 1; (t, first, last, term)
            sum(s[t][1] - mean(s[t])); 2; 15; own index
            maxOver(mean(s[t])); 2; 1; which across assets
            sum((mean(s) - 1)^2); 2; 1; which across assets
            sum(t, 1, T, sum(t, 1, T, s)); 1; 18; another letter
            """)
    void saysWhereAndWhatToDo(String text, int assets, int position, String advice) {
        Refusal refusal = assertThrows(Refusal.class, () -> Payoff.parse(text, 3, assets));
        assertThat(refusal.code()).isEqualTo(Code.PAYOFF_SYNTAX);
        assertThat(refusal).hasMessageContaining(advice).hasMessageContaining("position " + position + " ");
        assertThat(refusal.evidence()).containsEntry("position", position);
    }

    @Test
    void refusesWhatIsTooLongTooDeepOrTooLarge() {
        List<String> texts = List.of(
                "x+".repeat(Payoff.MAX_LENGTH) + "x",
                "(".repeat(9000) + "x" + ")".repeat(9000),
                "-".repeat(9000) + "x",
                "not ".repeat(4000) + "x",
                "x^".repeat(9000) + "x",
                "x/".repeat(9000) + "x",
                "x" + "[1]".repeat(5000),
                "s[".repeat(5000),
                "abs(".repeat(4000),
                "(0 < ".repeat(40) + "x" + " < 1)".repeat(40),
                "sum(t, 1, 2000000000, 1)",
                "sum(i, 1, 999, sum(j, 1, 999, sum(k, 1, 999, x)))");
        for (String text : texts) {
            assertThat(assertThrows(Refusal.class, () -> Payoff.parse(text, 3, 1))
                            .code())
                    .isEqualTo(Code.LIMIT_EXCEEDED);
        }
    }

    @Test
    void everyPassCopesWithTheLongestAndDeepestPayoffs() {
        int depth = Parser.MAX_NESTING - 1;
        Map<String, Integer> degrees = Map.of(
                "y+".repeat(9999) + "x", 1,
                "y*".repeat(9999) + "x", 10_000,
                "y or ".repeat(3999) + "x", 0,
                "norm(x, ".repeat(depth) + "y" + ")".repeat(depth), 1,
                "mean(x, ".repeat(depth) + "y" + ")".repeat(depth), 1);
        for (String text : degrees.keySet()) {
            Payoff payoff = Payoff.parse(text, 2, 1);
            double value = payoff.evaluator().value(1, 1);
            assertThat(payoff.encloser().value(Interval.ONE, Interval.ONE).contains(value))
                    .isTrue();
            assertThat(payoff.initialState().advance(1).next().advance(1).next())
                    .isEqualTo(new PayoffState(2, Term.Known.ZERO));
            assertThat(payoff.steps()).isPresent();
            assertThat(payoff.homogeneity()).hasValue(degrees.get(text));
            assertThat(payoff.notFinite(new double[] {1}, new double[] {Double.NaN}))
                    .hasMessageContaining("s[2]");
        }
    }

    @Test
    void anyJumbleOfTokensIsReadOrRefused() {
        String[] tokens =
                "x y s t T y2 1 0 2.5 ( ( ) ) [ ] , , + - * / ^ < = and not sum( mean( norm( if( max( s[t] inf"
                        .split(" ", -1);
        Random random = new Random(4);
        int read = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(7), 0, tokens.length)
                    .forEach(i -> text.append(tokens[i]).append(' '));
            try {
                Payoff.parse(text.toString(), 3, 1 + trial % 2);
                read++;
            } catch (Refusal refusal) {
                assertThat(refusal.evidence()).containsKey("position");
            }
        }
        assertThat(read).isGreaterThan(100);
    }
}
