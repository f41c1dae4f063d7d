package dev.motquant.service.bounds;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.continuum.GridSchedule;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The needs here are those that the benchmark MemoryRun measures. */
class WorkloadTest {

    private static final BoundsService SERVICE =
            new BoundsService(new Discretiser(Limits.defaults()), Limits.defaults());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            payoff: 'abs(y - x)', cells: 100                                    | 13.8
            payoff: 'abs(y - x)', cells: 200                                    | 112.8
            payoff: 'abs(y - x)^3', cells: 500, method: 'u'                     | 12.2
            payoff: 'abs(y - x)', cells: 200, method: 'u', include: ['bracket'] | 15.4
            """)
    void theHeapIsEstimatedFromAboveWithinAFactorOfThree(String request, double megabytes) {
        assertThat(heapMegabytes(marginals(lognormal(100, 0.2), lognormal(100, 0.283)), request))
                .isBetween(megabytes, 3 * megabytes);
    }

    @Test
    void samplesCountHoweverFewTheCells() {
        String samples = marginals(discrete(grid(-1, 1, 100_000)), discrete(grid(-2, 2, 100_000)));

        assertThat(heapMegabytes(samples, "payoff: 'abs(y - x)', cells: 20, method: 'u'"))
                .isBetween(40.0, 120.0);
    }

    @Test
    void sixColumnsFitTheSmallLaneOfTheSmallestHeap() {
        assertThat(heapMegabytes(marginals(discrete(-1, 1), discrete(-2, 0, 2)), "payoff: 'abs(y - x)'"))
                .isLessThan(0.03 * 128);
    }

    @Test
    void theWayToAToleranceEndsAtTheCellsThatTheHeapHolds() {
        GridSchedule asked = GridSchedule.of(20, 10_000, 0, 1e-9);

        GridSchedule fitting = asked.within(100_000_000, 0);

        assertThat(fitting.heapBytes(0)).isBetween(99_000_000L, 100_000_000L);
        assertThat(asked.within(Long.MAX_VALUE, 0)).isEqualTo(asked);
        assertThat(asked.within(0, 0).mostCells()).isEqualTo(20);
    }

    private static double heapMegabytes(String... members) {
        return SERVICE.measure(JsonMapper.shared().readValue(json(members), BoundsRequest.class))
                        .heapBytes()
                / 1e6;
    }
}
