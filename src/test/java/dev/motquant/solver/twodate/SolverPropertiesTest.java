package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.Certificate;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Solution;
import dev.motquant.solver.SolverChoice;
import java.util.Arrays;
import java.util.SplittableRandom;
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
            Solution auto = TransportTest.solve(sample.problem(), SolverChoice.AUTO);
            Solution dense = TransportTest.solve(sample.problem(), SolverChoice.DENSE);
            double magnitude = new CostTable(sample.problem(), Monitor.NONE).magnitude;
            for (Side side : Side.values()) {
                double expected = dense.bound(side).value();
                assertThat(auto.bound(side).value())
                        .as(sample.description())
                        .isCloseTo(expected, within(2 * Certificate.GAP * Certificate.scale(expected, magnitude)));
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

    /** A sweep that skips rows by their margins must find what a full scan finds, however the dual wanders. */
    @Test
    void sweepsMissNoRow() {
        for (long seed = 0; seed < 12; seed++) {
            CostTable table = new CostTable(RandomProblems.sample(seed, 400).problem(), Monitor.NONE);
            Sweep remembering = new Sweep(table, 1, Monitor.NONE);
            SplittableRandom random = new SplittableRandom(seed);
            double[] dual = new double[table.unknowns()];
            for (int step = 0; step < 20; step++) {
                double size = table.magnitude * Math.pow(10, random.nextDouble(-4, 0));
                dual = Arrays.stream(dual)
                        .map(entry -> entry + size * random.nextGaussian())
                        .toArray();
                assertThat(remembering.value(dual)).isEqualTo(new Sweep(table, 1, Monitor.NONE).value(dual));
            }
        }
    }

    private static void assertHedged(RandomProblems.Sample sample) {
        DiscreteMeasure first = sample.problem().first();
        DiscreteMeasure second = sample.problem().second();
        double[] cost = new double[second.size()];
        TransportTest.solve(sample.problem(), SolverChoice.AUTO).bounds().forEach((side, bound) -> {
            double[][] payments = bound.hedge().payments();
            double worst = 0;
            for (int i = 0; i < first.size(); i++) {
                sample.problem().cost().fill(i, cost);
                double[] position = bound.hedge().holdings().isEmpty()
                        ? new double[0]
                        : bound.hedge().holdings().get(0).positions()[i];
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
                            + bound.hedge().driftCharge())
                    .as(sample.description())
                    .isEqualTo(bound.value());
        });
    }
}
