package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.Problems;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandstillTest {

    private static final List<DoubleBinaryOperator> PAYOFFS =
            List.of((x, y) -> Math.abs(y - x) + x, (x, y) -> y > x + 3 ? 1 : 0.5, (x, y) -> Math.sin(x * y));

    @Test
    void equalLawsPriceThePayoffOnTheDiagonalWithNoSearch() {
        double[] points = IntStream.range(0, 400).asDoubleStream().toArray();
        double[] weights = new double[points.length];
        Arrays.fill(weights, 1.0 / points.length);
        DiscreteMeasure law = DiscreteMeasure.onLine(points, weights);
        for (DoubleBinaryOperator payoff : List.of(PAYOFFS.get(0), (x, y) -> y > x + 3 ? 1 : 0)) {
            double diagonal = Arrays.stream(points)
                    .map(x -> payoff.applyAsDouble(x, x))
                    .average()
                    .orElseThrow();
            assertThat(Problems.solve(Problems.problem(law, law, payoff, Martingale.EXACT), SolverChoice.AUTO)
                            .bounds()
                            .values())
                    .hasSize(2)
                    .allSatisfy(bound -> {
                        assertThat(bound.value()).isCloseTo(diagonal, within(1e-11));
                        assertThat(bound.effort()).isEqualTo(Effort.NONE);
                    });
        }
    }

    @Test
    void agreesWithTheDenseProgramWhereSomeAtomsMove() {
        for (int seed = 0; seed < 30; seed++) {
            BoundsProblem problem = partlyStill(new Random(seed), PAYOFFS.get(seed % PAYOFFS.size()));
            assertThat(Standstill.of(Problems.lattice(problem)))
                    .as("seed %d", seed)
                    .isPresent();
            Solution around = Problems.solve(problem, SolverChoice.AUTO);
            Solution dense = Problems.solve(problem, SolverChoice.DENSE);
            for (Side side : Side.values()) {
                assertThat(around.bound(side).value())
                        .as("seed %d", seed)
                        .isCloseTo(dense.bound(side).value(), within(1e-7));
            }
        }
    }

    /** The laws are equal to within rounding, yet every martingale sends a mass w to each of the two far atoms. */
    @Test
    void lightAtomsBesideAStandstillStillCount() {
        double w = 1e-20;
        DiscreteMeasure first =
                DiscreteMeasure.onLine(new double[] {1, 2, 3, 4}, new double[] {0.25, 0.25, 0.25, 0.25});
        DiscreteMeasure second =
                DiscreteMeasure.onLine(new double[] {0, 1, 2, 3, 4, 5}, new double[] {w, 0.25, 0.25, 0.25, 0.25, w});
        BoundsProblem problem = Problems.problem(first, second, (x, y) -> y == 5 && x < 5 ? 1 : 0, Martingale.EXACT);
        assertThat(Standstill.of(Problems.lattice(problem))).isPresent();
        assertThat(Problems.solve(problem, SolverChoice.AUTO).bounds().values())
                .hasSize(2)
                .allSatisfy(bound -> assertThat(bound.value()).isCloseTo(w, within(1e-8 * w)));
    }

    @Test
    void anAtomThatIsSharedButCanBeLeftDoesNotStandStill() {
        double[] points = {1, 2, 3, 4, 5, 6};
        DiscreteMeasure first = DiscreteMeasure.onLine(points, new double[] {0, 0.25, 0.25, 0.25, 0.25, 0});
        DiscreteMeasure second =
                DiscreteMeasure.onLine(points, new double[] {1e-6, 0.25, 0.25 - 1e-6, 0.25 - 1e-6, 0.25, 1e-6});
        assertThat(Standstill.of(Problems.lattice(BoundsProblem.twoDates(first, second, Cost.ZERO, Martingale.EXACT))))
                .isEmpty();
    }

    /** Of the atoms at multiples of 4, one in five spreads by 2, 4 or 6, and the rest stay. */
    private static BoundsProblem partlyStill(Random random, DoubleBinaryOperator payoff) {
        double[] x = IntStream.range(0, 25).mapToDouble(i -> 4 * i).toArray();
        double[] a = random.doubles(x.length, 0.1, 1).toArray();
        a = Vectors.times(1 / Vectors.norm(a), a);
        List<double[]> later = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            double step = random.nextInt(5) > 0 ? 0 : 2 + 2 * random.nextInt(3);
            for (double move : step == 0 ? new double[] {0} : new double[] {-step, step}) {
                later.add(new double[] {x[i] + move, step == 0 ? a[i] : a[i] / 2});
            }
        }
        DiscreteMeasure second = DiscreteMeasure.onLine(
                later.stream().mapToDouble(atom -> atom[0]).toArray(),
                later.stream().mapToDouble(atom -> atom[1]).toArray());
        return Problems.problem(DiscreteMeasure.onLine(x, a), second, payoff, Martingale.EXACT);
    }
}
