package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Solution;
import dev.motquant.solver.Ordering;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.Transport;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransportTest {

    private static double straddle(double x, double y) {
        return Math.abs(y - x);
    }

    /** Neufeld and Sester publish 1.749137295 and 2.622 for these grids. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void reproducesAPublishedStraddle(SolverChoice solver) {
        Solution solution =
                solve(problem(grid(8, 12, 20), grid(5, 15, 20), TransportTest::straddle, Martingale.EXACT), solver);
        assertThat(solution.bound(Side.LOWER).value()).isCloseTo(1.749137295, within(1e-9));
        assertThat(solution.bound(Side.UPPER).value()).isCloseTo(2.622, within(1e-9));
    }

    /** By Jensen's inequality E|Y − X|³ ≥ 1 where E(Y − X)² = 1, and steps of ±1 attain it on these grids. */
    @Test
    void attainsJensensBoundOnAThinnedTable() {
        DiscreteMeasure first = grid(-1, 1, 10);
        double[] points = new double[1000];
        Arrays.setAll(points, j -> first.axes()[0][j % 10] + (j < 500 ? -1 : 1));
        DiscreteMeasure second = DiscreteMeasure.onLine(points, grid(0, 1, 1000).weights());
        TwoDates problem = problem(first, second, (x, y) -> Math.pow(Math.abs(y - x), 3), Martingale.EXACT);
        assertThat(CoarseTable.of(new CostTable(problem, Monitor.NONE))).isPresent();
        assertThat(solve(problem, SolverChoice.AUTO).bound(Side.LOWER).value()).isCloseTo(1, within(1e-10));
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
        TwoDates honest = problem(grid(8, 12, 20), grid(5, 15, 20), (x, y) -> 1, Martingale.EXACT);
        Plan wrong = new Plan(new int[][] {{0}, {0}}, new double[] {1});
        TwoDates misled = new TwoDates(honest.first(), honest.second(), honest.cost(), Martingale.EXACT, wrong);
        assertThat(solve(misled, SolverChoice.AUTO).bound(Side.LOWER).plan().size())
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
        assertThat(solution.bound(Side.LOWER).hedge().holdings()).isEmpty();
    }

    /** From ±1 to ±1, swapping a mass q each way drifts by 4q, and moves by 4q too. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void spendsTheDriftOfARelaxedMartingale(SolverChoice solver) {
        DiscreteMeasure coin = grid(-2, 2, 2);
        Bound upper = solve(problem(coin, coin, TransportTest::straddle, new Martingale(0.3)), solver)
                .bound(Side.UPPER);
        assertThat(upper.value()).isCloseTo(0.3, within(1e-12));
        assertThat(upper.hedge().driftCharge()).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void treatsAToleranceThatNoPlanCanExceedAsClassicTransport() {
        DiscreteMeasure coin = grid(-2, 2, 2);
        Solution solution =
                solve(problem(coin, coin, TransportTest::straddle, new Martingale(1e12)), SolverChoice.AUTO);
        assertThat(solution.bound(Side.UPPER).value()).isCloseTo(2, within(1e-12));
        assertThat(solution.bound(Side.UPPER).hedge().holdings().get(0).positions())
                .isDeepEqualTo(new double[2][1]);
    }

    /** The corners of a square lie outside the diamond, though each axis by itself is in order. */
    @ParameterizedTest
    @EnumSource(SolverChoice.class)
    void refusesMeasuresOutOfOrderWithAWitness(SolverChoice solver) {
        double[] quarters = {0.25, 0.25, 0.25, 0.25};
        DiscreteMeasure square = new DiscreteMeasure(new double[][] {{1, 1, -1, -1}, {1, -1, 1, -1}}, quarters);
        DiscreteMeasure diamond = new DiscreteMeasure(new double[][] {{1.9, -1.9, 0, 0}, {0, 0, 1.9, -1.9}}, quarters);
        TwoDates problem = new TwoDates(square, diamond, (i, row) -> Arrays.fill(row, i));

        Refusal refusal = catchThrowableOfType(Refusal.class, () -> solve(problem, solver));
        assertThat(refusal.code()).isEqualTo(Code.NOT_IN_CONVEX_ORDER);
        ConvexWitness witness = (ConvexWitness) refusal.evidence().get("witness");
        assertThat(witness.mean(square)).isGreaterThan(witness.mean(diamond) + 1e-3);
    }

    @Test
    void tellsMeasuresThatTouchFromMeasuresThatBarelyCross() {
        DiscreteMeasure measure = grid(-1, 1, 12);
        assertThat(Transport.couple(measure, measure, Monitor.NONE)).isInstanceOf(Ordering.Ordered.class);
        assertThat(Transport.couple(grid(-1 - 1e-6, 1 + 1e-6, 12), measure, Monitor.NONE))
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
        TwoDates problem = problem(grid(8, 12, 20), grid(5, 15, 20), TransportTest::straddle, Martingale.EXACT);
        Transport.solve(problem, EnumSet.of(Side.LOWER), SolverChoice.AUTO, monitor);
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
        TwoDates problem = problem(grid(-1, 1, 50), grid(-2, 2, 80), TransportTest::straddle, Martingale.EXACT);
        assertThatThrownBy(() -> Transport.solve(problem, EnumSet.allOf(Side.class), SolverChoice.AUTO, impatient))
                .isInstanceOf(CancellationException.class);
    }

    /** The midpoints of equal cells, with equal weights. */
    static DiscreteMeasure grid(double lower, double upper, int size) {
        double[] points = new double[size];
        double[] weights = new double[size];
        Arrays.setAll(points, i -> lower + (upper - lower) * (i + 0.5) / size);
        Arrays.fill(weights, 1.0 / size);
        return DiscreteMeasure.onLine(points, weights);
    }

    static TwoDates problem(
            DiscreteMeasure first, DiscreteMeasure second, DoubleBinaryOperator payoff, Martingale martingale) {
        Cost cost = (i, row) -> Arrays.setAll(row, j -> payoff.applyAsDouble(first.axes()[0][i], second.axes()[0][j]));
        return new TwoDates(first, second, cost, martingale, null);
    }

    static Solution solve(TwoDates problem, SolverChoice solver) {
        return Transport.solve(problem, EnumSet.allOf(Side.class), solver, Monitor.NONE);
    }
}
