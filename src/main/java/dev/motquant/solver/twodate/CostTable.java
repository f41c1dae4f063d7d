package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.solver.search.CostLimit;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * A problem as the solvers read it, shared by both sides. Atoms of no mass are gone, prices are centred and divided by
 * their spread, and the costs are stored in tiles of neighbouring atoms yⱼ, each small enough for the cache.
 *
 * <p>A dual is one flat array: φᵢ at i, and axis k of hᵢ at (1 + k)n + i.
 */
final class CostTable {

    /**
     * The atoms yⱼ from {@code start} on, with the box that holds them.
     *
     * @param cost {@code cost[i][j]}, with j counted from {@code start} here as in {@code y} and {@code b}
     */
    record Tile(int start, double[][] y, double[] b, double[][] cost, double[] centre, double[] radius) {
        int width() {
            return b.length;
        }
    }

    static final int TILE = 128;

    final Lattice lattice;
    final DiscreteMeasure first;
    final DiscreteMeasure second;
    final int n;
    final int m;

    /** The number of martingale conditions on each xᵢ, which is 0 where any drift is allowed. */
    final int d;

    final double[] a;
    final double[] b;
    final double[][] x;
    final double[][] y;
    final double[] spread;
    final DriftBudget budget;
    final Tile[] tiles;

    /** The mean of |c| under a ⊗ b. */
    final double magnitude;

    private final int[] rowAtoms;
    private final int[] columnAtoms;

    CostTable(Lattice lattice, Monitor monitor) {
        this.lattice = lattice;
        first = lattice.problem.carriedTo(1);
        second = lattice.problem.law(1).atoms();
        spread = lattice.problem.spreads(1);
        rowAtoms = SpatialOrder.order(first, spread);
        columnAtoms = SpatialOrder.order(second, spread);
        n = rowAtoms.length;
        m = columnAtoms.length;
        budget = DriftBudget.of(lattice.problem.martingale(), n, spread);
        d = budget.binds() ? first.dimension() : 0;
        a = Vectors.pick(first.weights(), rowAtoms);
        b = Vectors.pick(second.weights(), columnAtoms);
        double[] means = second.means();
        x = normalised(first, rowAtoms, means);
        y = normalised(second, columnAtoms, means);
        tiles = emptyTiles();
        magnitude = evaluate(monitor);
    }

    /** The same rows against some of the columns, which get new masses. */
    CostTable(CostTable whole, int[] columns, double[] masses) {
        lattice = whole.lattice;
        first = whole.first;
        second = whole.second;

        spread = whole.spread;
        rowAtoms = whole.rowAtoms;
        columnAtoms = Arrays.stream(columns).map(j -> whole.columnAtoms[j]).toArray();
        n = whole.n;
        m = columns.length;
        d = whole.d;
        a = whole.a;
        b = masses;
        x = whole.x;
        y = Arrays.stream(whole.y).map(axis -> Vectors.pick(axis, columns)).toArray(double[][]::new);
        budget = whole.budget;
        magnitude = whole.magnitude;
        tiles = emptyTiles();
        for (Tile tile : tiles) {
            for (int i = 0; i < n; i++) {
                tile.cost()[i] = new double[tile.width()];
                for (int j = 0; j < tile.width(); j++) {
                    tile.cost()[i][j] = whole.cost(i, columns[tile.start() + j]);
                }
            }
        }
    }

    /** The length of a dual. */
    int unknowns() {
        return (1 + d) * n;
    }

    /** How many pieces a pass over the table is cut into. It ignores the cores, so that results do too. */
    int bands(int most) {
        return (int) Math.min(Math.min(most, 8), 1 + (long) n * m / 50_000);
    }

    double cost(int i, int j) {
        return tiles[j / TILE].cost()[i][j % TILE];
    }

    /** What φᵢ and hᵢ pay on the way from xᵢ to yⱼ. */
    double payout(double[] dual, int i, int j) {
        double sum = dual[i];
        for (int k = 0; k < d; k++) {
            sum += dual[(1 + k) * n + i] * (y[k][j] - x[k][i]);
        }
        return sum;
    }

    /** A plan on the table's rows and columns, in the problem's atoms. */
    Plan restore(int[] rows, int[] columns, double[] mass) {
        int[] paths = IntStream.range(0, mass.length).filter(p -> mass[p] > 0).toArray();
        int[][] atoms = {
            Arrays.stream(paths).map(p -> rowAtoms[rows[p]]).toArray(),
            Arrays.stream(paths).map(p -> columnAtoms[columns[p]]).toArray()
        };
        return new Plan(atoms, Vectors.pick(mass, paths));
    }

    /** The smallest of the duals that differ from this one only by an affine function, which ψ takes over. */
    double[] centred(double[] dual) {
        double[] centred = dual.clone();
        for (int k = 0; k < d && budget.amount() == 0; k++) {
            double slope = Vectors.dot(a, 0, dual, (1 + k) * n, n);
            for (int i = 0; i < n; i++) {
                centred[(1 + k) * n + i] -= slope;
                centred[i] -= slope * x[k][i];
            }
        }
        double level = Vectors.dot(a, centred);
        for (int i = 0; i < n; i++) {
            centred[i] -= level;
        }
        return centred;
    }

    /** The hedge of a dual, on the problem's atoms and in its units. The certificate fills in ψ. */
    LatticeHedge hedge(double[] dual) {
        double[] phi = new double[first.size()];
        double[] positions = new double[lattice.problem.martingale().applies() ? first.size() * spread.length : 0];
        for (int i = 0; i < n; i++) {
            phi[rowAtoms[i]] = dual[i];
            for (int k = 0; k < d; k++) {
                positions[rowAtoms[i] * d + k] = dual[(1 + k) * n + i] / spread[k];
            }
        }
        return new LatticeHedge(
                lattice, new double[][] {phi, new double[second.size()]}, new double[0], new double[][] {{}, positions
                });
    }

    /** The mean cost under a plan in the problem's atoms. */
    double price(Plan plan) {
        int[] rows = places(rowAtoms, first.size());
        int[] columns = places(columnAtoms, second.size());
        double sum = 0;
        for (int p = 0; p < plan.size(); p++) {
            sum += plan.mass()[p] * cost(rows[plan.atoms()[0][p]], columns[plan.atoms()[1][p]]);
        }
        return sum;
    }

    private static int[] places(int[] atoms, int size) {
        int[] places = new int[size];
        for (int place = 0; place < atoms.length; place++) {
            places[atoms[place]] = place;
        }
        return places;
    }

    private double evaluate(Monitor monitor) {
        double[] sizes = new double[n];
        AtomicInteger reports = new AtomicInteger();
        int bands = bands(n);
        Parallel.forEach(bands, band -> {
            double[] row = new double[second.size()];
            for (int i = n * band / bands; i < n * (band + 1) / bands; i++) {
                monitor.checkpoint();
                lattice.payoff(1).fill(rowAtoms[i], row);
                sizes[i] = a[i] * store(i, row);
                if (i % 16 == 0) {
                    monitor.fraction(Math.min(1, 16.0 * reports.incrementAndGet() / n));
                }
            }
        });
        return CostLimit.require(Vectors.norm(sizes));
    }

    private double store(int i, double[] row) {
        double size = 0;
        for (Tile tile : tiles) {
            double[] cost = new double[tile.width()];
            for (int j = 0; j < cost.length; j++) {
                cost[j] = row[columnAtoms[tile.start() + j]];
                size += tile.b()[j] * Math.abs(cost[j]);
            }
            tile.cost()[i] = cost;
        }
        return size;
    }

    private Tile[] emptyTiles() {
        return IntStream.range(0, (m + TILE - 1) / TILE)
                .mapToObj(t -> emptyTile(t * TILE, Math.min(m, (t + 1) * TILE)))
                .toArray(Tile[]::new);
    }

    private Tile emptyTile(int start, int end) {
        double[][] points = new double[d][];
        double[] centre = new double[d];
        double[] radius = new double[d];
        for (int k = 0; k < d; k++) {
            points[k] = Arrays.copyOfRange(y[k], start, end);
            var range = Arrays.stream(points[k]).summaryStatistics();
            centre[k] = (range.getMin() + range.getMax()) / 2;
            radius[k] = (range.getMax() - range.getMin()) / 2;
        }
        return new Tile(start, points, Arrays.copyOfRange(b, start, end), new double[n][], centre, radius);
    }

    private double[][] normalised(DiscreteMeasure measure, int[] atoms, double[] means) {
        double[][] axes = new double[d][atoms.length];
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < atoms.length; i++) {
                axes[k][i] = (measure.axes()[k][atoms[i]] - means[k]) / spread[k];
            }
        }
        return axes;
    }

    /** Atoms lighter than this are beneath every tolerance, and are treated as if they weighed this much. */
    static final double LEAST_MASS = 1e-14;

    /** The most mass that a pair can hold. */
    double capacity(int i, int j) {
        double most = a[i] < b[j] ? a[i] : b[j];
        return most > LEAST_MASS ? most : LEAST_MASS;
    }
}
