package dev.motquant.solver.search;

import dev.motquant.problem.Arc;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** Masses on the arcs of a lattice, on their way to becoming a {@link Model}. */
public final class Flow {

    private record Share(Arc arc, double mass) {}

    private static final Comparator<Share> ORDER =
            Comparator.<Share>comparingInt(share -> share.arc.node()).thenComparingInt(share -> share.arc.atom());

    private final Lattice lattice;
    private final List<List<Share>> layers = new ArrayList<>();

    public Flow(Lattice lattice) {
        this.lattice = lattice;
        IntStream.range(0, lattice.dates()).forEach(t -> layers.add(new ArrayList<>()));
    }

    /** Shows each arc of a model, with its mass. */
    public static void forEachArc(Model model, ObjDoubleConsumer<Arc> visitor) {
        for (int t = 0; t < model.dates().size(); t++) {
            Model.Moves moves = model.on(t);
            for (int p = 0; p < moves.size(); p++) {
                visitor.accept(new Arc(t, moves.from()[p], moves.atoms()[p]), moves.masses()[p]);
            }
        }
    }

    public static List<Arc> arcs(Model model) {
        List<Arc> arcs = new ArrayList<>();
        forEachArc(model, (arc, mass) -> arcs.add(arc));
        return arcs;
    }

    public void add(Arc arc, double mass) {
        if (mass > 0) {
            layers.get(arc.layer()).add(new Share(arc, mass));
        }
    }

    public Flow add(Model model, double weight) {
        forEachArc(model, (arc, mass) -> add(arc, weight * mass));
        return this;
    }

    /** The chain that leaves each node in the proportions of these masses, and avoids the nodes that none leaves. */
    public Model chain() {
        double[][] leaving = new double[layers.size() + 1][];
        leaving[layers.size()] = new double[] {1};
        for (int t = layers.size() - 1; t >= 0; t--) {
            double[] here = new double[lattice.nodes(t)];
            double[] onward = leaving[t + 1];
            layers.get(t).removeIf(share -> !(onward[share.arc.target(lattice)] > 0));
            layers.get(t).forEach(share -> here[share.arc.node()] += share.mass);
            leaving[t] = here;
        }
        List<Model.Moves> dates = new ArrayList<>();
        double[] entering = {1};
        for (int t = 0; t < layers.size(); t++) {
            Model.Moves moves = moves(t, scaled(layers.get(t), entering, leaving[t]));
            dates.add(moves);
            entering = Model.totals(moves.to(), moves.masses(), lattice.nodes(t + 1));
        }
        return new Model(dates);
    }

    /** In order, each arc once, and with what enters each node leaving it. */
    private static List<Share> scaled(List<Share> shares, double[] entering, double[] leaving) {
        shares.sort(ORDER);
        List<Share> scaled = new ArrayList<>();
        for (Share share : shares) {
            double mass = share.mass / leaving[share.arc.node()] * entering[share.arc.node()];
            if (!scaled.isEmpty() && scaled.get(scaled.size() - 1).arc.equals(share.arc)) {
                mass += scaled.remove(scaled.size() - 1).mass;
            }
            if (mass > 0) {
                scaled.add(new Share(share.arc, mass));
            }
        }
        return scaled;
    }

    private Model.Moves moves(int t, List<Share> shares) {
        return new Model.Moves(
                lattice.problem.law(t).atoms().axes(),
                shares.stream().mapToInt(share -> share.arc.node()).toArray(),
                shares.stream().mapToInt(share -> share.arc.atom()).toArray(),
                shares.stream().mapToInt(share -> share.arc.target(lattice)).toArray(),
                shares.stream().mapToDouble(Share::mass).toArray());
    }
}
