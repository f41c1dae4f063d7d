package dev.motquant.service.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.service.pipeline.Requests;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DefaultCellsTest {

    @Test
    void productsOfDiscreteLawsAreUsedAsGivenOverManyDates() {
        var request = Requests.of(List.of(product(1), product(2), product(3)), "s[1][1]^2");

        // The variance of n consecutive integers is (n² − 1) / 12.
        assertThat(Requests.value(Requests.answer(request.put("bound", "lower")), "lower"))
                .isCloseTo((101 * 101 - 1) / 12.0, within(1e-6));
    }

    @Test
    void productsThatArePastALimitAsGivenAreQuantised() {
        List<?> laws =
                IntStream.rangeClosed(1, 6).mapToObj(DefaultCellsTest::product).toList();
        var request = Requests.onCells(Requests.of(laws, "abs(sum(t, 1, T, s[t][1] / sqrt(t)))"))
                .put("bound", "upper");

        assertThat(Requests.answer(request).at("/diagnostics/atoms/0").asInt()).isBetween(2, 100);
    }

    /** More atoms than the most cells that are ever chosen. */
    private static Map<String, Object> product(int step) {
        List<Integer> points =
                IntStream.rangeClosed(-50, 50).mapToObj(i -> step * i).toList();
        return Map.of("type", "product", "factors", List.of(discrete(points), discrete(List.of(1))));
    }

    private static Map<String, Object> discrete(List<Integer> points) {
        return Map.of("type", "discrete", "points", points);
    }
}
