package dev.motquant.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Cost;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded problems in one to three dimensions, from {@link RandomProblems}. */
class SolverPropertiesTest {

    @Test
    void autoAndDenseAgree() {
        int independent = 0;
        for (long seed = 0; seed < 300; seed++) {
            RandomProblems.Sample sample = RandomProblems.sample(seed, 16);
            Solution auto = Problems.solve(sample.problem(), SolverChoice.AUTO);
            Solution dense = Problems.solve(sample.problem(), SolverChoice.DENSE);

            for (Side side : Side.values()) {
                double expected = dense.bound(side).value();
                assertThat(auto.bound(side).value())
                        .as(sample.description())
                        .isCloseTo(
                                expected,
                                within(2
                                        * Tolerances.GAP
                                        * dense.bound(side).check().scale()));
                independent += dense.bound(side).effort().newtonSteps() == 0 ? 1 : 0;
            }
        }
        // Where dense falls back on auto, they agree trivially.
        assertThat(independent).isGreaterThanOrEqualTo(590);
    }

    @Test
    void hedgesHoldOnEveryPairOfAtomsAndCostTheBound() {
        LongStream.range(300, 400).forEach(seed -> assertHedged(RandomProblems.sample(seed, 60)));
    }

    /** Nearly equal marginals need very steep hedges, and exponential payoffs span many orders of magnitude. */
    @ParameterizedTest
    @ValueSource(longs = {3014, 3068, 3104, 3182})
    void certifiesIllConditionedProblems(long seed) {
        assertHedged(RandomProblems.sample(seed, 100));
    }

    /** Each of these has its payoff on atoms lighter than 1e-10, or moves of 1e18 spreads. */
    @ParameterizedTest
    @CsvSource({"1435, 30", "1585, 30", "1753, 30", "11481, 12"})
    void certifiesProblemsThatTinyWeightsDecide(long seed, int atoms) {
        assertHedged(RandomProblems.sample(seed, atoms));
    }

    private static void assertHedged(RandomProblems.Sample sample) {
        DiscreteMeasure first = sample.problem().law(0).atoms();
        DiscreteMeasure second = sample.problem().law(1).atoms();
        double[] cost = new double[second.size()];
        Problems.solve(sample.problem(), SolverChoice.AUTO).bounds().forEach((side, bound) -> {
            double[][] payments = bound.latticeHedge().payments();
            double worst = 0;
            for (int i = 0; i < first.size(); i++) {
                ((Cost) sample.problem().payoff()).fill(i, cost);
                int assets = sample.problem().martingale().applies() ? first.dimension() : 0;
                double[] position =
                        Arrays.copyOfRange(bound.latticeHedge().positions()[1], i * assets, (i + 1) * assets);
                for (int j = 0; j < cost.length; j++) {
                    double[] terms =
                            Arrays.copyOf(new double[] {payments[0][i], payments[1][j], -cost[j]}, 3 + position.length);
                    for (int k = 0; k < position.length; k++) {
                        terms[3 + k] = position[k] * (second.axes()[k][j] - first.axes()[k][i]);
                    }
                    double excess = side.sign() * Arrays.stream(terms).sum();
                    worst = Math.max(worst, excess / (Vectors.norm(terms) + Double.MIN_NORMAL));
                }
            }
            assertThat(worst).as(sample.description()).isLessThan(1e-14);
            assertThat(first.expectation(payments[0])
                            + second.expectation(payments[1])
                            - side.sign() * bound.latticeHedge().driftAllowance())
                    .as(sample.description())
                    .isEqualTo(bound.value());
        });
    }
}
