package dev.motquant.payoff;

import dev.motquant.core.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A payoff's states on given atoms, numbered, with their transitions in flat arrays.
 *
 * <p>Before date 0 there is one state, number 0. On date t, with n atoms, atom j takes state i to {@code next[t][i * n +
 * j]} and pays {@code reward[t][i * n + j]}. There are {@code states[t]} states before date t, and one after the last.
 */
public record StateGraph(int[] states, int[][] next, double[][] reward) {

    /**
     * The graph, or nothing if it has more than {@code maxEdges} transitions. It is small exactly when the payoff sees
     * the past through little, so building it is the test for that structure.
     *
     * @param atoms [date][atom][asset]
     */
    public static Optional<StateGraph> of(Payoff payoff, double[][][] atoms, int maxEdges, Monitor monitor) {
        int dates = payoff.dates();
        StateGraph graph = new StateGraph(new int[dates + 1], new int[dates][], new double[dates][]);
        graph.states[0] = 1;
        List<PayoffState> layer = List.of(payoff.initialState());
        long budget = maxEdges;
        for (int date = 0; date < dates; date++) {
            budget -= (long) layer.size() * atoms[date].length;
            if (budget < 0) {
                return Optional.empty();
            }
            long affordable = date + 1 < dates ? budget / atoms[date + 1].length : 1;
            layer = graph.grow(layer, date, atoms[date], affordable, monitor);
            if (layer.size() > affordable) {
                return Optional.empty();
            }
        }
        return Optional.of(graph);
    }

    /** This graph, changed so that it has one state for all whose futures differ only by a sure amount. */
    public StateGraph merged(Monitor monitor) {
        StateMerger.merge(this, monitor);
        return this;
    }

    /** Fills in one date and returns the states after it. It stops early once they are more than affordable. */
    private List<PayoffState> grow(
            List<PayoffState> layer, int date, double[][] atoms, long affordable, Monitor monitor) {
        next[date] = new int[layer.size() * atoms.length];
        reward[date] = new double[next[date].length];
        List<PayoffState> reached = new ArrayList<>();
        Map<PayoffState, Integer> numbers = new HashMap<>();
        for (int edge = 0; edge < next[date].length && reached.size() <= affordable; edge++) {
            if (edge % 64 == 0) {
                monitor.checkpoint();
            }
            PayoffState.Transition step = layer.get(edge / atoms.length).advance(atoms[edge % atoms.length]);
            reward[date][edge] = step.reward();
            next[date][edge] = numbers.computeIfAbsent(step.next(), state -> {
                reached.add(state);
                return reached.size() - 1;
            });
        }
        states[date + 1] = reached.size();
        return reached;
    }
}
