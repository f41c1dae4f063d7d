package dev.motquant.benchmark;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The textbook linear program in HiGHS with nothing around it: no quantisation, no crossover and no certificate. */
final class PlainLp {

    private static final double MASS_SCALE = 1e3;

    private PlainLp() {}

    /** Solves these sides, side by side. */
    static void solve(
            DiscreteMeasure first,
            DiscreteMeasure second,
            Cost cost,
            List<Side> sides,
            LinearProgram.Method method,
            Monitor monitor) {
        double[][] costs = new double[first.size()][second.size()];
        double magnitude = 0;
        for (int i = 0; i < costs.length; i++) {
            cost.fill(i, costs[i]);
            magnitude += first.weights()[i] * Vectors.dot(second.weights(), Vectors.absolute(costs[i]));
        }
        double unit = magnitude;
        Parallel.forEach(sides.size(), s -> {
            try (LinearProgram program = new LinearProgram(monitor)) {
                build(program, first, second, costs, sides.get(s).sign() / unit);
                program.solve(method);
            }
        });
    }

    private static void build(
            LinearProgram program, DiscreteMeasure first, DiscreteMeasure second, double[][] costs, double factor) {
        int n = first.size();
        int d = first.dimension();
        double[] spreads = BoundsProblem.twoDates(first, second, Cost.ZERO, Martingale.EXACT)
                .spreads(1);
        Batch rows = new Batch();
        DoubleStream.concat(Arrays.stream(Arrays.copyOf(first.weights(), (1 + d) * n)), Arrays.stream(second.weights()))
                .forEach(mass -> rows.row(MASS_SCALE * mass, MASS_SCALE * mass));
        program.addRows(rows);
        Batch columns = new Batch();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < second.size(); j++) {
                columns.column(factor * costs[i][j], 0, Double.POSITIVE_INFINITY)
                        .entry(i, 1)
                        .entry((1 + d) * n + j, 1);
                for (int k = 0; k < d; k++) {
                    columns.entry((1 + k) * n + i, (second.axes()[k][j] - first.axes()[k][i]) / spreads[k]);
                }
            }
        }
        program.addColumns(columns);
    }
}
