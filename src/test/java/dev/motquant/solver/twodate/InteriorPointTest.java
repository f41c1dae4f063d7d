package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.api.InProcess;
import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.BoundsSolver;
import dev.motquant.solver.Problems;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.search.PlanForm;
import dev.motquant.support.Requests;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class InteriorPointTest {

    /** Ties, close laws, more atoms on either date, weights down to 1e-11, and a relaxed martingale. */
    @ParameterizedTest
    @CsvSource({
        "80, 80, 1.4, 4, 0",
        "80, 80, 1.03, 4, 0",
        "120, 30, 1.5, 4, 0",
        "20, 400, 1.4, 4, 0",
        "70, 90, 1.4, 7, 0",
        "70, 90, 1.4, 7, 0.05",
        "110, 110, 1.4, 4, Infinity"
    })
    void findsTheWholeProgramsDigitalWithoutHighs(int n, int m, double deviation, double reach, double drift) {
        BoundsProblem problem = digital(normal(n, 1, reach), normal(m, deviation, reach), new Martingale(drift));
        Solution dense = Problems.solve(problem, SolverChoice.DENSE);
        solve(problem, EnumSet.allOf(Side.class), PlanForm.ANY, Monitor.NONE)
                .bounds()
                .forEach((side, bound) -> {
                    assertThat(bound.value()).isCloseTo(dense.bound(side).value(), within(2e-8));
                    assertThat(bound.effort().rounds()).isZero();
                });
    }

    /** The values are those that the simplex method reaches, with some 100,000 pivots. */
    @Test
    void keepsGoingBetweenNearlyEqualLaws() {
        String request = Requests.json(
                Requests.marginals(Requests.lognormal(100, 0.2), Requests.lognormal(100, 0.20001)),
                "payoff: 'y > x', cells: 400, method: 'u'");
        JsonNode result = InProcess.BOUNDS.post(request, Monitor.NONE);
        assertThat(result.at("/lower/value").asDouble()).isCloseTo(0.226584652, within(1e-8));
        assertThat(result.at("/upper/value").asDouble()).isCloseTo(0.726988978, within(1e-8));
        assertThat(result.at("/diagnostics/solver/rounds").asInt()).isZero();
    }

    /** A vertex has no more moves than the program has rows. */
    @Test
    void breaksTiesOnlyForAPlanThatWillBeRead() {
        BoundsProblem problem = digital(normal(150, 1, 3), normal(150, 1.4, 3), Martingale.EXACT);
        Bound any =
                solve(problem, Set.of(Side.UPPER), PlanForm.ANY, Monitor.NONE).bound(Side.UPPER);
        Bound vertex = solve(problem, Set.of(Side.UPPER), PlanForm.VERTEX, Monitor.NONE)
                .bound(Side.UPPER);
        assertThat(any.model().on(1).size()).isGreaterThan(450);
        assertThat(vertex.model().on(1).size()).isLessThanOrEqualTo(450);
        assertThat(vertex.value()).isCloseTo(any.value(), within(1e-9));
    }

    @Test
    void reportsProgressInSmallSteps() {
        List<Double> fractions = new CopyOnWriteArrayList<>(List.of(0.0, 1.0));
        Monitor monitor = new Monitor() {
            @Override
            public void fraction(double done) {
                fractions.add(done);
            }
        };
        solve(
                digital(normal(100, 1, 3), normal(100, 1.4, 3), Martingale.EXACT),
                Set.of(Side.UPPER),
                PlanForm.ANY,
                monitor);
        List<Double> sorted = fractions.stream().sorted().toList();
        assertThat(IntStream.range(1, sorted.size()).mapToDouble(s -> sorted.get(s) - sorted.get(s - 1)))
                .allSatisfy(jump -> assertThat(jump).isLessThan(0.2));
    }

    private static Solution solve(BoundsProblem problem, Set<Side> sides, PlanForm form, Monitor monitor) {
        return BoundsSolver.solve(problem, sides, SolverChoice.AUTO, form, WarmStart.NONE, monitor);
    }

    private static BoundsProblem digital(DiscreteMeasure first, DiscreteMeasure second, Martingale martingale) {
        return Problems.problem(first, second, (x, y) -> y > x + 0.3 ? 1 : 0, martingale);
    }

    /** A normal density on a grid that reaches this many deviations. */
    private static DiscreteMeasure normal(int size, double deviation, double reach) {
        double[] z = Problems.grid(-reach, reach, size).axes()[0];
        double[] density = Arrays.stream(z).map(at -> Math.exp(-at * at / 2)).toArray();
        double total = Arrays.stream(density).sum();
        return DiscreteMeasure.onLine(
                Arrays.stream(z).map(at -> deviation * at).toArray(),
                Arrays.stream(density).map(height -> height / total).toArray());
    }
}
