package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.SparseColumns;
import dev.motquant.problem.PriceRange;
import dev.motquant.solver.search.PrimalDual;
import dev.motquant.solver.search.StandardForm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The linear program on some {@link Walk}s.
 *
 * <p>A walk has a row for the balance at each knot. Its columns are its exits, and for each inner knot the mass that steps
 * to the two neighbours. With one start it has just two rows, for its mass and its mean. A date with a {@link LawFit} has a
 * row for each knot, whose duals are the static hedge. Two of those are left empty, since mass and mean are conserved.
 */
final class WalkProgram implements StandardForm {

    /** Missing a known price costs this many of the payoff's scales for each of its own, so that the program is feasible. */
    static final double PENALTY = 1e3;

    final List<WalkLayer> layers;

    /** By date and walk, the column of its first exit. Those of its inner knots follow the exits. */
    final int[][] firstColumn;

    private final double[] scales;
    private final SparseColumns matrix = new SparseColumns();
    private final int[][] firstRow;
    private final int[] fitRow;
    private final int[][] pinned;
    private final int knownRow;
    private final double[] targets;
    private final double[] costs;
    private final double[] guess;
    private final RefinedEquations equations;
    private final DoubleStream.Builder newCosts = DoubleStream.builder();
    private final DoubleStream.Builder newGuess = DoubleStream.builder();

    /**
     * @param scales the unit of the payoff, negative for a maximum, and that of each claim of known price
     * @param known the ranges of those claims
     */
    WalkProgram(List<WalkLayer> layers, double[] scales, List<PriceRange> known, Monitor monitor) {
        this.layers = layers;
        this.scales = scales;
        int dates = layers.size();
        firstRow = new int[dates][];
        firstColumn = new int[dates][];
        fitRow = new int[dates];
        pinned = new int[dates][];
        for (int t = 0; t < dates; t++) {
            LawFit fit = layers.get(t).fit();
            firstRow[t] = layers.get(t).walks().stream()
                    .mapToInt(walk -> matrix.addRows(walk.hasOneStart() ? 2 : walk.knots().length))
                    .toArray();
            fitRow[t] = fit == null ? 0 : matrix.addRows(fit.knots().length + fit.least().length);
            pinned[t] = fit == null ? new int[0] : fit.quartiles();
        }
        knownRow = matrix.addRows(2 * known.size());
        targets = new double[matrix.rows()];
        targets[firstRow[0][0]] = 1;
        for (int t = 0; t < dates; t++) {
            monitor.checkpoint();
            writeWalks(t);
            writeFit(t);
        }
        for (int c = 0; c < known.size(); c++) {
            writeKnown(c, known.get(c));
        }
        costs = newCosts.build().toArray();
        guess = newGuess.build().toArray();
        equations = new RefinedEquations(matrix, monitor);
    }

    @Override
    public double[] costs() {
        return costs;
    }

    @Override
    public double[] targets() {
        return targets;
    }

    @Override
    public void times(double[] p, double[] rows) {
        matrix.times(p, rows);
    }

    @Override
    public void transposedTimes(double[] y, double[] columns) {
        matrix.transposedTimes(y, columns);
    }

    @Override
    public RefinedEquations equations() {
        return equations;
    }

    /** A point whose masses are of about the right size, with equal products. */
    PrimalDual<WalkProgram> start() {
        PrimalDual<WalkProgram> point = new PrimalDual<>(this);
        double product = Double.parseDouble(System.getProperty("mu", "10")) * layers.size() / guess.length;
        System.arraycopy(guess, 0, point.masses, 0, guess.length);
        Arrays.setAll(point.slacks, column -> Math.max(product / guess[column], costs[column] / 10));
        return point;
    }

    /** The static hedge of the signed payoff on a date, at the knots of its fit. */
    double[] statics(double[] duals, int date) {
        LawFit fit = layers.get(date).fit();
        double[] paid = new double[fit == null ? 0 : fit.knots().length];
        Arrays.setAll(paid, k -> Math.abs(scales[0]) * duals[fitRow[date] + k]);
        return paid;
    }

    /** The units of each claim of known price in that hedge. */
    double[] quantities(double[] duals) {
        double[] units = new double[scales.length - 1];
        Arrays.setAll(units, c -> Math.abs(scales[0]) * duals[knownRow + 2 * c] / scales[1 + c]);
        return units;
    }

    private void writeWalks(int t) {
        List<Walk> walks = layers.get(t).walks();
        double mass = 1.0 / Math.max(1, walks.stream().mapToInt(walk -> walk.exits().size()).sum());
        firstColumn[t] = new int[walks.size()];
        for (int w = 0; w < walks.size(); w++) {
            Walk walk = walks.get(w);
            double[] knots = walk.knots();
            int row = firstRow[t][w];
            firstColumn[t][w] = matrix.columns();
            for (Walk.Exit exit : walk.exits()) {
                column(exit.paid()[0] / scales[0], mass);
                if (walk.hasOneStart()) {
                    matrix.add(row, 1);
                    matrix.add(row + 1, knots[exit.knot()] - walk.start());
                } else {
                    matrix.add(row + exit.knot(), 1);
                }
                writeExit(t, exit, knots[exit.knot()]);
            }
            for (int j = 1; j < knots.length - 1 && !walk.hasOneStart(); j++) {
                double up = upward(knots, j);
                // The steps from a knot are many where its neighbours are close.
                
                double near = 1 / (1 / (knots[j] - knots[j - 1]) + 1 / (knots[j + 1] - knots[j]));
                column(0, Double.parseDouble(System.getProperty("flow", "10")) * layers.get(t).spread() / walks.size() / near);
                matrix.add(row + j - 1, up - 1);
                matrix.add(row + j, 1);
                matrix.add(row + j + 1, -up);
            }
        }
    }

    /** The chance that a fair step from an inner knot goes up. */
    static double upward(double[] knots, int j) {
        return (knots[j] - knots[j - 1]) / (knots[j + 1] - knots[j - 1]);
    }

    /** The share of the mass at a price that goes to the upper end of its segment. */
    static double share(double[] knots, int segment, double price) {
        return Math.max(0, Math.min(1, (price - knots[segment]) / (knots[segment + 1] - knots[segment])));
    }

    private void writeExit(int t, Walk.Exit exit, double price) {
        LawFit fit = layers.get(t).fit();
        if (fit != null) {
            int k = Polyline.segment(fit.knots(), price);
            double share = share(fit.knots(), k, price);
            addToFit(t, k, 1 - share);
            addToFit(t, k + 1, share);
        }
        for (int c = 1; c < scales.length; c++) {
            matrix.add(knownRow + 2 * (c - 1), exit.paid()[c] / scales[c]);
        }
        for (int n = 0; n < exit.walks().length; n++) {
            int date = t + 1;
            int w = exit.walks()[n];
            while (layers.get(date).walks().get(w).passes()) {
                w = layers.get(date++).walks().get(w).onward();
            }
            Walk next = layers.get(date).walks().get(w);
            if (next.hasOneStart()) {
                matrix.add(firstRow[date][w], -exit.shares()[n]);
            } else {
                int k = Polyline.segment(next.knots(), price);
                double share = share(next.knots(), k, price);
                matrix.add(firstRow[date][w] + k, -exit.shares()[n] * (1 - share));
                matrix.add(firstRow[date][w] + k + 1, -exit.shares()[n] * share);
            }
        }
    }

    /** Each time value has two columns: its distances from the least and from the most. */
    private void writeFit(int t) {
        LawFit fit = layers.get(t).fit();
        for (int k = 0; fit != null && k < fit.knots().length; k++) {
            targets[fitRow[t] + k] += fit.masses()[k];
            if (k > 0 && k < fit.least().length - 1) {
                double[] knots = fit.knots();
                double below = 1 / (knots[k] - knots[k - 1]);
                double above = 1 / (knots[k + 1] - knots[k]);
                double[] bend = {below, -below - above, above};
                int spreadRow = fitRow[t] + knots.length + k;
                targets[spreadRow] = fit.most()[k] - fit.least()[k];
                column(0, targets[spreadRow] / 2);
                matrix.add(spreadRow, 1);
                for (int near = k - 1; near <= k + 1; near++) {
 addToFit(t, near, -bend[near - k + 1]);
 targets[fitRow[t] + near] += bend[near - k + 1] * fit.least()[k];
                }
                column(0, targets[spreadRow] / 2);
                matrix.add(spreadRow, 1);
            }
        }
        Arrays.stream(pinned[t]).forEach(knot -> targets[fitRow[t] + knot] = 0);
    }

    private void addToFit(int t, int knot, double value) {
        if (knot != pinned[t][0] && knot != pinned[t][1]) {
            matrix.add(fitRow[t] + knot, value);
        }
    }

    /** The first row is the price, and the second the width of its range. */
    private void writeKnown(int c, PriceRange range) {
        int row = knownRow + 2 * c;
        boolean fromBelow = Double.isFinite(range.lower());
        double width = (range.upper() - range.lower()) / scales[1 + c];
        boolean bounded = Double.isFinite(width);
        targets[row] = (fromBelow ? range.lower() : range.upper()) / scales[1 + c];
        if (width > 0) {
            targets[row + 1] = bounded ? width : 0;
            column(0, bounded ? width / 2 : 1);
            matrix.add(row, fromBelow ? -1 : 1);
            matrix.add(row + 1, bounded ? 1 : 0);
        }
        if (width > 0 && bounded) {
            column(0, width / 2);
            matrix.add(row + 1, 1);
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            column(PENALTY, 1 / PENALTY);
            matrix.add(row, sign);
        }
    }

    private void column(double cost, double mass) {
        matrix.addColumn();
        newCosts.add(cost);
        newGuess.add(mass);
    }


}
