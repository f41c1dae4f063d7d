package dev.motquant.solver.lattice;

import dev.motquant.problem.Arc;
import dev.motquant.problem.Lattice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A Markov chain on a lattice, as the mass on each arc that has any. What enters a node leaves it, and the whole mass
 * is 1, unless there is none at all.
 *
 * @param layers the arcs of each layer, in order of node and atom
 */
public record Flow(List<List<Flow.Share>> layers) {

    public record Share(Arc arc, double mass) {}

    private static final Comparator<Share> ORDER =
            Comparator.<Share>comparingInt(share -> share.arc.node()).thenComparingInt(share -> share.arc.atom());

    /** The chain that leaves each node in the proportions of these masses, and avoids the nodes that none leaves. */
    static Flow of(Lattice lattice, List<Share> shares) {
        List<List<Share>> layers = new ArrayList<>();
        double[][] leaving = new double[lattice.dates() + 1][];
        for (int t = 0; t < lattice.dates(); t++) {
            layers.add(new ArrayList<>());
            leaving[t] = new double[lattice.nodes(t)];
        }
        leaving[lattice.dates()] = new double[] {1};
        shares.forEach(share -> layers.get(share.arc.layer()).add(share));
        for (int t = lattice.dates() - 1; t >= 0; t--) {
            double[] here = leaving[t];
            double[] onward = leaving[t + 1];
            layers.get(t).removeIf(share -> !(share.mass > 0 && onward[share.arc.target(lattice)] > 0));
            layers.get(t).forEach(share -> here[share.arc.node()] += share.mass);
        }
        double[] entering = {1};
        for (int t = 0; t < lattice.dates(); t++) {
            double[] next = new double[lattice.nodes(t + 1)];
            List<Share> scaled = new ArrayList<>();
            for (Share share : layers.get(t)) {
                double mass = share.mass / leaving[t][share.arc.node()] * entering[share.arc.node()];
                if (mass > 0) {
                    scaled.add(new Share(share.arc, mass));
                    next[share.arc.target(lattice)] += mass;
                }
            }
            scaled.sort(ORDER);
            layers.set(t, scaled);
            entering = next;
        }
        return new Flow(layers);
    }

    static Flow of(Lattice lattice, Map<Arc, Double> masses) {
        List<Share> shares = new ArrayList<>();
        masses.forEach((arc, mass) -> shares.add(new Share(arc, mass)));
        return of(lattice, shares);
    }

    /** The chain whose masses are a share of the way from those of one to those of another. */
    static Flow mixed(Lattice lattice, Flow from, double share, Flow to) {
        Map<Arc, Double> masses = new HashMap<>();
        from.shares().forEach(own -> masses.put(own.arc, (1 - share) * own.mass));
        to.shares().forEach(own -> masses.merge(own.arc, share * own.mass, Double::sum));
        return of(lattice, masses);
    }

    /** The mean of a sum along the path. */
    double mean(ToDoubleFunction<Arc> term) {
        return layers.stream()
                .flatMap(List::stream)
                .mapToDouble(share -> share.mass * term.applyAsDouble(share.arc))
                .sum();
    }

    List<Share> shares() {
        return layers.stream().flatMap(List::stream).toList();
    }

    /** Where each node's arcs start in a layer's list, with the list's length last. */
    public int[] starts(int layer, int nodes) {
        int[] starts = new int[nodes + 1];
        layers.get(layer).forEach(share -> starts[share.arc.node() + 1]++);
        for (int v = 0; v < nodes; v++) {
            starts[v + 1] += starts[v];
        }
        return starts;
    }
}
