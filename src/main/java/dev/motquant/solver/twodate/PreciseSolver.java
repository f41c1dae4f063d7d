package dev.motquant.solver.twodate;

import dev.motquant.certificate.Certificate;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.RoundedProgram;
import dev.motquant.highs.RoundedProgram.Optimum;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Effort;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The last resort: the whole linear program as a {@link RoundedProgram}. It reads the original prices, scaled by powers
 * of two, so that it solves the very problem that the certificate checks. The rows are those of a dual, then the yⱼ.
 */
final class PreciseSolver {

    private PreciseSolver() {}

    /** Nothing, if the problem is too large or the refinement fails. */
    static Optional<Candidate> solve(CostTable table, Side side, Monitor monitor) {
        if ((long) table.n * table.m > RoundedProgram.MOST_COLUMNS) {
            return Optional.empty();
        }
        long start = System.nanoTime();
        TwoDates problem = table.problem;
        double[] units = new double[table.d];
        Arrays.setAll(
                units,
                k -> RoundedProgram.unit(table.spread[k], PlanResidual.reach(problem.first(), problem.second(), k)));
        return program(table, side, units)
                .minimise(Certificate.GAP / 100 * Certificate.scale(0, table.magnitude), monitor)
                .map(optimum -> candidate(table, units, optimum, (System.nanoTime() - start) / 1e9));
    }

    private static RoundedProgram program(CostTable table, Side side, double[] units) {
        RoundedProgram program = new RoundedProgram();
        int n = table.n;
        Arrays.stream(table.a).forEach(program::weight);
        IntStream.range(0, table.d * n).forEach(index -> program.condition(table.a[index % n]));
        Arrays.stream(table.b).forEach(program::weight);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < table.m; j++) {
                Batch column = program.column(side.sign() * table.cost(i, j), 0, Double.POSITIVE_INFINITY);
                column.entry(i, 1).entry(table.unknowns() + j, 1);
                for (int k = 0; k < table.d; k++) {
                    column.entry((1 + k) * n + i, table.move(k, i, j) / units[k]);
                }
            }
        }
        program.balance(table.unknowns(), table.m);
        if (table.budget.amount() > 0) {
            double[] rates = new double[table.d * n];
            Arrays.setAll(rates, index -> units[index / n]);
            program.budget(n, rates, table.problem.martingale().tolerance());
        }
        return program;
    }

    private static Candidate candidate(CostTable table, double[] units, Optimum optimum, double seconds) {
        int pairs = table.n * table.m;
        Plan plan = table.restore(
                IntStream.range(0, pairs).map(p -> p / table.m).toArray(),
                IntStream.range(0, pairs).map(p -> p % table.m).toArray(),
                Arrays.copyOf(optimum.primal(), pairs));
        Effort effort = new Effort(0, 1, optimum.iterations(), pairs, 0, seconds);
        return new Candidate(plan, table.payments(optimum.duals()), table.positions(optimum.duals(), units), effort);
    }
}
