package dev.motquant.numerics;

import java.util.Arrays;

/**
 * The lower convex hull of points (xᵢ, yᵢ), by Andrew's monotone chain. Its graph is the convex envelope: the greatest
 * convex function under the points.
 *
 * <p>The points stay in the caller's arrays, and are named by their indices. A hot loop keeps one hull and refills it
 * with {@link #clear} and {@link #add}, which allocate nothing. One thread uses it at a time.
 */
public final class ConvexHull {

    /** Tells whether the middle one of three points, from left to right, lies under the chord of the other two. */
    @FunctionalInterface
    public interface CornerTest {
        boolean isCorner(int left, int middle, int right);
    }

    private final double[] xs;
    private final double[] ys;
    private final CornerTest test;
    private final int[] corners;
    private int size;

    /** An empty hull, to which points of these arrays can be added. */
    public ConvexHull(double[] xs, double[] ys) {
        this(xs, ys, (left, middle, right) -> slope(xs, ys, left, middle) < slope(xs, ys, middle, right));
    }

    /** The same with the caller's own test, whose rounding decides which points on a straight edge count as corners. */
    public ConvexHull(double[] xs, double[] ys, CornerTest test) {
        this.test = test;
        this.xs = xs;
        this.ys = ys;
        corners = new int[xs.length];
    }

    /** The hull of all the points, whose x must ascend. */
    public static ConvexHull of(double[] xs, double[] ys) {
        ConvexHull hull = new ConvexHull(xs, ys);
        for (int point = 0; point < xs.length; point++) {
            hull.add(point);
        }
        return hull;
    }

    /** The corners among points with distinct ascending x, for a caller that must test corners in its own arithmetic. */
    public static int[] corners(int[] points, CornerTest test) {
        int[] corners = new int[points.length];
        int size = 0;
        for (int point : points) {
            size = push(corners, size, point, test);
        }
        return Arrays.copyOf(corners, size);
    }

    private static int push(int[] corners, int size, int point, CornerTest test) {
        int kept = size;
        while (kept > 1 && !test.isCorner(corners[kept - 2], corners[kept - 1], point)) {
            kept--;
        }
        corners[kept] = point;
        return kept + 1;
    }

    public void clear() {
        size = 0;
    }

    /** Adds a point that lies left of no earlier one. Of points with the same x, the first of the lowest stays. */
    public void add(int point) {
        if (size > 0 && xs[point] == x(size - 1)) {
            if (ys[point] >= y(size - 1)) {
                return;
            }
            size--;
        }
        size = push(corners, size, point, test);
    }

    /** The number of corners, with both ends. A point on a straight edge is no corner. */
    public int size() {
        return size;
    }

    /** The index of a corner's point in the caller's arrays. */
    public int point(int corner) {
        return corners[corner];
    }

    public double x(int corner) {
        return xs[corners[corner]];
    }

    public double y(int corner) {
        return ys[corners[corner]];
    }

    /** The e for which x lies from corner e up to corner e + 1, or the nearest such. It takes two corners. */
    public int edge(double x) {
        return Sorted.first(size - 2, e -> x(e + 1) > x);
    }

    /** The slope from corner {@code edge} to the next. */
    public double slope(int edge) {
        return slope(xs, ys, corners[edge], corners[edge + 1]);
    }

    /** The weight of the right end of an edge in the mixture of its two ends whose mean is x. */
    public double share(double x, int edge) {
        return (x - x(edge)) / (x(edge + 1) - x(edge));
    }

    /** The convex envelope at x. The outer edges go on beyond the points. */
    public double at(double x) {
        return size == 1 ? y(0) : at(x, edge(x));
    }

    /** The line through an edge, at x. It is taken from the nearer end, so that a far and large one adds no rounding. */
    public double at(double x, int edge) {
        int near = x - x(edge) <= x(edge + 1) - x ? edge : edge + 1;
        return x == x(near) ? y(near) : y(near) + slope(edge) * (x - x(near));
    }

    private static double slope(double[] xs, double[] ys, int left, int right) {
        return (ys[right] - ys[left]) / (xs[right] - xs[left]);
    }
}
