package dev.motquant.partition;

import dev.motquant.core.Monitor;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The centres c that minimise E minᵢ (X − cᵢ)² on the line.
 *
 * <p>They start with density f^(1/3), which is optimal in the limit, and take Newton steps: the Hessian is tridiagonal.
 * Steps are damped where it is not positive. The minimum is global for a log-concave density, and local otherwise.
 */
final class OptimalCentres {

    private static final int MAX_STEPS = 40;
    private static final int MAX_HALVINGS = 24;

    /** Newton's method squares the error, so a step this small against the gaps leaves only rounding. */
    private static final double LAST_STEP = 1e-6;

    private final LineLaw law;
    private final double[] centres;
    private final double[] mass;

    /** Half the gradient. */
    private final double[] pull;

    /** The mean squared error, less the law's variance. */
    private final double error;

    private OptimalCentres(LineLaw law, double[] centres) {
        this.law = law;
        this.centres = centres;
        mass = new double[centres.length];
        pull = new double[centres.length];
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            mass[i] = law.mass(edge(i), edge(i + 1));
            pull[i] = centres[i] * mass[i] - law.moment(edge(i), edge(i + 1));
            double offset = centres[i] - law.mean();
            sum += offset * (2 * pull[i] - offset * mass[i]);
        }
        error = sum;
    }

    static double[] of(LineLaw law, int cells, Monitor monitor) {
        OptimalCentres current = new OptimalCentres(law, start(law, cells));
        double damping = 0;
        for (int step = 0; step < MAX_STEPS; step++) {
            monitor.checkpoint();
            double[] moved = current.newton(damping);
            if (moved != null && damping == 0 && current.distance(moved) < LAST_STEP) {
                return moved;
            }
            OptimalCentres next = moved == null ? null : new OptimalCentres(law, moved);
            if (next != null && next.error <= current.error + current.rounding()) {
                current = next;
                damping = damping * cells * cells < 1 ? 0 : damping / 8;
            } else {
                damping = Math.max(8 * damping, 4.0 / cells / cells);
            }
        }
        return current.centres;
    }

    /** Spreads the centres over a ladder of quantiles, by (mass × width²)^(1/3) on each rung. */
    private static double[] start(LineLaw law, int cells) {
        int half = Math.max(20, Math.min(cells, 200));
        double[] ladder = new double[2 * half + 1];
        for (int k = 0; k <= half; k++) {
            double tail = StandardNormal.survival(9.0 * k / half);
            ladder[half - k] = law.quantile(tail);
            ladder[half + k] = law.upperQuantile(tail);
        }
        double[] rungs = aroundGaps(law, Sorted.union(ladder));
        double[] share = new double[rungs.length];
        for (int k = 1; k < rungs.length; k++) {
            double width = rungs[k] - rungs[k - 1];
            share[k] = share[k - 1] + Math.cbrt(law.mass(rungs[k - 1], rungs[k]) * width * width);
        }
        double total = share[rungs.length - 1];
        if (!(total > 0)) {
            return new double[] {law.mean()};
        }
        double[] centres = new double[cells];
        for (int i = 0; i < cells; i++) {
            double level = total * (i + 0.5) / cells;
            int k = Sorted.countBelow(share, level);
            centres[i] = rungs[k] - (rungs[k] - rungs[k - 1]) * (share[k] - level) / (share[k] - share[k - 1]);
        }
        return Sorted.union(centres);
    }

    /** Halves the rungs that are nearly empty in the middle, so that a gap between two modes draws no centres. */
    private static double[] aroundGaps(LineLaw law, double[] ladder) {
        DoubleStream.Builder rungs = DoubleStream.builder().add(ladder[0]);
        for (int k = 1; k < ladder.length; k++) {
            halve(law, ladder[k - 1], ladder[k], MAX_HALVINGS, rungs);
        }
        return rungs.build().toArray();
    }

    private static void halve(LineLaw law, double a, double b, int halvings, DoubleStream.Builder rungs) {
        double quarter = (b - a) / 4;
        if (halvings > 0 && law.mass(a + quarter, b - quarter) < 0.1 * law.mass(a, b)) {
            halve(law, a, a + 2 * quarter, halvings - 1, rungs);
            halve(law, a + 2 * quarter, b, halvings - 1, rungs);
        } else {
            rungs.add(b);
        }
    }

    /** The centres after one step, or null if the damped Hessian is not positive or they would cross. */
    private double @Nullable [] newton(double damping) {
        int n = centres.length;
        double[] off = new double[n + 1];
        for (int i = 1; i < n; i++) {
            off[i] = -0.25 * (centres[i] - centres[i - 1]) * law.density(edge(i));
        }
        double[] pivot = new double[n];
        double[] step = Arrays.copyOf(pull, n + 1);
        for (int i = 0; i < n; i++) {
            pivot[i] = mass[i] > 0 ? mass[i] * (1 + damping) + off[i] + off[i + 1] : 1;
            if (i > 0) {
                pivot[i] -= off[i] * (off[i] / pivot[i - 1]);
                step[i] -= step[i - 1] * (off[i] / pivot[i - 1]);
            }
            if (!(pivot[i] > 0)) {
                return null;
            }
        }
        double[] moved = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            step[i] = (step[i] - off[i + 1] * step[i + 1]) / pivot[i];
            moved[i] = centres[i] - step[i];
            if (!(moved[i] < (i == n - 1 ? Double.POSITIVE_INFINITY : moved[i + 1]))) {
                return null;
            }
        }
        return moved;
    }

    /** The largest move of a centre, in widths of its cell. */
    private double distance(double[] moved) {
        double largest = 0;
        for (int i = 1; i < moved.length; i++) {
            double move = Math.abs(moved[i] - centres[i]) + Math.abs(moved[i - 1] - centres[i - 1]);
            largest = Math.max(largest, move / (centres[i] - centres[i - 1]));
        }
        return largest;
    }

    private double rounding() {
        return Roundoff.ARITHMETIC * (Math.abs(error) + Math.abs(law.mean()) * Math.sqrt(Math.abs(error)));
    }

    private double edge(int i) {
        if (i == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return i == centres.length ? Double.POSITIVE_INFINITY : 0.5 * (centres[i - 1] + centres[i]);
    }
}
