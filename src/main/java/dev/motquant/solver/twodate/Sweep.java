package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the reduced costs rᵢⱼ = cᵢⱼ − φᵢ − hᵢ·(yⱼ − xᵢ) of one side, a tile at a time.
 *
 * <p>Only the few rows near the minimum ψⱼ = minᵢ rᵢⱼ matter in any tile. For each row and tile we keep a margin: a
 * lower bound on rᵢⱼ − ψⱼ there. A change of dual is affine in y, so the tile's box bounds what it takes off the
 * margin, and a row is read again only once its margin is used up.
 */
final class Sweep {

    /** Entries that carry less than e^−REACH of the smaller of aᵢ and bⱼ are left out. */
    static final double REACH = 16;

    /** Atoms lighter than this are beneath every tolerance, and are treated as if they weighed this much. */
    static final double LEAST_MASS = 1e-14;

    private static final double ROUNDING = 1e-14;

    /** Takes the tiles of one band, in order. */
    interface Visitor {
        void visit(Window window);
    }

    /** The rows that matter in one tile. A visitor may overwrite the arrays, which are reused for the next tile. */
    static final class Window {
        Tile tile;
        int count;
        final int[] rows;

        /** {@code excess[s][j]} is rᵢⱼ − ψⱼ for i = {@code rows[s]}. */
        final double[][] excess;

        final double[] psi = new double[CostTable.TILE];

        private Window(CostTable table) {
            tile = table.tiles[0];
            rows = new int[table.n];
            excess = new double[table.n][0];
        }
    }

    final CostTable table;
    private final double sign;
    private final @Nullable TieBreak tieBreak;
    private final Monitor monitor;
    private final double[][] margins;
    private final double[] logRowMass;
    private final double[] logTileMass;
    private final Window[] windows;
    private double[] last;

    /** Sweeps of {@code sign} times the table's costs. */
    Sweep(CostTable table, double sign, Monitor monitor) {
        this(table, sign, null, monitor);
    }

    private Sweep(CostTable table, double sign, @Nullable TieBreak tieBreak, Monitor monitor) {
        this.tieBreak = tieBreak;
        this.table = table;
        this.sign = sign;
        this.monitor = monitor;
        margins = new double[table.tiles.length][table.n];
        logRowMass = Arrays.stream(table.a)
                .map(mass -> Math.log(Math.max(mass, LEAST_MASS)))
                .toArray();
        logTileMass = Arrays.stream(table.tiles)
                .mapToDouble(tile -> Math.log(Arrays.stream(tile.b()).max().orElseThrow()))
                .toArray();
        windows = new Window[table.bands(table.tiles.length)];
        Arrays.setAll(windows, band -> new Window(table));
        last = new double[table.unknowns()];
    }

    /** Sweeps of the same costs plus a {@link TieBreak} of this size. */
    Sweep breakingTies(double size) {
        return new Sweep(table, sign, TieBreak.of(table, size), monitor);
    }

    /** Sweeps of the same costs on a thinner or a fuller table. */
    Sweep on(CostTable other) {
        return new Sweep(other, sign, tieBreak == null ? null : TieBreak.of(other, tieBreak.size()), monitor);
    }

    boolean breaksTies() {
        return tieBreak != null;
    }

    /** One rᵢⱼ. */
    double reduced(double[] dual, int i, int j) {
        return sign * table.cost(i, j) - table.payout(dual, i, j) + (tieBreak == null ? 0 : tieBreak.at(i, j));
    }

    /** Shows every tile to a visitor, one for each band, with the rows that carry mass at smoothing ε. */
    <V extends Visitor> List<V> run(double[] dual, double epsilon, Supplier<V> visitors) {
        double[] change = new double[dual.length];
        Arrays.setAll(change, index -> dual[index] - last[index]);
        last = dual;
        int bands = windows.length;
        List<V> results = new ArrayList<>();
        while (results.size() < bands) {
            results.add(visitors.get());
        }
        Parallel.forEach(bands, band -> {
            int tiles = table.tiles.length;
            for (int t = tiles * band / bands; t < tiles * (band + 1) / bands; t++) {
                monitor.checkpoint();
                spendMargins(t, change);
                read(t, dual, epsilon, windows[band]);
                results.get(band).visit(windows[band]);
            }
        });
        return results;
    }

    /** Σ aᵢφᵢ + Σ bⱼψⱼ, less any charge for drift. Whatever the dual, no plan is cheaper. */
    double value(double[] dual) {
        double[] byTile = new double[table.tiles.length];
        run(dual, 0, () -> window -> {
            byTile[window.tile.start() / CostTable.TILE] = Vectors.dot(window.tile.b(), window.psi);
        });
        return Vectors.dot(table.a, dual) + Arrays.stream(byTile).sum() - table.budget.charge(dual);
    }

    private void spendMargins(int t, double[] change) {
        double[] margin = margins[t];
        Tile tile = table.tiles[t];
        int reference = 0;
        while (reference < margin.length - 1 && margin[reference] > 0) {
            reference++;
        }
        double leastGain = Double.POSITIVE_INFINITY;
        for (int i = 0; i < margin.length; i++) {
            double gain = change[i];
            double swing = 0;
            for (int k = 0, h = table.n; k < table.d; k++, h += table.n) {
                gain += change[h + i] * (tile.centre()[k] - table.x[k][i]);
                // A tilt that all rows share moves ψ and leaves the margins alone.
                swing += Math.abs(change[h + i] - change[h + reference]) * tile.radius()[k];
            }
            if (margin[i] <= 0) {
                leastGain = Math.min(leastGain, gain - swing);
            }
            margin[i] -= gain + swing + ROUNDING * (Math.abs(gain) + swing);
        }
        for (int i = 0; i < margin.length; i++) {
            margin[i] += leastGain - ROUNDING * Math.abs(leastGain);
        }
    }

    private void read(int t, double[] dual, double epsilon, Window window) {
        Tile tile = table.tiles[t];
        double[] margin = margins[t];
        window.tile = tile;
        Arrays.fill(window.psi, Double.POSITIVE_INFINITY);
        int read = 0;
        for (int i = 0; i < table.n; i++) {
            if (!(margin[i] > reach(t, i, epsilon))) {
                if (window.excess[read].length == 0) {
                    window.excess[read] = new double[CostTable.TILE];
                }
                reduce(tile, i, dual, window.excess[read]);
                Vectors.lower(window.psi, window.excess[read], tile.width());
                window.rows[read++] = i;
            }
        }
        window.count = 0;
        for (int s = 0; s < read; s++) {
            int i = window.rows[s];
            double[] excess = window.excess[s];
            margin[i] = subtract(excess, window.psi, tile.width());
            if (!(margin[i] > reach(t, i, epsilon))) {
                window.excess[s] = window.excess[window.count];
                window.excess[window.count] = excess;
                window.rows[window.count++] = i;
            }
        }
    }

    private double reach(int t, int i, double epsilon) {
        double lift = logTileMass[t] - logRowMass[i];
        return epsilon * (lift > 0 ? REACH + lift : REACH);
    }

    private void reduce(Tile tile, int i, double[] dual, double[] reduced) {
        double[] cost = tile.cost()[i];
        double factor = sign;
        double intercept = dual[i];
        for (int k = 0; k < table.d; k++) {
            intercept -= dual[(1 + k) * table.n + i] * table.x[k][i];
        }
        // The first axis shares a loop with the costs. Classic transport has none, and a slope of 0 stands in.
        double slope = table.d == 0 ? 0 : dual[table.n + i];
        double[] y = table.d == 0 ? tile.b() : tile.y()[0];
        for (int j = 0; j < cost.length; j++) {
            reduced[j] = factor * cost[j] - intercept - slope * y[j];
        }
        for (int k = 1; k < table.d; k++) {
            Vectors.add(reduced, -dual[(1 + k) * table.n + i], tile.y()[k], cost.length);
        }
        if (tieBreak != null) {
            tieBreak.addTo(reduced, tile, i);
        }
    }

    /** Subtracts ψ, and returns the least of what is left. */
    private static double subtract(double[] reduced, double[] psi, int width) {
        Vectors.add(reduced, -1, psi, width);
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < width && least > 0; j++) {
            if (reduced[j] < least) {
                least = reduced[j];
            }
        }
        return least;
    }
}
