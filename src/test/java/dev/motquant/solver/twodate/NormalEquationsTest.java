package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.Problems;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalEquationsTest {

    /** Both eliminations, by a factor and by conjugate gradients, with an exact, a relaxed and no martingale. */
    @ParameterizedTest
    @CsvSource({
        "20, 30, 0",
        "20, 90, 0",
        "20, 30, 0.1",
        "20, 90, 0.1",
        "30, 20, Infinity",
        "20, 30, Infinity",
        "600, 900, 0",
        "500, 1200, 0"
    })
    void aStepMeetsTheConditions(int n, int m, double drift) {
        CostTable table = new CostTable(
                Problems.lattice(Problems.problem(
                        Problems.grid(-1, 1, n), Problems.grid(-2, 2, m), (x, y) -> x * y, new Martingale(drift))),
                Monitor.NONE);
        Iterate point = ColdStart.of(new SignedCosts(table, 1, Monitor.NONE), new double[table.unknowns()]);
        WorkingSet set = point.set;
        double[] weights =
                new SplittableRandom(n).doubles(set.mass.length, 0.1, 10).toArray();
        double[] damping = new double[set.conditions()];
        Arrays.fill(damping, 1e-12);
        NormalEquations equations = NormalEquations.of(set, Monitor.NONE);
        equations.weigh(weights, damping, 1e-10);

        double[] slacks = new double[weights.length];
        equations.solve(point.miss.clone(), new double[weights.length], slacks);

        assertThat(point.residual()).isGreaterThan(0.01);
        Arrays.setAll(slacks, e -> -weights[e] * slacks[e]);
        set.subtractFlow(slacks, point.miss);
        assertThat(Vectors.norm(point.miss)).isLessThan(1e-8);
    }
}
