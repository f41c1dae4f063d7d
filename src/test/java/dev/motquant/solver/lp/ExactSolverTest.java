package dev.motquant.solver.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Certificate;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.Problems;
import dev.motquant.solver.RandomProblems;
import dev.motquant.solver.SolverChoice;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSolverTest {

    /**
     * Nearly all mass stays at 0. A mass w at each of ±1 must make a step of ±1, since nothing else fills the atoms at
     * ±2. The payoff is paid on a fall from 1 to 0 alone, so the one martingale prices it at w/2.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-30, 0x1p-40, 0x1p-70, 0x1p-600})
    void pricesAPayoffOnMassesThatHighsCannotSee(double w) {
        BoundsProblem problem = Problems.problem(
                DiscreteMeasure.onLine(new double[] {-1, 0, 1}, new double[] {w, 1 - 2 * w, w}),
                DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {w / 2, 1 - w, w / 2}),
                (x, y) -> x == 1 && y == 0 ? 1 : 0,
                Martingale.EXACT);
        for (SolverChoice solver : SolverChoice.values()) {
            assertThat(Problems.solve(problem, solver).bounds().values())
                    .hasSize(2)
                    .allSatisfy(bound -> assertThat(bound.value()).isCloseTo(w / 2, withinPercentage(1e-6)));
        }
    }

    @Test
    void agreesWithTheSearch() {
        for (long seed = 500; seed < 560; seed++) {
            RandomProblems.Sample sample = RandomProblems.sample(seed, 10);

            Problems.solve(sample.problem(), SolverChoice.AUTO).bounds().forEach((side, searched) -> {
                Bound precise = precise(sample.problem(), side);
                assertThat(precise.check().passes()).as(sample.description()).isTrue();
                double room = 2 * Tolerances.GAP * searched.check().scale();
                assertThat(precise.value()).as(sample.description()).isCloseTo(searched.value(), within(room));
            });
        }
    }

    private static Bound precise(BoundsProblem problem, Side side) {
        Map<Side, Proposal> proposed = new ExactSolver(Problems.lattice(problem)).propose(Set.of(side), Monitor.NONE);
        return Certificate.examine(problem, proposed, Monitor.NONE).get(side);
    }
}
