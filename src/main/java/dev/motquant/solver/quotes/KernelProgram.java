package dev.motquant.solver.quotes;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.Retry;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.QuotedSteps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The cheapest mixture of the kernels found so far that fits the quotes.
 *
 * <p>An option's price sees a law only through the masses that linear interpolation gives to the strikes, and each such
 * mass is a second difference of time values. So there is one row per strike, the time values are columns bounded by
 * bid and ask, and a kernel has at most six entries. A row's dual is the value of the static hedge at its strike. A
 * price on a middle expiry gets a row of its own, that what arrives there leaves, once a kernel touches it.
 *
 * <p>A quote may be missed at a penalty, which makes any start feasible and caps the early, wild positions.
 */
final class KernelProgram implements AutoCloseable {

    /** A kernel of one step. */
    record Move(int step, Kernel kernel) {}

    private record Column(double cost, int[] rows, double[] entries) {

        double reducedCost(double[] duals) {
            double reduced = cost;
            for (int i = 0; i < rows.length; i++) {
                reduced -= entries[i] * duals[rows[i]];
            }
            return reduced;
        }
    }

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int KEPT_PER_ROW = 4;

    /** A column with less reduced cost than this may be in the basis, and is never removed. */
    private static final double BASIC = 1e-7;

    private final QuotedSteps claim;
    private final List<StepEnvelope> steps;
    private final LinearProgram program;
    private final int[] firstRow;
    private final List<Map<Double, Integer>> flowRows = new ArrayList<>();
    private final Map<Move, Column> moves = new LinkedHashMap<>();
    private final int misses;
    private final int firstMove;
    private Batch pending = new Batch();
    private Batch pendingRows = new Batch();
    private double penalty;
    private boolean solved;

    KernelProgram(QuotedSteps claim, List<StepEnvelope> steps, Monitor monitor) {
        this.claim = claim;
        this.steps = steps;
        program = new LinearProgram(monitor);
        firstRow = new int[claim.slices.size()];
        for (int t = 0; t < firstRow.length; t++) {
            firstRow[t] = program.addRows(strikeRows(t)) - (t == 0 ? 0 : 1);
            flowRows.add(new HashMap<>());
        }
        Batch missed = new Batch();
        Batch quoted = new Batch();
        for (int t = 0; t < firstRow.length; t++) {
            QuotedOptions slice = claim.slices.get(t);
            for (int k = 1; k < slice.knots.length - 1; k++) {
                secondDifference(missed.column(0, 0, INFINITY), t, k, 1);
                secondDifference(missed.column(0, 0, INFINITY), t, k, -1);
                secondDifference(quoted.column(0, Math.min(slice.bid(k), slice.ask(k)), slice.ask(k)), t, k, 1);
            }
        }
        misses = missed.size();
        program.addColumns(missed);
        program.addColumns(quoted);
        firstMove = program.columns();
    }

    /** The cost of missing a quote by one forward, in units of the claim's scale. */
    double penalty() {
        return penalty;
    }

    void penalise(double penalty) {
        this.penalty = penalty;
        double[] costs = new double[misses];
        Arrays.fill(costs, penalty);
        if (misses > 0) {
            program.setCosts(0, costs);
        }
    }

    boolean has(Move move) {
        return moves.containsKey(move);
    }

    /** Adds a column, unless it is there already. */
    void add(Move move) {
        if (has(move)) {
            return;
        }
        int t = move.step;
        Kernel kernel = move.kernel;
        Map<Integer, Double> entries = new TreeMap<>();
        spread(entries, t, kernel.x(), 1);
        if (t > 0) {
            entries.put(flowRow(t, kernel.x()), -1.0);
        }
        arrive(entries, t + 1, kernel.down(), 1 - kernel.rise());
        arrive(entries, t + 1, kernel.up(), kernel.rise());
        double cost = steps.get(t).cost(kernel) / claim.scale;
        pending.column(cost, 0, INFINITY);
        entries.forEach(pending::entry);
        int[] rows = entries.keySet().stream().mapToInt(row -> row).toArray();
        moves.put(
                move,
                new Column(
                        cost,
                        rows,
                        entries.values().stream().mapToDouble(entry -> entry).toArray()));
    }

    /** After a solve, removes the dearest columns once there are many, since every pivot prices them all. */
    void prune() {
        int keep = KEPT_PER_ROW * program.rows();
        if (moves.size() < 3 * keep / 2 + 100) {
            return;
        }
        double[] duals = program.duals();
        double[] reduced = moves.values().stream()
                .mapToDouble(column -> column.reducedCost(duals))
                .toArray();
        double dear = Math.max(BASIC, Arrays.stream(reduced).sorted().toArray()[keep]);
        boolean[] marked = new boolean[program.columns()];
        Iterator<Column> columns = moves.values().iterator();
        for (int i = 0; i < reduced.length; i++) {
            columns.next();
            if (reduced[i] > dear) {
                marked[firstMove + i] = true;
                columns.remove();
            }
        }
        program.removeColumns(marked);
    }

    void solve() {
        if (pendingRows.size() > 0) {
            program.addRows(pendingRows);
            pendingRows = new Batch();
        }
        if (pending.size() > 0) {
            program.addColumns(pending);
            pending = new Batch();
        }
        // From cold, the simplex method crawls among the ties of kernels that are all nearly optimal.
        Method[] methods = solved
                ? new Method[] {Method.PRIMAL_SIMPLEX, Method.DUAL_SIMPLEX, Method.INTERIOR_POINT}
                : new Method[] {Method.INTERIOR_POINT, Method.PRIMAL_SIMPLEX, Method.DUAL_SIMPLEX};
        solved = true;
        if (!Retry.solve(program, methods)) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    "/payoff",
                    "The linear program could not be solved, most likely since the payoff spans too many orders of"
                            + " magnitude over the domain. Cap the payoff, or narrow the domain.");
        }
    }

    double objective() {
        return claim.scale * program.objective();
    }

    /** The most by which a quote is missed, over its forward. */
    double miss() {
        return Arrays.stream(program.primal(), 0, misses).max().orElse(0);
    }

    /** The kernels that carry mass. */
    Map<Move, Double> masses() {
        double[] primal = program.primal();
        Map<Move, Double> masses = new LinkedHashMap<>();
        int column = firstMove;
        for (Move move : moves.keySet()) {
            if (primal[column] > 0) {
                masses.put(move, primal[column]);
            }
            column++;
        }
        return masses;
    }

    /** What the dual's static hedge pays on each expiry. */
    List<Polyline> statics() {
        double[] duals = program.duals();
        List<Polyline> statics = new ArrayList<>();
        for (int t = 0; t < firstRow.length; t++) {
            double[] knots = claim.slices.get(t).knots;
            double[] values = new double[knots.length];
            for (int k = 0; k < knots.length; k++) {
                values[k] = hasRow(t, k) ? claim.scale * duals[firstRow[t] + k] : 0;
            }
            statics.add(new Polyline(knots, values));
        }
        return statics;
    }

    @Override
    public void close() {
        program.close();
    }

    /** The ends' rows fix the mass and the mean, which later expiries inherit from the first. */
    private boolean hasRow(int t, int knot) {
        return t == 0 || (knot > 0 && knot < claim.slices.get(t).knots.length - 1);
    }

    /** With no time value anywhere, all the mass is at the forward. */
    private Batch strikeRows(int t) {
        QuotedOptions slice = claim.slices.get(t);
        int below = Polyline.segment(slice.knots, slice.forward);
        double share = share(slice.knots, below, slice.forward);
        Batch rows = new Batch();
        for (int k = 0; k < slice.knots.length; k++) {
            double mass = k == below ? 1 - share : k == below + 1 ? share : 0;
            if (hasRow(t, k)) {
                rows.row(mass, mass);
            }
        }
        return rows;
    }

    private void secondDifference(Batch column, int t, int k, double sign) {
        QuotedOptions slice = claim.slices.get(t);
        double below = slice.forward / (slice.knots[k] - slice.knots[k - 1]);
        double above = slice.forward / (slice.knots[k + 1] - slice.knots[k]);
        double[] entries = {-below, below + above, -above};
        for (int i = 0; i < entries.length; i++) {
            if (hasRow(t, k - 1 + i)) {
                column.entry(firstRow[t] + k - 1 + i, sign * entries[i]);
            }
        }
    }

    private void arrive(Map<Integer, Double> entries, int t, double price, double mass) {
        if (t == steps.size()) {
            spread(entries, t, price, mass);
        } else {
            entries.merge(flowRow(t, price), mass, Double::sum);
        }
    }

    private void spread(Map<Integer, Double> entries, int t, double price, double mass) {
        double[] knots = claim.slices.get(t).knots;
        int k = Polyline.segment(knots, price);
        double share = share(knots, k, price);
        if (hasRow(t, k)) {
            entries.merge(firstRow[t] + k, mass * (1 - share), Double::sum);
        }
        if (hasRow(t, k + 1)) {
            entries.merge(firstRow[t] + k + 1, mass * share, Double::sum);
        }
    }

    private static double share(double[] knots, int k, double price) {
        return (price - knots[k]) / (knots[k + 1] - knots[k]);
    }

    private int flowRow(int t, double price) {
        return flowRows.get(t)
                .computeIfAbsent(
                        price, key -> program.rows() + pendingRows.row(0, 0).size() - 1);
    }
}
