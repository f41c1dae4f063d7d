package dev.motquant.problem;

import dev.motquant.measure.Plan;
import dev.motquant.solver.lattice.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A law of the paths that attains a bound. It is a Markov chain on the states of its {@link LatticeHedge}. */
public final class Model {

    /**
     * The moves from one date to the next.
     *
     * @param atoms their atoms on the two dates, and their probabilities
     * @param states for each move, the state before it and the state after it, which is 0 on the last date
     */
    public record Moves(Plan atoms, int[][] states) {}

    private final Lattice lattice;
    private final Flow flow;
    private final double payoffSize;
    private final double[] constraintPrices;

    public Model(Lattice lattice, Flow flow, double payoffSize, double[] constraintPrices) {
        this.lattice = lattice;
        this.flow = flow;
        this.payoffSize = payoffSize;
        this.constraintPrices = constraintPrices;
    }

    /** The mean absolute amount that the payoff pays, summed over the dates. */
    public double payoffSize() {
        return payoffSize;
    }

    /** The price of each constraint's claim. */
    public double[] constraintPrices() {
        return constraintPrices;
    }

    /** Whether the state is always just the latest atom. */
    public boolean markov() {
        return lattice.markov();
    }

    /** The moves from a date, counted from 0, to the next. */
    public Moves step(int date) {
        List<Flow.Share> shares = flow.layers().get(date + 1);
        int[][] atoms = new int[2][shares.size()];
        int[][] states = new int[shares.size()][];
        for (int p = 0; p < states.length; p++) {
            Arc arc = shares.get(p).arc();
            atoms[0][p] = lattice.atom(date + 1, arc.node());
            atoms[1][p] = arc.atom();
            states[p] = new int[] {arc.node(), arc.target(lattice)};
        }
        return new Moves(
                new Plan(atoms, shares.stream().mapToDouble(Flow.Share::mass).toArray()), states);
    }

    /** The whole paths, unless they are more than {@code most} and more than the moves of the last step. */
    public Optional<Plan> paths(int most) {
        int dates = lattice.dates();
        double count = count();
        if (count > Math.max(most, flow.layers().get(dates - 1).size())) {
            return Optional.empty();
        }
        Plan plan = new Plan(new int[dates][(int) count], new double[(int) count]);
        int[][] starts = new int[dates][];
        Arrays.setAll(starts, t -> flow.starts(t, lattice.nodes(t)));
        list(plan, starts, new int[dates], 0, 0, 1, 0);
        return Optional.of(plan);
    }

    private double count() {
        double[] routes = {1};
        for (int t = 0; t < lattice.dates(); t++) {
            double[] next = new double[lattice.nodes(t + 1)];
            for (Flow.Share share : flow.layers().get(t)) {
                next[share.arc().target(lattice)] += routes[share.arc().node()];
            }
            routes = next;
        }
        return routes[0];
    }

    /** Lists the paths that go on from a history, from place {@code first} on, and returns the next free place. */
    private int list(Plan plan, int[][] starts, int[] history, int layer, int node, double mass, int first) {
        if (layer == history.length) {
            for (int t = 0; t < history.length; t++) {
                plan.atoms()[t][first] = history[t];
            }
            plan.mass()[first] = mass;
            return first + 1;
        }
        List<Flow.Share> shares = flow.layers().get(layer).subList(starts[layer][node], starts[layer][node + 1]);
        double leaving = shares.stream().mapToDouble(Flow.Share::mass).sum();
        int place = first;
        for (Flow.Share share : shares) {
            history[layer] = share.arc().atom();
            double onward = mass * (share.mass() / leaving);
            place = list(plan, starts, history, layer + 1, share.arc().target(lattice), onward, place);
        }
        return place;
    }
}
