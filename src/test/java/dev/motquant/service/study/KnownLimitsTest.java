package dev.motquant.service.study;

import static dev.motquant.support.Paper.EXAMPLE_1;
import static dev.motquant.support.Paper.EXAMPLE_2;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.StudyResponse.Trend;
import dev.motquant.core.Monitor;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.discretisation.Discretiser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Extrapolates real bounds, from random choices of levels, on problems whose continuous value has a closed form. */
class KnownLimitsTest {

    private record Problem(double limit, String request) {}

    private static final int[] LEVELS = {5, 6, 7, 8, 9, 10, 12, 13, 15, 16, 20, 24, 25, 30, 32, 35, 40, 45, 50, 64};
    private static final int CHOICES = 250;
    private static final String LOGNORMALS = marginals(lognormal(1, 0.2), lognormal(1, 0.3)) + ", bound: 'lower'";

    private static final List<Problem> PROBLEMS = List.of(
            new Problem(1, json(EXAMPLE_1)),
            new Problem(1.5 - Math.PI / (2 * Math.sqrt(3)), json(EXAMPLE_1, "payoff: 'abs(y - x)'")),
            new Problem(-1, json(EXAMPLE_1, "payoff: '-abs(y - x)'")),
            new Problem(0.325, json(EXAMPLE_1, "payoff: 'y > 0.7'")),
            new Problem(1, json(EXAMPLE_2, "payoff: '(y - x)^2'")),
            new Problem(Math.exp(0.09) - Math.exp(0.04), json(LOGNORMALS, "payoff: '(y - x)^2'")),
            new Problem(
                    2 * NormalDistribution.of(0, 1).cumulativeProbability(0.15) - 1,
                    json(LOGNORMALS, "payoff: 'max(y - 1, 0)', method: 'u'")));

    private final BoundsService service = new BoundsService(new Discretiser(Limits.defaults()), Limits.defaults());

    @Test
    void aConfirmedLimitIsWithinItsUncertainty() {
        Random random = new Random(7);
        int[] given = new int[2];
        int[] missed = new int[2];
        for (Problem problem : PROBLEMS) {
            double[] values = values(problem);
            for (int choice = 0; choice < CHOICES; choice++) {
                int[] rows = random.ints(0, LEVELS.length)
                        .distinct()
                        .limit(3 + choice % 5)
                        .sorted()
                        .toArray();
                Trend trend = Extrapolation.of(
                        Arrays.stream(rows).map(row -> LEVELS[row]).toArray(),
                        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                        1);
                if (trend.uncertainty() != null) {
                    int confirmed = trend.levels().length > 3 ? 1 : 0;
                    given[confirmed]++;
                    missed[confirmed] += Math.abs(trend.limit() - problem.limit()) > trend.uncertainty() ? 1 : 0;
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Of %d studies, %d limits rest on four levels or more and %d miss; %d rest on three and %d miss.%n",
                CHOICES * PROBLEMS.size(),
                given[1],
                missed[1],
                given[0],
                missed[0]);

        assertThat(given[1]).isGreaterThan(CHOICES * PROBLEMS.size() / 4);
        assertThat(missed[1]).isLessThanOrEqualTo(given[1] / 100);
        assertThat(missed[0]).isLessThanOrEqualTo(given[0] / 10);
    }

    private double[] values(Problem problem) {
        BoundsRequest request = JsonMapper.shared().readValue(problem.request(), BoundsRequest.class);
        return Arrays.stream(LEVELS)
                .mapToDouble(level -> service.run(request.atLevel(level), Monitor.NONE)
                        .lower()
                        .value())
                .toArray();
    }
}
