package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.highs.LinearProgram;
import java.util.List;

/** The whole linear program in HiGHS with nothing around it: no quantisation, no crossover and no certificate. */
public final class PlainLp {

    private PlainLp() {}

    /** The wall time of the interior point method on these sides, solved side by side. */
    public static double seconds(TwoDates problem, List<Side> sides) {
        long start = System.nanoTime();
        CostTable table = new CostTable(problem, Monitor.NONE);
        Parallel.forEach(sides.size(), s -> {
            try (LinearProgram program = new LinearProgram(Monitor.NONE)) {
                DenseSolver.build(program, table, sides.get(s).sign() / table.magnitude, Monitor.NONE);
                program.solve(LinearProgram.Method.INTERIOR_POINT_ONLY);
            }
        });
        return (System.nanoTime() - start) / 1e9;
    }
}
