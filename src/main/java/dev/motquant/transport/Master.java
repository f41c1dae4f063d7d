package dev.motquant.transport;

import dev.motquant.core.Monitor;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.measure.Plan;
import dev.motquant.transport.Shortlist.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The linear program on a {@link Shortlist}, which grows between solves and keeps its basis.
 *
 * <p>Its first rows match the entries of a dual. Each has an elastic column either way, so the program is always
 * feasible, and their costs hold the dual in a box. An atom with one move needs only a bound on it; a second brings a
 * row. Costs are reduced by the dual at the origin and divided by the first box, so that HiGHS sees numbers near 1.
 */
final class Master implements AutoCloseable {

    /** Lifts small weights above HiGHS's absolute tolerances. */
    private static final double MASS_SCALE = Tune.MASS;

    private static final int NONE = -1;

    private final Table table;
    private final double sign;
    private final double[] origin;
    private final double unit;
    private final int[] homes;
    private final LinearProgram program;
    private final int firstMoveColumn;
    private final List<Move> moves = new ArrayList<>();

    /** The moves of each atom, as a list linked from its latest. */
    private final int[] latestMove;

    private int[] earlierMove = {};
    private final int[] capacityRow;
    private int iterations;

    Master(Table table, double sign, Shortlist shortlist, double[] origin, double unit, Monitor monitor) {
        this.table = table;
        this.sign = sign;
        this.origin = origin;
        this.unit = unit;
        homes = shortlist.homes();
        latestMove = new int[table.m];
        Arrays.fill(latestMove, NONE);
        capacityRow = latestMove.clone();
        program = new LinearProgram(monitor);
        try {
            addBalanceRows();
            firstMoveColumn = program.columns();
            add(shortlist.moves());
        } catch (RuntimeException e) {
            program.close();
            throw e;
        }
    }

    /** Adds moves that are not there yet. */
    void add(List<Move> added) {
        int first = moves.size();
        moves.addAll(added);
        earlierMove = Arrays.copyOf(earlierMove, moves.size());
        Batch rows = new Batch();
        for (int move = first; move < moves.size(); move++) {
            int j = moves.get(move).column();
            earlierMove[move] = latestMove[j];
            if (latestMove[j] != NONE && capacityRow[j] == NONE) {
                capacityRow[j] = program.rows() + rows.size();
                rows.row(Double.NEGATIVE_INFINITY, table.b[j] * MASS_SCALE);
                if (latestMove[j] < first) {
                    rows.entry(firstMoveColumn + latestMove[j], 1);
                }
            }
            latestMove[j] = move;
        }
        program.addRows(rows);
        Batch columns = new Batch();
        added.forEach(move -> addColumn(columns, move.row(), move.column()));
        program.addColumns(columns);
    }

    /** Solves with each entry of the dual kept within {@code box} of the centre. */
    boolean solve(double[] centre, double box, Method method) {
        double[] costs = new double[2 * centre.length];
        for (int index = 0; index < centre.length; index++) {
            double shift = centre[index] - origin[index];
            costs[2 * index] = (box + shift) / unit;
            costs[2 * index + 1] = (box - shift) / unit;
        }
        program.setCosts(0, costs);
        Outcome outcome = program.solve(method);
        iterations += program.iterations();
        if (Tune.LOG)
            System.out.printf(
                    "  %.3f LP %d x %d %s its %d%n",
                    Tune.t(), program.rows(), program.columns(), outcome, program.iterations());
        return outcome == Outcome.OPTIMAL;
    }

    double[] dual() {
        return Vectors.plus(origin, unit, program.duals());
    }

    Plan plan() {
        double[] primal = program.primal();
        int[] rows = Arrays.copyOf(homes, table.m + moves.size());
        int[] columns = new int[rows.length];
        Arrays.setAll(columns, p -> p < table.m ? p : moves.get(p - table.m).column());
        double[] mass = Arrays.copyOf(table.b, rows.length);
        for (int move = 0, p = table.m; p < rows.length; move++, p++) {
            rows[p] = moves.get(move).row();
            mass[p] = Math.min(Math.max(0, primal[firstMoveColumn + move] / MASS_SCALE), mass[columns[p]]);
            mass[columns[p]] -= mass[p];
        }
        for (int p = 0; p < mass.length; p++) {
            mass[p] = mass[p] > 1e-14 * table.b[columns[p]] ? mass[p] : 0; // Less than that is rounding.
        }
        return table.restore(rows, columns, mass);
    }

    /** The least reduced cost among the rows that atom j can go to here. */
    double cheapest(double[] dual, int j) {
        double least = reduced(dual, homes[j], j);
        for (int move = latestMove[j]; move != NONE; move = earlierMove[move]) {
            least = Math.min(least, reduced(dual, moves.get(move).row(), j));
        }
        return least;
    }

    boolean holds(int i, int j) {
        int move = latestMove[j];
        while (move != NONE && moves.get(move).row() != i) {
            move = earlierMove[move];
        }
        return homes[j] == i || move != NONE;
    }

    /** The same columns, with each atom at home in its cheapest row under this dual. */
    Shortlist rehomed(double[] dual) {
        int[] cheapest = homes.clone();
        List<Move> others = new ArrayList<>();
        for (Move move : moves) {
            int j = move.column();
            if (reduced(dual, move.row(), j) < reduced(dual, cheapest[j], j)) {
                others.add(new Move(cheapest[j], j));
                cheapest[j] = move.row();
            } else {
                others.add(move);
            }
        }
        return new Shortlist(cheapest, others);
    }

    double unit() {
        return unit;
    }

    int iterations() {
        return iterations;
    }

    int columns() {
        return program.columns();
    }

    @Override
    public void close() {
        program.close();
    }

    private double reduced(double[] dual, int i, int j) {
        return sign * table.cost(i, j) - table.payout(dual, i, j);
    }

    /** Each row asks the moves for what the homes leave of its condition. */
    private void addBalanceRows() {
        double[] need = Arrays.copyOf(table.a, origin.length);
        for (int j = 0; j < table.m; j++) {
            int i = homes[j];
            need[i] -= table.b[j];
            for (int k = 0; k < table.d; k++) {
                need[(1 + k) * table.n + i] -= table.b[j] * (table.y[k][j] - table.x[k][i]);
            }
        }
        Batch rows = new Batch();
        Batch elastic = new Batch();
        for (int index = 0; index < need.length; index++) {
            rows.row(need[index] * MASS_SCALE, need[index] * MASS_SCALE);
            elastic.column(1, 0, Double.POSITIVE_INFINITY).entry(index, 1);
            elastic.column(1, 0, Double.POSITIVE_INFINITY).entry(index, -1);
        }
        program.addRows(rows);
        program.addColumns(elastic);
        table.budget.addTo(program, MASS_SCALE, origin, unit);
    }

    private void addColumn(Batch columns, int i, int j) {
        int home = homes[j];
        columns.column((reduced(origin, i, j) - reduced(origin, home, j)) / unit, 0, table.b[j] * MASS_SCALE)
                .entry(i, 1)
                .entry(home, -1);
        for (int k = 0, h = table.n; k < table.d; k++, h += table.n) {
            columns.entry(h + i, table.y[k][j] - table.x[k][i]).entry(h + home, table.x[k][home] - table.y[k][j]);
        }
        if (capacityRow[j] != NONE) {
            columns.entry(capacityRow[j], 1);
        }
    }
}
