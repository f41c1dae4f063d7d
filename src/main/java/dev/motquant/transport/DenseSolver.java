package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The whole linear program, one column for each pair of atoms, by HiGHS's interior point method. */
final class DenseSolver {

    private static final double MASS_SCALE = 1e3;

    private DenseSolver() {}

    static Candidate solve(Table table, Side side, Monitor monitor) {
        long start = System.nanoTime();
        double unit = table.magnitude > 0 ? table.magnitude : 1;
        try (LinearProgram program = new LinearProgram(monitor)) {
            build(program, table, side.sign() / unit, monitor);
            program.solve(LinearProgram.Method.INTERIOR_POINT);
            double[] primal = program.primal();
            int[] paths = IntStream.range(0, table.n * table.m)
                    .filter(p -> primal[p] > 0)
                    .toArray();
            double[] dual = Arrays.stream(program.duals(), 0, table.unknowns())
                    .map(value -> value * unit)
                    .toArray();
            return new Candidate(
                    table.restore(
                            Arrays.stream(paths).map(p -> p / table.m).toArray(),
                            Arrays.stream(paths).map(p -> p % table.m).toArray(),
                            Arrays.stream(paths)
                                    .mapToDouble(p -> primal[p] / MASS_SCALE)
                                    .toArray()),
                    table.payments(dual),
                    table.positions(dual),
                    new Effort(0, 1, program.iterations(), program.columns(), 0, (System.nanoTime() - start) / 1e9));
        }
    }

    private static void build(LinearProgram program, Table table, double factor, Monitor monitor) {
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
