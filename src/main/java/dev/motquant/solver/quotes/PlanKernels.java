package dev.motquant.solver.quotes;

import dev.motquant.numerics.Polyline;
import dev.motquant.solver.quotes.KernelProgram.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The kernels of an interior plan from which the simplex method can make a model.
 *
 * <p>Where many plans tie, the interior one mixes them all. Its kernels are then sampled, each by its largest share of the
 * mass at one of its three prices, so that every price keeps a few.
 */
final class PlanKernels {

    /** A kernel with more than one part in so many of some price's mass is always kept. */
    private static final double DRAWS = 3;

    private PlanKernels() {}

    /** The kernels on the arcs that have less slack than {@code near}. */
    static List<Move> of(ArcLattice lattice, double near) {
        List<Move> kept = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int t = 0; t < lattice.steps.size(); t++) {
            double[] ends = lattice.prices[t + 1];
            double[] arriving = new double[ends.length];
            for (Departure node : lattice.nodes.get(t)) {
                for (int arc = 0; arc < node.arrivals.length; arc++) {
                    arriving[Polyline.segment(ends, node.arrivals[arc])] += node.masses[arc];
                }
            }
            for (Departure node : lattice.nodes.get(t)) {
                double leaving = Arrays.stream(node.masses).sum();
                int step = t;
                split(node, lattice.steps.get(t).growth * node.price, near).forEach((kernel, mass) -> {
                    double down = (1 - kernel.rise()) / arriving[Polyline.segment(ends, kernel.down())];
                    double up = kernel.rise() / arriving[Polyline.segment(ends, kernel.up())];
                    if (DRAWS * mass * Math.max(1 / leaving, Math.max(down, up)) > random.nextDouble()) {
                        kept.add(new Move(step, kernel));
                    }
                });
            }
        }
        return kept;
    }

    /** Pairs the ways down with the ways up, nearest first, so that their drifts cancel. */
    private static Map<Kernel, Double> split(Departure node, double mean, double near) {
        Map<Kernel, Double> kernels = new LinkedHashMap<>();
        List<Integer> downs = new ArrayList<>();
        List<Integer> ups = new ArrayList<>();
        double[] drifts = new double[node.arrivals.length];
        double fall = 0;
        double rise = 0;
        for (int arc = 0; arc < drifts.length; arc++) {
            double y = node.arrivals[arc];
            drifts[arc] = node.masses[arc] * Math.abs(y - mean);
            if (node.slacks[arc] > near) {
                continue;
            }
            if (y == mean) {
                kernels.put(Kernel.certain(node.price, y), node.masses[arc]);
            } else if (y < mean) {
                downs.add(0, arc);
                fall += drifts[arc];
            } else {
                ups.add(arc);
                rise += drifts[arc];
            }
        }
        for (int up : ups) {
            drifts[up] *= fall / rise;
        }
        for (int d = 0, u = 0; d < downs.size() && u < ups.size(); ) {
            int down = downs.get(d);
            int up = ups.get(u);
            double drift = Math.min(drifts[down], drifts[up]);
            double mass = drift / (mean - node.arrivals[down]) + drift / (node.arrivals[up] - mean);
            kernels.put(Kernel.of(node.price, node.arrivals[down], node.arrivals[up], mean), mass);
            drifts[down] -= drift;
            drifts[up] -= drift;
            if (drifts[down] > 0) {
                u++;
            } else {
                d++;
            }
        }
        return kernels;
    }
}
