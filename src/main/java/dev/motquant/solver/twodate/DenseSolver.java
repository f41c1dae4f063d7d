package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The whole linear program, one column for each pair of atoms, by HiGHS's interior point method. */
final class DenseSolver {

    private static final double MASS_SCALE = 1e3;

    private DenseSolver() {}

    /** Nothing, if HiGHS finds no optimum. Its word is no proof that there is none. */
    static Optional<Candidate> solve(CostTable table, Side side, Monitor monitor) {
        long start = System.nanoTime();
        double unit = table.magnitude > 0 ? table.magnitude : 1;
        LinearProgram.Point point;
        int iterations;
        try (LinearProgram program = new LinearProgram(monitor)) {
            build(program, table, side.sign() / unit, monitor);
            if (program.solve(LinearProgram.Method.INTERIOR_POINT) != LinearProgram.Outcome.OPTIMAL) {
                return Optional.empty();
            }
            point = program.point();
            iterations = program.iterations();
        }
        Effort effort = new Effort(0, 1, iterations, table.n * table.m, 0, (System.nanoTime() - start) / 1e9);

        double[] primal = point.primal();
        int[] paths =
                IntStream.range(0, table.n * table.m).filter(p -> primal[p] > 0).toArray();
        int[] rows = Arrays.stream(paths).map(p -> p / table.m).toArray();
        int[] columns = Arrays.stream(paths).map(p -> p % table.m).toArray();
        double[] mass =
                Arrays.stream(paths).mapToDouble(p -> primal[p] / MASS_SCALE).toArray();
        double[] dual = Vectors.times(unit, Arrays.copyOf(point.duals(), table.unknowns()));

        Sweep sweep = new Sweep(table, side.sign(), monitor);
        Incumbents best = new Incumbents(sweep, side, monitor);
        best.offer(dual, sweep.value(dual));
        best.offer(table.restore(rows, columns, mass));
        if (!best.agree()) { // HiGHS's tolerances are absolute, and tiny weights can leave it short of the certificate.
            Box box = Box.around(table, dual, 1e-4 * unit);
            try (MoveRounds rounds = new MoveRounds(sweep, Shortlist.of(table, rows, columns), box, best, monitor)) {
                effort = effort.plus(rounds.run());
            }
        }
        return Optional.of(best.candidate(effort));
    }

    static void build(LinearProgram program, CostTable table, double factor, Monitor monitor) {
        Batch rows = new Batch();
        for (int index = 0; index < table.unknowns(); index++) {
            double mass = index < table.n ? table.a[index] * MASS_SCALE : 0;
            rows.row(mass, mass);
        }
        for (double mass : table.b) {
            rows.row(mass * MASS_SCALE, mass * MASS_SCALE);
        }
        program.addRows(rows);

        Batch columns = new Batch();
        for (int i = 0; i < table.n; i++) {
            monitor.checkpoint();
            for (int j = 0; j < table.m; j++) {
                columns.column(factor * table.cost(i, j), 0, Double.POSITIVE_INFINITY)
                        .entry(i, 1);
                for (int k = 0; k < table.d; k++) {
                    columns.entry((1 + k) * table.n + i, table.y[k][j] - table.x[k][i]);
                }
                columns.entry(table.unknowns() + j, 1);
            }
            if (columns.size() > 200_000 || i == table.n - 1) { // In batches, so that the heap never holds it all.
                program.addColumns(columns);
                columns = new Batch();
            }
        }
        table.budget.addTo(program, MASS_SCALE, new double[table.unknowns()], 1);
    }
}
