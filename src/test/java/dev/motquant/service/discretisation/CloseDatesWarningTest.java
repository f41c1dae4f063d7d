package dev.motquant.service.discretisation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.service.pipeline.Requests;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CloseDatesWarningTest {

    @Test
    void aDayAfterAYearIsWarnedOf() {
        assertThat(warnings(1, 1.004)).contains("From date 1 to the next");
        assertThat(warnings(0.5, 1, 1.001)).contains("From date 2 to the next");
    }

    @Test
    void wellSpacedAndEqualDatesAreNot() {
        assertThat(warnings(1, 1.25)).isEqualTo("[]");
        assertThat(warnings(1, 1)).isEqualTo("[]");
    }

    private static String warnings(double... expiries) {
        var laws = Arrays.stream(expiries)
                .mapToObj(years -> Map.of("type", "lognormal", "forward", 100, "volatility", 0.2, "expiry", years))
                .toList();
        return Requests.answer(Requests.onCells(Requests.of(laws, "abs(s[T] - s[T - 1])")))
                .get("warnings")
                .toString();
    }
}
