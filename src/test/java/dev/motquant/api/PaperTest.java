package dev.motquant.api;

import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.support.Audit;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Paper;
import dev.motquant.support.Requests;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The paper's figures, and its method from the marginals alone. Discrete values are those of the plain LP. */
class PaperTest extends HttpTest {

    @Test
    void example1ConvergesToOne() {
        JsonNode study = study(Paper.EXAMPLE_1, "levels: [5, 10, 20, 50, 100, 200]");

        assertRow(study, 0, 0.9970974999);
        assertRow(study, 2, 1.000205029);
        assertRow(study, 4, 1.000007932);
        assertRow(study, 5, 1.000001984);
        assertThat(study.at("/lower/limit").asDouble())
                .isCloseTo(1, within(1e-6))
                .isCloseTo(1, within(study.at("/lower/uncertainty").asDouble()));
        assertThat(study.at("/lower/order").asDouble()).isCloseTo(2, within(0.1));
    }

    @Test
    void example2RisesAsInThePaper() {
        JsonNode study = study(Paper.EXAMPLE_2, "levels: [10, 20, 50, 100]");

        assertRow(study, 0, 0.9679211852);
        assertRow(study, 1, 0.989602768);
        assertRow(study, 2, 0.9993130508);
        assertRow(study, 3, 1.001737887);
        assertThat(study.at("/lower/limit").asDouble()).isBetween(1.001737887, 1.005);
    }

    @Test
    void example1MovesEachPriceByOne() {
        JsonNode result = bounds(Paper.EXAMPLE_1, "cells: 100", Audit.EVERYTHING);

        Audit.check(result, (x, y) -> Math.pow(Math.abs(y[0] - x[0]), 2.3));
        for (int line : new int[] {-1, 1}) {
            // Within one cell of the second date, of width 0.04, from y = x ± 1.
            assertThat(mass(result, (x, y) -> Math.abs(y[0] - x[0] - line) <= 0.04))
                    .isCloseTo(0.5, within(0.01));
        }
        assertThat(mass(result, (x, y) -> Math.abs(Math.abs(y[0] - x[0]) - 1) <= 0.04))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void example3LiesOnThreeLinesInProjection() {
        JsonNode result = bounds(Paper.EXAMPLE_3, Audit.EVERYTHING);

        assertThat(result.at("/lower/value").asDouble()).isCloseTo(2, within(1e-8));
        for (int line : new int[] {-2, 0, 2}) {
            assertThat(mass(result, (x, y) -> Math.abs((y[1] - y[0]) - (x[1] - x[0]) - line) < 1e-9))
                    .isCloseTo(line == 0 ? 0.5 : 0.25, within(1e-7));
        }
    }

    /** The continuous bounds are 3/2 − π/(2√3) and 1. */
    @Test
    void marginalsAloneComeCloseToTheContinuousStraddle() {
        JsonNode result = bounds(Paper.UNIFORMS, "payoff: 'abs(y - x)', cells: 100");

        assertThat(result.at("/lower/value").asDouble()).isCloseTo(1.5 - Math.PI / (2 * Math.sqrt(3)), within(3e-3));
        assertThat(result.at("/upper/value").asDouble()).isCloseTo(1, within(3e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        {type: 'svi', a: 0.02, b: 0.1, rho: -0.5, m: 0, sigma: 0.2, forward: 1},
        {type: 'svi', a: 0.05, b: 0.13, rho: -0.5, m: 0, sigma: 0.25, forward: 1}""", """
        {type: 'mixture', weights: [0.7, 0.3], components: [
            {type: 'lognormal', forward: 1.03, volatility: 0.15, expiry: 1},
            {type: 'lognormal', forward: 0.93, volatility: 0.35, expiry: 1}]},
        {type: 'mixture', weights: [0.7, 0.3], components: [
            {type: 'lognormal', forward: 1.03, volatility: 0.15, expiry: 2},
            {type: 'lognormal', forward: 0.93, volatility: 0.35, expiry: 2}]}"""})
    void smilesAndMixturesNeedOnlyTheirMarginals(String laws) {
        JsonNode result = bounds(marginals(laws), "payoff: 'abs(y - x)', cells: 100", Audit.EVERYTHING);
        JsonNode baker = bounds(marginals(laws), "payoff: 'abs(y - x)', cells: 300, method: 'u'");

        Audit.check(result, (x, y) -> Math.abs(y[0] - x[0]));
        for (String side : new String[] {"/lower/value", "/upper/value"}) {
            assertThat(result.at(side).asDouble()).isCloseTo(baker.at(side).asDouble(), within(3e-3));
        }
    }

    @Test
    void independentSamplesAreRefusedWithAWitnessAndSolvedUnderRepair() {
        Random random = new Random(3);
        double[] first = new double[1000];
        double[] second = new double[1000];
        Arrays.setAll(first, i -> random.nextGaussian());
        Arrays.setAll(second, i -> Math.sqrt(1.1) * random.nextGaussian());
        String request = marginals(Requests.discrete(first), Requests.discrete(second)) + ", payoff: 'abs(y - x)'";

        JsonNode problem = http().compute("/v1/bounds", json(request)).refused(Code.UNEQUAL_MEANS, "/marginals/1");
        JsonNode repaired = bounds(request, "repair: true", Audit.EVERYTHING);

        assertThat(witnessMean(problem, first)).isGreaterThan(witnessMean(problem, second));
        Audit.check(repaired, (x, y) -> Math.abs(y[0] - x[0]));
        assertThat(repaired.path("warnings").toString()).contains("The repair moved it by");
    }

    private static double witnessMean(JsonNode problem, double[] sample) {
        ConvexWitness witness = new ConvexWitness(
                Audit.table(problem.at("/witness/slopes")), Audit.numbers(problem.at("/witness/intercepts")));
        return Arrays.stream(sample)
                .map(z -> witness.at(new double[] {z}))
                .average()
                .orElseThrow();
    }

    /** The mass of the lower bound's plan on the paths that pass a test. */
    private static double mass(JsonNode result, BiPredicate<double[], double[]> test) {
        double[][] x = Audit.table(result.at("/measures/0/points"));
        double[][] y = Audit.table(result.at("/measures/1/points"));
        double[] mass = Audit.numbers(result.at("/lower/plan/mass"));
        double sum = 0;
        for (int p = 0; p < mass.length; p++) {
            JsonNode path = result.at("/lower/plan/paths").get(p);
            sum += test.test(x[path.get(0).asInt()], y[path.get(1).asInt()]) ? mass[p] : 0;
        }
        return sum;
    }

    private static void assertRow(JsonNode study, int row, double lower) {
        assertThat(study.path("rows").get(row).path("lower").asDouble()).isCloseTo(lower, within(1e-7));
    }

    private JsonNode bounds(String... parts) {
        return http().compute("/v1/bounds", json(parts)).ok();
    }

    private JsonNode study(String... parts) {
        return http().compute("/v1/studies", json(parts)).ok();
    }
}
