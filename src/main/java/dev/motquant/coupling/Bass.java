package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Bass coupling between two discrete measures on the line: Y = g(A + Z) and X = E[Y | A], with Z standard normal.
 *
 * <p>No martingale crosses a strike at which the two calls touch, so each stretch between such strikes has a Bass
 * coupling of its own. The left curtain tells how ν's atoms at the ends are shared out, and keeps whatever mass cannot
 * move or is too light to resolve.
 */
public final class Bass {

    /** Calls this close, as a share of the spread, touch. */
    private static final double TOUCHING = 1e-11;

    private final DiscreteMeasure first;
    private final DiscreteMeasure second;
    private final Plan curtain;
    private final IntStream.Builder from = IntStream.builder();
    private final IntStream.Builder to = IntStream.builder();
    private final DoubleStream.Builder mass = DoubleStream.builder();

    private Bass(DiscreteMeasure first, DiscreteMeasure second) {
        this.first = first;
        this.second = second;
        curtain = Curtain.left(first, second);
    }

    /** The plan between measures in convex order. Atoms may be unsorted or repeated. */
    public static Plan between(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
        Bass bass = new Bass(first, second);
        bass.stretches().forEach(paths -> bass.recouple(paths, monitor));
        int[][] atoms = {bass.from.build().toArray(), bass.to.build().toArray()};
        return new Plan(atoms, bass.mass.build().toArray());
    }

    /** Groups the curtain's paths by the stretch that holds both their ends, and keeps the others as they are. */
    private List<List<Integer>> stretches() {
        double[] touching = touching();
        Map<Integer, List<Integer>> stretches = new TreeMap<>();
        for (int p = 0; p < curtain.size(); p++) {
            int next = Sorted.countBelow(touching, x(p));
            if (next > 0
                    && next < touching.length
                    && x(p) < touching[next]
                    && y(p) >= touching[next - 1]
                    && y(p) <= touching[next]) {
                stretches.computeIfAbsent(next, key -> new ArrayList<>()).add(p);
            } else {
                keep(p);
            }
        }
        return List.copyOf(stretches.values());
    }

    private double[] touching() {
        DiscreteLaw earlier = new DiscreteLaw(first);
        DiscreteLaw later = new DiscreteLaw(second);
        double tolerance = TOUCHING * later.spread() + Roundoff.ARITHMETIC * Math.abs(later.mean());
        return Arrays.stream(later.points())
                .filter(k -> k == later.lower()
                        || k == later.upper()
                        || (k < later.mean() ? later.put(k) - earlier.put(k) : later.call(k) - earlier.call(k))
                                <= tolerance)
                .toArray();
    }

    /** Replaces these paths by the Bass coupling of their two marginals. */
    private void recouple(List<Integer> paths, Monitor monitor) {
        int[] sources = paths.stream()
                .mapToInt(p -> curtain.atoms()[0][p])
                .distinct()
                .sorted()
                .toArray();
        int[] targets = paths.stream()
                .mapToInt(p -> curtain.atoms()[1][p])
                .distinct()
                .sorted()
                .toArray();
        double[] points = Sorted.union(paths.stream().mapToDouble(this::y).toArray());
        if (sources.length < 2 || points.length < 3) {
            paths.forEach(this::keep);
            return;
        }
        double[] sourceMass = new double[sources.length];
        double[] sourceMean = new double[sources.length];
        double[] targetMass = new double[targets.length];
        double[] pointMass = new double[points.length];
        for (int p : paths) {
            int i = Arrays.binarySearch(sources, curtain.atoms()[0][p]);
            sourceMass[i] += curtain.mass()[p];
            sourceMean[i] += (y(p) - sourceMean[i]) * (curtain.mass()[p] / sourceMass[i]);
            targetMass[Arrays.binarySearch(targets, curtain.atoms()[1][p])] += curtain.mass()[p];
            pointMass[Sorted.countBelow(points, y(p))] += curtain.mass()[p];
        }
        double[][] chances = BassSolver.chances(sourceMean, sourceMass, points, pointMass, monitor);
        for (int j = 0; j < targets.length; j++) {
            int point = Sorted.countBelow(points, second.axes()[0][targets[j]]);
            for (int i = 0; i < sources.length; i++) {
                add(sources[i], targets[j], sourceMass[i] * chances[i][point] * (targetMass[j] / pointMass[point]));
            }
        }
    }

    private void keep(int path) {
        add(curtain.atoms()[0][path], curtain.atoms()[1][path], curtain.mass()[path]);
    }

    private void add(int source, int target, double weight) {
        if (weight > 0) {
            from.add(source);
            to.add(target);
            mass.add(weight);
        }
    }

    private double x(int path) {
        return first.axes()[0][curtain.atoms()[0][path]];
    }

    private double y(int path) {
        return second.axes()[0][curtain.atoms()[1][path]];
    }
}
