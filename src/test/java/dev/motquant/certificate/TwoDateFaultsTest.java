package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.Problems;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * From ±1 to −2, 0 and 2 there is one martingale, with steps of ±1. The hedge φ = 1 − x² = 0, h = −2x, ψ = y² − 1 replicates
 * (y − x)², so both price it at 1. Each test spoils one thing.
 */
class TwoDateFaultsTest {

    private static final BoundsProblem PROBLEM = Problems.problem(
            DiscreteMeasure.onLine(new double[] {-1, 1}, new double[] {0.5, 0.5}),
            DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {0.25, 0.5, 0.25}),
            (x, y) -> (y - x) * (y - x),
            Martingale.EXACT);
    private static final int[][] PATHS = {{0, 0, 0, 1, 1, 1}, {0, 1, 2, 0, 1, 2}};
    private static final double[] MASS = {0.25, 0.25, 0, 0, 0.25, 0.25};
    private static final double[] PHI = {0, 0};
    private static final double[] POSITIONS = {2, -2};

    @Test
    void passesAnOptimalPairAndCompletesItsHedge() {
        Bound bound = check(MASS, PHI, POSITIONS);
        assertThat(bound.value()).isEqualTo(1);
        assertThat(bound.latticeHedge().payments()[1]).containsExactly(3, -1, 3);
    }

    @Test
    void refusesAHedgeThatProvesLess() {
        assertRefused(MASS, new double[] {1e-6, 0}, POSITIONS);
        assertRefused(MASS, PHI, new double[] {2 + 1e-6, -2});
        assertRefused(MASS, new double[] {Double.NaN, 0}, POSITIONS);
    }

    @Test
    void refusesPaymentsSoLargeThatRoundingCouldHideAGap() {
        assertRefused(MASS, new double[] {0x1p40, 0x1p40}, POSITIONS);
    }

    @Test
    void refusesAPlanThatMissesAMarginal() {
        // Both rows stay martingales and the price stays 1, but the first marginal is off.
        assertRefused(new double[] {0.25 + 1e-8, 0.25 + 1e-8, 0, 0, 0.25 - 1e-8, 0.25 - 1e-8}, PHI, POSITIONS);
    }

    @Test
    void refusesAPlanThatDrifts() {
        Plan drifting = new Plan(PATHS, new double[] {0.25 - 1e-8, 0.25 + 1e-8, 0, 1e-8, 0.25 - 1e-8, 0.25});
        assertThat(new ModelCheck(PROBLEM, Model.of(PROBLEM, drifting)).total()).isBetween(3.9e-8, 4.1e-8);
        assertRefused(drifting.mass(), PHI, POSITIONS);
    }

    @Test
    void refusesNegativeMassThatMeetsEveryEquation() {
        assertRefused(new double[] {0.24, 0.27, -0.01, 0.01, 0.23, 0.26}, PHI, POSITIONS);
    }

    /** Without the martingale condition the lower bound is 1 too, but these positions would then be no hedge. */
    @Test
    void dropsTradingWhereModelsNeedNotBeMartingales() {
        BoundsProblem classic =
                new BoundsProblem(PROBLEM.markets(), PROBLEM.forwards(), Martingale.NONE, PROBLEM.payoff(), List.of());
        assertThat(examine(classic, MASS, PHI, POSITIONS).latticeHedge().positions()[1])
                .isEmpty();
    }

    private static void assertRefused(double[] mass, double[] phi, double[] positions) {
        assertThatThrownBy(() -> check(mass, phi, positions))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.NOT_CERTIFIED));
    }

    private static Bound check(double[] mass, double[] phi, double[] positions) {
        Bound bound = examine(PROBLEM, mass, phi, positions);
        Certificate.require(List.of(bound));
        return bound;
    }

    private static Bound examine(BoundsProblem problem, double[] mass, double[] phi, double[] positions) {
        Hedge hedge = new LatticeHedge(
                Problems.lattice(problem), new double[][] {phi, new double[3]}, new double[0], new double[][] {
                    {}, positions
                });
        Proposal proposal = new Proposal(Model.of(problem, new Plan(PATHS, mass)), hedge, Effort.NONE);
        return Certificate.examine(problem, Map.of(Side.LOWER, proposal), Monitor.NONE)
                .get(Side.LOWER);
    }
}
