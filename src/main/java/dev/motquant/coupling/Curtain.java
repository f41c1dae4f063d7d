package dev.motquant.coupling;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The curtain couplings of Beiglböck and Juillet between two discrete measures on the line.
 *
 * <p>From left to right, each atom x of μ takes its shadow in what remains of ν: it draws on the nearest atom below and
 * the nearest above, in the proportions that keep its mean, and moves outwards as they run dry. Every draw empties an
 * atom, so the sweep is linear once the atoms are sorted.
 *
 * <p>The plan has both marginals to rounding whatever the measures, and visits every atom of positive weight. It is a
 * martingale when μ ≤cx ν; otherwise it drifts by about as much as the order fails, so callers check the order.
 */
public final class Curtain {

    private final double[] y;
    private final int[] ascending;
    private final double[] remaining;
    private final double[] drawn;

    /** The atoms of ν that lie below the current x and still have mass, with the nearest on top. */
    private final int[] below;

    private int depth;
    private int next;
    private int lastEmptied;

    private final int[] from;
    private final int[] to;
    private final double[] mass;
    private int paths;

    private Curtain(int sources, double[] y, double[] weights) {
        this.y = y;
        ascending = ascending(y, weights);
        remaining = weights.clone();
        drawn = new double[y.length];
        below = new int[y.length];
        int most = 3 * sources + 2 * y.length;
        from = new int[most];
        to = new int[most];
        mass = new double[most];
    }

    /** The left curtain. Atoms may be unsorted or repeated, and the plan indexes them as given. */
    public static Plan left(DiscreteMeasure first, DiscreteMeasure second) {
        return sweep(first.axes()[0], first.weights(), second.axes()[0], second.weights());
    }

    /** The right curtain: the mirror image of the left one. */
    public static Plan right(DiscreteMeasure first, DiscreteMeasure second) {
        return sweep(mirrored(first), first.weights(), mirrored(second), second.weights());
    }

    private static Plan sweep(double[] x, double[] a, double[] y, double[] b) {
        Curtain curtain = new Curtain(x.length, y, b);
        int[] sources = ascending(x, a);
        for (int i : sources) {
            curtain.shadow(i, x[i], a[i]);
        }
        curtain.handOver(sources[sources.length - 1]);
        return curtain.plan();
    }

    private void shadow(int source, double x, double weight) {
        while (next < ascending.length && y[ascending[next]] < x) {
            below[depth++] = ascending[next++];
        }
        double wanted = weight;
        while (wanted > 0 && (depth > 0 || next < ascending.length)) {
            wanted -= draw(source, x, wanted);
        }
        if (depth > 0) {
            record(source, below[depth - 1]);
        }
        if (next < ascending.length) {
            record(source, ascending[next]);
        }
        if (wanted > 0) {
            overdraw(source, wanted);
        }
    }

    /** Draws up to {@code wanted} from the two neighbours of x, and returns how much that was. */
    private double draw(int source, double x, double wanted) {
        int low = depth > 0 ? below[depth - 1] : -1;
        int high = next < ascending.length ? ascending[next] : -1;
        double down = low < 0 ? 0 : high < 0 ? 1 : (y[high] - x) / (y[high] - y[low]);
        double up = low < 0 ? 1 : high < 0 ? 0 : (x - y[low]) / (y[high] - y[low]);
        double lowLasts = down > 0 ? remaining[low] / down : Double.POSITIVE_INFINITY;
        double highLasts = up > 0 ? remaining[high] / up : Double.POSITIVE_INFINITY;
        double taken = Math.min(wanted, Math.min(lowLasts, highLasts));
        if (down > 0 && take(source, low, taken * down, taken == lowLasts)) {
            depth--;
        }
        if (up > 0 && take(source, high, taken * up, taken == highLasts)) {
            next++;
        }
        return taken;
    }

    /** Returns whether the atom has run dry. */
    private boolean take(int source, int target, double amount, boolean all) {
        if (!all && amount < remaining[target]) {
            drawn[target] += amount;
            remaining[target] -= amount;
            return false;
        }
        drawn[target] += remaining[target];
        record(source, target);
        lastEmptied = target;
        return true;
    }

    /** Rounding has used up ν a little early: the rest of this atom follows the last draw. */
    private void overdraw(int source, double wanted) {
        if (from[paths - 1] == source) {
            mass[paths - 1] += wanted;
        } else {
            drawn[lastEmptied] = wanted;
            record(source, lastEmptied);
        }
    }

    /** Gives the last atom of μ whatever rounding has left of ν. */
    private void handOver(int source) {
        while (next < ascending.length) {
            below[depth++] = ascending[next++];
        }
        while (paths > 0 && from[paths - 1] == source) {
            paths--;
            drawn[to[paths]] = mass[paths];
        }
        for (int k = 0; k < depth; k++) {
            drawn[below[k]] += remaining[below[k]];
        }
        for (int target : ascending) {
            record(source, target);
        }
    }

    private void record(int source, int target) {
        if (drawn[target] > 0) {
            from[paths] = source;
            to[paths] = target;
            mass[paths++] = drawn[target];
            drawn[target] = 0;
        }
    }

    private Plan plan() {
        int[][] atoms = {Arrays.copyOf(from, paths), Arrays.copyOf(to, paths)};
        return new Plan(atoms, Arrays.copyOf(mass, paths));
    }

    /** The atoms of positive weight, from the lowest up. */
    private static int[] ascending(double[] points, double[] weights) {
        int[] atoms =
                IntStream.range(0, points.length).filter(i -> weights[i] > 0).toArray();
        for (int k = 1; k < atoms.length; k++) {
            if (points[atoms[k]] < points[atoms[k - 1]]) {
                return Arrays.stream(atoms)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> points[i]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
        }
        return atoms;
    }

    private static double[] mirrored(DiscreteMeasure measure) {
        return Arrays.stream(measure.axes()[0]).map(point -> -point).toArray();
    }
}
