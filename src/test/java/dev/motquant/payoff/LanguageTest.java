package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each form means, against values worked out from the definitions. */
class LanguageTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y - x - 1; 1
            -x^2; -4
            2^3^2; 512
            x ** -1; 0.5
            s[3] / x / 2 * 3; 3
            1 + x * y; 9
            .5e1 + 1. + 1E-1; 6.1
            abs(x - y)^2.5; 5.656854249492381
            pow(x, y) + sqrt(y) + ln(exp(x)); 20
            MAX(x, y, 3) - Min(x, 1); 3
            (y − x) × 3 ÷ 2 + x²; 7
            x < y && y != 3 || 0; 1
            not x > y and x = 2; 1
            1 < x <= 2; 1
            5 > y > 4; 0
            if(y ≥ 4, 7, log(-1)); 7
            x > 3 and log(-1) > 0; 0
            x < 3 or log(-1) > 0; 1
            norm(x - y) + norm(x - y, 3); 4
            norm(y, 3 * x / 2); 5
            s[T] + s[T - 1] + T; 16
            sum(s); 18
            mean(s[t]); 4.5
            maxOver(s) - minOver(s); 6
            sum((s[t] - s[t-1])^2); 20
            mean(s[t+1] / s[t]); 1.6666666666666667
            sum(s[2*t]); 12
            sum(s[t] - if(t == 1, 1, s[t-1])); 7
            sum(t * s); 54
            sum(t, 2, T, s[t]); 16
            mean(i, 1, 2, s[i]); 3
            mean(s[1], s[2], s[3], s[4]); 4.5
            sum((s[t] - mean(s))^2); 19
            sum(maxOver(u, 1, t, s[u])); 18
            sum(sum(u, 1, t - 1, s[u])); 18
            maxOver(s > 7); 1
            if(y>1,100,0) + min(y-1,100); 103
            """)
    void onTheLine(String text, double expected) {
        double[][] path = {{2}, {4}, {4}, {8}};
        double value = Payoff.parse(text, 4, 1).value(path);
        assertThat(value).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x1 + 10 * y2 + 100 * s[2][1] + x[2]; 383
            norm(y - x); 5
            norm(y - x, 1); 7
            norm(y - x, inf); 4
            norm(y - x, 3)^3; 91
            norm(y1 - x1, y2 - x2); 5
            max(y - x, 0); 3
            min(y / x); -1
            (2 * y - x)[2]; -6
            mean(y); 1
            sum(abs(y - x)^2); 25
            mean(s[t][2]); 0
            max(mean(s)); 2.5
            mean(mean(s)); 1.25
            mean(maxOver(s)); 3
            mean(k, 1, 2, sum(s[t][k])); 2.5
            maxOver(min(s)); 1
            sum(k, 1, 2, max(y[k] - x[k], 0)); 3
            sum(mean(k, 1, 2, s[t][k])); 2.5
            """)
    void onTwoAssets(String text, double expected) {
        double[][] path = {{1, 2}, {4, -2}};
        assertThat(Payoff.parse(text, 2, 2).value(path)).isCloseTo(expected, within(1e-13));
    }
}
