package dev.motquant.highs;

import static dev.motquant.highs.Highs.check;

import com.sun.jna.Pointer;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.Arrays;

/**
 * Minimise cᵀx over bounded columns x and bounded rows Ax, in HiGHS. One thread uses it at a time.
 *
 * <p>Rows and columns can be added between solves, and the simplex methods then start from the last basis. HiGHS's
 * tolerances are absolute, entries under 1e-12 are dropped, and costs and bounds from 1e20 count as infinite, so scale
 * the data to about 1. Trust no outcome without a check of your own.
 */
public final class LinearProgram implements AutoCloseable {

    public enum Method {
        DUAL_SIMPLEX,
        /** The one to resume with after adding columns or changing costs, which keep the basis feasible. */
        PRIMAL_SIMPLEX,
        /** Interior point, then crossover to a vertex. */
        INTERIOR_POINT,
        /** Interior point alone, which ends inside the optimal face and leaves no basis. */
        INTERIOR_POINT_ONLY
    }

    public enum Outcome {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** HiGHS gave up or ran out of iterations. Its last point can still be read. */
        FAILED
    }

    /** The value of each column, and the dual of each row. */
    public record Point(double[] primal, double[] duals) {}

    /** How many times {@link #refined} magnifies a solution's errors. */
    private static final double MAGNIFICATION = 1e6;

    /** Above this many entries, an instance's buffers are worth freeing. */
    private static final long LARGE = 100_000;

    /** Hundreds of times what a small program takes. */
    private static final double SMALL_SECONDS = 1;

    /** HiGHS's absolute primal and dual tolerance.  It is a hundredth of the default, and near the least. */
    private static final double FEASIBILITY = 1e-9;

    private final Highs.Instance instance = Highs.take();
    private final Pointer highs = instance.pointer;
    private final Monitor monitor;

    private int rows;
    private int columns;
    private long entries;
    private boolean closed;

    /** The steps that the present solve may still take. HiGHS's own limit leaves out bound flips, which can cycle. */
    private long patience;

    /** An empty program, whose solves stop when the monitor cancels. */
    public LinearProgram(Monitor monitor) {
        this.monitor = monitor;
        instance.stop = () -> --patience < 0 || monitor.cancelled();
        tolerances(FEASIBILITY, FEASIBILITY);
    }

    /** Sets the absolute primal and dual feasibility tolerances. They start at 1e-9, and 1e-10 is the least. */
    public void tolerances(double primal, double dual) {
        check(CApi.Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", primal), "set a tolerance");
        check(CApi.Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", dual), "set a tolerance");
    }

    /** Appends rows, and returns the index of the first. */
    public int addRows(Batch batch) {
        int first = rows;
        accept(CApi.Highs_addRows(
                highs,
                batch.count,
                batch.lower,
                batch.upper,
                batch.entries,
                batch.starts,
                batch.indices,
                batch.values));
        rows += batch.count;
        entries += batch.entries;
        return first;
    }

    /** Appends columns, and returns the index of the first. */
    public int addColumns(Batch batch) {
        return addColumns(batch, batch.costs);
    }

    /** The same, with other costs than the batch's. */
    int addColumns(Batch batch, double[] costs) {
        int first = columns;
        accept(CApi.Highs_addCols(
                highs,
                batch.count,
                costs,
                batch.lower,
                batch.upper,
                batch.entries,
                batch.starts,
                batch.indices,
                batch.values));
        columns += batch.count;
        entries += batch.entries;
        return first;
    }

    /** Replaces the costs of the columns from {@code first} on. */
    public void setCosts(int first, double[] costs) {
        accept(CApi.Highs_changeColsCostByRange(highs, first, first + costs.length - 1, costs));
    }

    /** Replaces the bounds of the columns from {@code first} on. */
    public void setColumnBounds(int first, double[] lower, double[] upper) {
        accept(CApi.Highs_changeColsBoundsByRange(highs, first, first + lower.length - 1, lower, upper));
    }

    /** Replaces the bounds of the rows from {@code first} on. */
    void setRowBounds(int first, double[] lower, double[] upper) {
        accept(CApi.Highs_changeRowsBoundsByRange(highs, first, first + lower.length - 1, lower, upper));
    }

    /** Removes the marked columns. The others keep their order, and the basis survives if none of it is removed. */
    public void removeColumns(boolean[] marked) {
        int[] mask = new int[columns];
        int removed = 0;
        for (int column = 0; column < columns; column++) {
            mask[column] = marked[column] ? 1 : 0;
            removed += mask[column];
        }
        check(CApi.Highs_deleteColsByMask(highs, mask), "remove columns");
        columns -= removed;
    }

    /** Forgets the basis, so that the next solve starts cold. */
    public void forgetBasis() {
        check(CApi.Highs_clearSolver(highs), "forget its basis");
    }

    public Outcome solve(Method method) {
        boolean simplex = method == Method.DUAL_SIMPLEX || method == Method.PRIMAL_SIMPLEX;
        option("solver", simplex ? "simplex" : "ipm");
        option("run_crossover", method == Method.INTERIOR_POINT_ONLY ? "off" : "on");
        option("simplex_strategy", method == Method.PRIMAL_SIMPLEX ? 4 : 1);
        // Far more than any solve needs; it ends one that cycles.
        int most = (int) Math.min(Integer.MAX_VALUE, 10_000 + 60L * rows + 2L * columns);
        option("simplex_iteration_limit", most);
        patience = 4L * most;
        option("ipm_iteration_limit", 500);
        runInterruptibly();
        return switch (CApi.Highs_getModelStatus(highs)) {
            case CApi.MODEL_OPTIMAL, CApi.MODEL_EMPTY -> Outcome.OPTIMAL;
            case CApi.MODEL_INFEASIBLE -> Outcome.INFEASIBLE;
            case CApi.MODEL_UNBOUNDED -> Outcome.UNBOUNDED;
            default -> Outcome.FAILED;
        };
    }

    public double objective() {
        return CApi.Highs_getObjectiveValue(highs);
    }

    /** The value of each column. */
    public double[] primal() {
        double[] values = new double[columns];
        check(CApi.Highs_getSolution(highs, values, null, null, null), "give its solution");
        return values;
    }

    /** The dual λ of each row, signed so that the reduced costs are c − Aᵀλ. */
    public double[] duals() {
        double[] duals = new double[rows];
        check(CApi.Highs_getSolution(highs, null, null, null, duals), "give its duals");
        return duals;
    }

    public Point point() {
        return new Point(primal(), duals());
    }

    /**
     * The optimum after one round of iterative refinement, which shrinks its infeasibility about a millionfold. The
     * bounds are moved to the present solution and magnified, and the correction is solved for from the same basis.
     * Where that fails, the present solution is returned.
     */
    public Point refined() {
        Point point = point();
        double[] activity = new double[rows];
        check(CApi.Highs_getSolution(highs, null, null, activity, null), "give its rows' values");
        double[][] columnBounds = new double[2][columns];
        double[][] rowBounds = new double[2][rows];
        int[] count = {0};
        CApi.Highs_getColsByRange(
                highs, 0, columns - 1, count, null, columnBounds[0], columnBounds[1], count, null, null, null);
        CApi.Highs_getRowsByRange(highs, 0, rows - 1, count, rowBounds[0], rowBounds[1], count, null, null, null);

        setColumnBounds(0, magnified(columnBounds[0], point.primal()), magnified(columnBounds[1], point.primal()));
        setRowBounds(0, magnified(rowBounds[0], activity), magnified(rowBounds[1], activity));
        if (solve(Method.DUAL_SIMPLEX) == Outcome.OPTIMAL) {
            double[] primal = point.primal();
            double[] correction = primal();
            Arrays.setAll(correction, column -> primal[column] + correction[column] / MAGNIFICATION);
            point = new Point(correction, duals());
        }
        setColumnBounds(0, columnBounds[0], columnBounds[1]);
        setRowBounds(0, rowBounds[0], rowBounds[1]);
        return point;
    }

    private static double[] magnified(double[] bounds, double[] values) {
        double[] moved = new double[bounds.length];
        Arrays.setAll(moved, index -> MAGNIFICATION * (bounds[index] - values[index]));
        return moved;
    }

    /** The simplex and interior point iterations of the last solve. */
    public int iterations() {
        return count("simplex_iteration_count") + count("ipm_iteration_count");
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            Highs.giveBack(instance, entries > LARGE);
        }
    }

    private void runInterruptibly() {
        monitor.checkpoint();
        boolean small =
                entries < 2_000; // Such a solve ends at once or never, and callbacks would be a good part of it.
        double deadline = small ? CApi.Highs_getRunTime(highs) + SMALL_SECONDS : Double.POSITIVE_INFINITY;
        check(CApi.Highs_setDoubleOptionValue(highs, "time_limit", deadline), "set a deadline");
        if (small) {
            Highs.run(highs);
            return;
        }

        CApi.Highs_startCallback(highs, CApi.CALLBACK_SIMPLEX_INTERRUPT);
        CApi.Highs_startCallback(highs, CApi.CALLBACK_IPM_INTERRUPT);
        Highs.run(highs);
        CApi.Highs_stopCallback(highs, CApi.CALLBACK_SIMPLEX_INTERRUPT);
        CApi.Highs_stopCallback(highs, CApi.CALLBACK_IPM_INTERRUPT);
        monitor.checkpoint();
    }

    private int count(String name) {
        int[] value = {0};
        CApi.Highs_getIntInfoValue(highs, name, value);
        return Math.max(0, value[0]);
    }

    private void option(String name, String value) {
        check(CApi.Highs_setStringOptionValue(highs, name, value), "set " + name);
    }

    private void option(String name, int value) {
        check(CApi.Highs_setIntOptionValue(highs, name, value), "set " + name);
    }

    private static void accept(int status) {
        if (status == CApi.STATUS_ERROR) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    "",
                    "HiGHS did not accept the linear program, whose numbers span too many orders of magnitude."
                            + " Cap the payoff, or leave out the most remote atoms.");
        }
    }
}
