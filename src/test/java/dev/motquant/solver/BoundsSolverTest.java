package dev.motquant.solver;

import static dev.motquant.solver.Problems.grid;
import static dev.motquant.solver.Problems.problem;
import static dev.motquant.solver.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.search.PlanForm;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundsSolverTest {

    private static double straddle(double x, double y) {
        return Math.abs(y - x);
    }

    /** Neufeld and Sester publish 1.749137295 and 2.622 for these grids. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void reproducesAPublishedStraddle(SolverChoice solver) {
        Solution solution =
                solve(problem(grid(8, 12, 20), grid(5, 15, 20), BoundsSolverTest::straddle, Martingale.EXACT), solver);
        assertThat(solution.bound(Side.LOWER).value()).isCloseTo(1.749137295, within(1e-9));
        assertThat(solution.bound(Side.UPPER).value()).isCloseTo(2.622, within(1e-9));
    }

    /** Every martingale prices (y − x)² at the difference of the variances, so every column ties. */
    @Test
    void findsAPlanWhenEveryColumnTies() {
        DiscreteMeasure first = grid(-1, 1, 60);
        DiscreteMeasure second = grid(-2, 2, 90);
        double expected = 4 * (1 - 1.0 / 8100) / 3 - (1 - 1.0 / 3600) / 3;
        Solution solution =
                solve(problem(first, second, (x, y) -> (y - x) * (y - x), Martingale.EXACT), SolverChoice.AUTO);
        assertThat(solution.bounds().values())
                .allSatisfy(bound -> assertThat(bound.value()).isCloseTo(expected, within(1e-11)));
    }

    @Test
    void ignoresAKnownPlanThatIsNotFeasible() {
        BoundsProblem honest = problem(grid(8, 12, 20), grid(5, 15, 20), (x, y) -> 1, Martingale.EXACT);
        Plan wrong = new Plan(new int[][] {{0}, {0}}, new double[] {1});
        assertThat(BoundsSolver.minimum(honest, WarmStart.ofPlans(List.of(wrong)), Monitor.NONE)
                        .model()
                        .on(1)
                        .size())
                .isGreaterThanOrEqualTo(20);
    }

    /** The monotone and the antitone matching are optimal for a convex function of y − x. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void solvesClassicTransport(SolverChoice solver) {
        Solution solution =
                solve(problem(grid(0, 1, 30), grid(3, 4, 30), (x, y) -> (y - x) * (y - x), Martingale.NONE), solver);
        assertThat(solution.bound(Side.LOWER).value()).isCloseTo(9, within(1e-10));
        assertThat(solution.bound(Side.UPPER).value()).isCloseTo(9 + (1 - 1.0 / 900) / 3, within(1e-10));
        assertThat(solution.bound(Side.LOWER).latticeHedge().positions()[1]).isEmpty();
    }

    /** From ±1 to ±1, swapping a mass q each way drifts by 4q, and moves by 4q too. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void spendsTheDriftOfARelaxedMartingale(SolverChoice solver) {
        DiscreteMeasure coin = grid(-2, 2, 2);
        Bound upper = solve(problem(coin, coin, BoundsSolverTest::straddle, new Martingale(0.3)), solver)
                .bound(Side.UPPER);
        assertThat(upper.value()).isCloseTo(0.3, within(1e-12));
        assertThat(upper.latticeHedge().driftAllowance()).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void treatsAToleranceThatNoModelCanExceedAsClassicTransport() {
        DiscreteMeasure coin = grid(-2, 2, 2);
        Solution solution =
                solve(problem(coin, coin, BoundsSolverTest::straddle, new Martingale(1e12)), SolverChoice.AUTO);
        assertThat(solution.bound(Side.UPPER).value()).isCloseTo(2, within(1e-12));
        assertThat(solution.bound(Side.UPPER).latticeHedge().positions()[1]).containsExactly(0, 0);
    }

    /** The corners of a square lie outside the diamond, though each axis by itself is in order. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void refusesMeasuresOutOfOrderWithAWitness(SolverChoice solver) {
        double[] quarters = {0.25, 0.25, 0.25, 0.25};
        DiscreteMeasure square = new DiscreteMeasure(new double[][] {{1, 1, -1, -1}, {1, -1, 1, -1}}, quarters);
        DiscreteMeasure diamond = new DiscreteMeasure(new double[][] {{1.9, -1.9, 0, 0}, {0, 0, 1.9, -1.9}}, quarters);
        BoundsProblem problem =
                BoundsProblem.twoDates(square, diamond, (i, row) -> Arrays.fill(row, i), Martingale.EXACT);

        Refusal refusal = catchThrowableOfType(Refusal.class, () -> solve(problem, solver));
        assertThat(refusal.code()).isEqualTo(Code.NOT_IN_CONVEX_ORDER);
        ConvexWitness witness = (ConvexWitness) refusal.evidence().get("witness");
        assertThat(witness.mean(square)).isGreaterThan(witness.mean(diamond) + 1e-3);
    }

    @Test
    void tellsMeasuresThatTouchFromMeasuresThatBarelyCross() {
        DiscreteMeasure measure = grid(-1, 1, 12);
        assertThat(Ordering.of(measure, measure, Monitor.NONE)).isInstanceOf(Ordering.Ordered.class);
        assertThat(Ordering.of(grid(-1 - 1e-6, 1 + 1e-6, 12), measure, Monitor.NONE))
                .isInstanceOf(Ordering.Unordered.class);
    }

    @Test
    void reportsOnlyValidBoundsOnTheWay() {
        List<Double> lowers = new CopyOnWriteArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void bound(Side side, double value) {
                lowers.add(value);
            }
        };
        BoundsProblem problem = problem(grid(8, 12, 20), grid(5, 15, 20), BoundsSolverTest::straddle, Martingale.EXACT);
        BoundsSolver.solve(problem, EnumSet.of(Side.LOWER), SolverChoice.AUTO, PlanForm.ANY, WarmStart.NONE, monitor);
        assertThat(lowers).hasSizeGreaterThan(1).isSorted();
        assertThat(lowers.get(lowers.size() - 1)).isCloseTo(1.749137295, within(1e-9));
    }

    @Test
    void stopsWhenCancelled() {
        AtomicInteger asked = new AtomicInteger();
        Monitor impatient = new Monitor() {
            @Override
            public boolean cancelled() {
                return asked.incrementAndGet() > 300;
            }
        };
        BoundsProblem problem = problem(grid(-1, 1, 50), grid(-2, 2, 80), BoundsSolverTest::straddle, Martingale.EXACT);
        assertThatThrownBy(() -> BoundsSolver.solve(
                        problem, EnumSet.allOf(Side.class), SolverChoice.AUTO, PlanForm.ANY, WarmStart.NONE, impatient))
                .isInstanceOf(CancellationException.class);
    }
}
