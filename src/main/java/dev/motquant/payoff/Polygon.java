package dev.motquant.payoff;

import java.util.Arrays;

/** A convex polygon of prices (x, y). It may be as thin as a segment or a point, or empty. */
public final class Polygon {

    private final double[] xs;
    private final double[] ys;

    private Polygon(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    static Polygon box(double left, double right, double bottom, double top) {
        return new Polygon(new double[] {left, right, right, left}, new double[] {bottom, bottom, top, top});
    }

    public int corners() {
        return xs.length;
    }

    public double x(int corner) {
        return xs[corner];
    }

    public double y(int corner) {
        return ys[corner];
    }

    /** The part where c + dx·x + dy·y ≥ 0. */
    Polygon clip(double c, double dx, double dy) {
        int n = xs.length;
        double[] keptX = new double[2 * n];
        double[] keptY = new double[2 * n];
        int kept = 0;
        for (int i = 0; i < n; i++) {
            int j = (i + 1) % n;
            double here = c + dx * xs[i] + dy * ys[i];
            double next = c + dx * xs[j] + dy * ys[j];
            if (here >= 0) {
                keptX[kept] = xs[i];
                keptY[kept++] = ys[i];
            }
            if ((here >= 0) != (next >= 0)) {
                double share = here / (here - next);
                keptX[kept] = between(xs[i], xs[j], share);
                keptY[kept++] = between(ys[i], ys[j], share);
            }
        }
        return new Polygon(Arrays.copyOf(keptX, kept), Arrays.copyOf(keptY, kept));
    }

    private static double between(double from, double to, double share) {
        return Math.max(Math.min(from, to), Math.min(Math.max(from, to), from + share * (to - from)));
    }
}
