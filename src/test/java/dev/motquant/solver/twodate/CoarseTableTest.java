package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.Problems;
import dev.motquant.solver.SolverChoice;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CoarseTableTest {

    /** By Jensen's inequality E|Y − X|³ ≥ 1 where E(Y − X)² = 1, and steps of ±1 attain it on these grids. */
    @Test
    void attainsJensensBoundOnAThinnedTable() {
        DiscreteMeasure first = Problems.grid(-1, 1, 10);
        double[] points = new double[1000];
        Arrays.setAll(points, j -> first.axes()[0][j % 10] + (j < 500 ? -1 : 1));
        DiscreteMeasure second =
                DiscreteMeasure.onLine(points, Problems.grid(0, 1, 1000).weights());
        BoundsProblem problem =
                Problems.problem(first, second, (x, y) -> Math.pow(Math.abs(y - x), 3), Martingale.EXACT);
        assertThat(CoarseTable.of(new CostTable(Problems.lattice(problem), Monitor.NONE)))
                .isPresent();
        assertThat(Problems.solve(problem, SolverChoice.AUTO).bound(Side.LOWER).value())
                .isCloseTo(1, within(1e-10));
    }
}
