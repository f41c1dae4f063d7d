package dev.motquant.partition;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.List;

/**
 * The cells (−∞, e₀], (e₀, e₁], …, (eₘ, ∞) of the line.
 *
 * @param edges finite and strictly ascending
 */
public record Intervals(double[] edges) implements Partition {

    /** Cuts at these points, which may be unsorted or repeated. */
    public static Intervals at(double... points) {
        return new Intervals(Sorted.union(points));
    }

    /** Equal widths between two prices. The outer cells also take in whatever lies beyond. */
    public static Intervals uniform(double lower, double upper, int cells) {
        double[] edges = new double[cells - 1];
        Arrays.setAll(edges, i -> (lower * (cells - 1 - i) + upper * (i + 1)) / cells);
        return at(edges);
    }

    /** Equal masses, as far as atoms allow. */
    public static Intervals quantile(LineLaw law, int cells) {
        double[] edges = new double[cells - 1];
        for (int i = 1; i < cells; i++) {
            double level = (double) i / cells;
            if (law instanceof DiscreteLaw discrete) {
                edges[i - 1] = gapAfter(discrete, level);
            } else {
                edges[i - 1] = level <= 0.5 ? law.quantile(level) : law.upperQuantile((double) (cells - i) / cells);
            }
        }
        return at(edges);
    }

    /** The Voronoi cells of these centres, which may be unsorted or repeated. */
    public static Intervals around(double[] centres) {
        double[] sorted = Sorted.union(centres);
        double[] edges = new double[sorted.length - 1];
        Arrays.setAll(edges, i -> between(sorted[i], sorted[i + 1]));
        return new Intervals(edges);
    }

    /** The Voronoi cells of the quantiser with the least mean squared error, for a law of finite variance. */
    public static Intervals optimal(LineLaw law, int cells, Monitor monitor) {
        return law instanceof DiscreteLaw discrete && OptimalClusters.affordable(discrete, cells)
                ? OptimalClusters.optimal(discrete, cells)
                : around(OptimalCentres.of(law, cells, monitor));
    }

    /** An edge clear of the atoms, so that rounding cannot carry one across it. */
    private static double gapAfter(DiscreteLaw law, double level) {
        double[] points = law.points();
        int next = Sorted.countAtMost(points, law.quantile(level * (1 - Roundoff.COMPUTED)));
        return next == points.length ? Double.POSITIVE_INFINITY : between(points[next - 1], points[next]);
    }

    /** The midpoint, which stays below b even when the two are neighbouring doubles. */
    static double between(double a, double b) {
        return Math.min(0.5 * (a + b), Math.nextDown(b));
    }

    @Override
    public int size() {
        return edges.length + 1;
    }

    public int cell(double x) {
        int low = 0;
        int high = edges.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (edges[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public int cell(double[] point) {
        return cell(point[0]);
    }

    public double lower(int cell) {
        return cell == 0 ? Double.NEGATIVE_INFINITY : edges[cell - 1];
    }

    public double upper(int cell) {
        return cell == edges.length ? Double.POSITIVE_INFINITY : edges[cell];
    }

    /** The point of a cell's closure nearest to x: a barycentre that rounding has pushed out goes back in. */
    public double clamp(int cell, double x) {
        return Math.max(lower(cell), Math.min(upper(cell), x));
    }

    @Override
    public List<Intervals> axes() {
        return List.of(this);
    }

    @Override
    public double[] diameters(double[] lower, double[] upper) {
        double[] widths = new double[size()];
        Arrays.setAll(widths, j -> Math.max(0, Math.min(upper(j), upper[0]) - Math.max(lower(j), lower[0])));
        return widths;
    }

    @Override
    public Intervals scaled(double[] factors) {
        return at(Arrays.stream(edges).map(edge -> edge * factors[0]).toArray());
    }
}
