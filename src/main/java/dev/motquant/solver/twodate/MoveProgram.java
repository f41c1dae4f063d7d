package dev.motquant.solver.twodate;

import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Effort;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Master;
import dev.motquant.solver.twodate.Shortlist.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The linear program on a {@link Shortlist}, which grows between solves and keeps its basis.
 *
 * <p>Its first rows match the entries of a dual. Each has an elastic column either way, so the program is always
 * feasible, and their costs hold the dual in a box. An atom with one move needs only a bound on it; a second brings a
 * row. Costs are reduced by the dual at the box's first centre and divided by its first radius, so that HiGHS sees
 * numbers near 1.
 */
final class MoveProgram implements AutoCloseable {

    /** @param stretch the total of each row's elastic columns, which is 0 where the box did not bind */
    record Optimum(Plan plan, double[] dual, double[] stretch) {}

    private static final int NONE = -1;

    private final CostTable table;
    private final SignedCosts costs;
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

    MoveProgram(SignedCosts costs, Shortlist shortlist, Box box) {
        this.costs = costs;
        origin = box.centre();
        unit = box.narrowest();
        table = costs.table();
        homes = shortlist.homes();
        latestMove = new int[table.m];
        Arrays.fill(latestMove, NONE);
        capacityRow = latestMove.clone();
        program = new LinearProgram(costs.monitor());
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
                rows.row(Double.NEGATIVE_INFINITY, table.b[j] * Master.MASS_SCALE);
                if (latestMove[j] < first) {
                    rows.entry(firstMoveColumn + latestMove[j], 1);
                }
            }
            latestMove[j] = move;
        }
        program.addRows(rows);
        Batch columns = new Batch();
        added.forEach(move -> addColumn(columns, move));
        program.addColumns(columns);
    }

    /**
     * The optimum with the dual held in a box, or nothing if HiGHS fails.
     *
     * @param refined whether masses below HiGHS's tolerance must be right too
     */
    Optional<Optimum> solve(Box box, Method method, boolean refined) {
        program.setCosts(0, box.elasticCosts(origin, unit));
        Outcome outcome = program.solve(method);
        iterations += program.iterations();
        if (outcome != Outcome.OPTIMAL) {
            return Optional.empty();
        }
        LinearProgram.Point point = refined ? program.refined() : program.point();
        double[] dual = table.centred(Vectors.plus(origin, unit, point.duals()));
        return Optional.of(new Optimum(plan(point.primal()), dual, box.stretch(point.primal(), Master.MASS_SCALE)));
    }

    /** The least reduced cost among the rows that atom j can go to here. */
    double cheapest(double[] dual, int j) {
        double least = costs.reduced(dual, homes[j], j);
        for (int move = latestMove[j]; move != NONE; move = earlierMove[move]) {
            least = Math.min(least, costs.reduced(dual, moves.get(move).row(), j));
        }
        return least;
    }

    boolean holds(Move wanted) {
        int move = latestMove[wanted.column()];
        while (move != NONE && !moves.get(move).equals(wanted)) {
            move = earlierMove[move];
        }
        return homes[wanted.column()] == wanted.row() || move != NONE;
    }

    Shortlist shortlist() {
        return new Shortlist(homes, moves);
    }

    /** The cost that HiGHS sees as 1. */
    double unit() {
        return unit;
    }

    Effort effort() {
        return new Effort(0, 0, iterations, program.columns());
    }

    @Override
    public void close() {
        program.close();
    }

    private Plan plan(double[] primal) {
        int[] rows = Arrays.copyOf(homes, table.m + moves.size());
        int[] columns = new int[rows.length];
        Arrays.setAll(columns, p -> p < table.m ? p : moves.get(p - table.m).column());
        double[] mass = Arrays.copyOf(table.b, rows.length);
        for (int move = 0, p = table.m; p < rows.length; move++, p++) {
            rows[p] = moves.get(move).row();
            mass[p] = Math.max(0, Math.min(primal[firstMoveColumn + move] / Master.MASS_SCALE, mass[columns[p]]));
            mass[columns[p]] -= mass[p];
        }
        for (int p = 0; p < mass.length; p++) {
            mass[p] = mass[p] > Master.DUST * table.b[columns[p]] ? mass[p] : 0;
        }
        return table.restore(rows, columns, mass);
    }

    /** Each row asks the moves for what the homes leave of its condition. */
    private void addBalanceRows() {
        double[] need = Arrays.copyOf(table.a, table.unknowns());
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
            rows.row(need[index] * Master.MASS_SCALE, need[index] * Master.MASS_SCALE);
            elastic.column(1, 0, Double.POSITIVE_INFINITY).entry(index, 1);
            elastic.column(1, 0, Double.POSITIVE_INFINITY).entry(index, -1);
        }
        program.addRows(rows);
        program.addColumns(elastic);
        table.budget.addTo(program, Master.MASS_SCALE, origin, unit);
    }

    private void addColumn(Batch columns, Move move) {
        int i = move.row();
        int j = move.column();
        int home = homes[j];
        columns.column(cost(move) / unit, 0, table.b[j] * Master.MASS_SCALE)
                .entry(i, 1)
                .entry(home, -1);
        for (int k = 0, h = table.n; k < table.d; k++, h += table.n) {
            columns.entry(h + i, table.y[k][j] - table.x[k][i]).entry(h + home, table.x[k][home] - table.y[k][j]);
        }
        if (capacityRow[j] != NONE) {
            columns.entry(capacityRow[j], 1);
        }
    }

    private double cost(Move move) {
        return costs.reduced(origin, move.row(), move.column())
                - costs.reduced(origin, homes[move.column()], move.column());
    }
}
