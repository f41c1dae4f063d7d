package dev.motquant.payoff;

import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Merges the states of a {@link StateGraph} whose futures differ only by a sure amount, which is then paid on the way in.
 * The expression cannot show that, since it depends on the atoms: an average that can no longer cross its strike is such
 * a case.
 */
final class StateMerger {

    /** Two rewards that differ by less than this share of their sizes are one, worked out in two ways. */
    private static final double ROUNDING = 1e-12;

    private final int atoms;
    private final int[] next;
    private final double[] reward;

    /** For each state, the one that stands for it. */
    private final int[] leaders;

    private StateMerger(int states, int[] next, double[] reward) {
        this.next = next;
        this.reward = reward;
        atoms = next.length / states;
        leaders = new int[states];
    }

    /** Changes the graph in place, from the last date back. */
    static void merge(StateGraph graph, Monitor monitor) {
        for (int date = graph.next().length - 1; date > 0; date--) {
            monitor.checkpoint();
            StateMerger layer = new StateMerger(graph.states()[date], graph.next()[date], graph.reward()[date]);
            layer.findLeaders();
            layer.rewrite(graph, date);
        }
    }

    /** States that are alike lie side by side once they are sorted by where they lead, and by the shape of their rewards. */
    private void findLeaders() {
        double[] shapes = new double[leaders.length];
        Arrays.setAll(shapes, this::shape);
        int[] order = IntStream.range(0, leaders.length)
                .boxed()
                .sorted(((Comparator<Integer>) this::compareTargets).thenComparingDouble(state -> shapes[state]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int from = 0, to = 1; from < order.length; from = to++) {
            while (to < order.length && areAlike(order[from], order[to])) {
                to++;
            }
            // The others are then paid more on the way in, and no large amounts cancel.
            int leader = Arrays.stream(order, from, to)
                    .boxed()
                    .min(Comparator.comparingDouble(state -> Math.abs(reward[state * atoms])))
                    .orElseThrow();
            Arrays.stream(order, from, to).forEach(state -> leaders[state] = areAlike(leader, state) ? leader : state);
        }
    }

    private double shape(int state) {
        double shape = 0;
        for (int j = 1; j < atoms; j++) {
            shape += Math.sqrt(j) * (reward[state * atoms + j] - reward[state * atoms]);
        }
        return shape;
    }

    private int compareTargets(int one, int other) {
        return Arrays.compare(next, one * atoms, (one + 1) * atoms, next, other * atoms, (other + 1) * atoms);
    }

    /** Never where a reward is not finite, so that it is still found on its own path. */
    private boolean areAlike(int one, int other) {
        double extra = extra(one, other);
        for (int j = 0; j < atoms; j++) {
            double a = reward[one * atoms + j];
            double b = reward[other * atoms + j];
            double difference = Math.abs(b - a - extra);
            if (!Double.isFinite(difference) || difference > ROUNDING * (Math.abs(a) + Math.abs(b))) {
                return false;
            }
        }
        return compareTargets(one, other) == 0;
    }

    private double extra(int leader, int state) {
        return leader == state ? 0 : reward[state * atoms] - reward[leader * atoms];
    }

    private void rewrite(StateGraph graph, int date) {
        int[] kept = IntStream.range(0, leaders.length)
                .filter(state -> leaders[state] == state)
                .toArray();
        int[] entering = graph.next()[date - 1];
        for (int edge = 0; edge < entering.length; edge++) {
            int leader = leaders[entering[edge]];
            graph.reward()[date - 1][edge] += extra(leader, entering[edge]);
            entering[edge] = Arrays.binarySearch(kept, leader);
        }
        graph.states()[date] = kept.length;
        graph.next()[date] = new int[kept.length * atoms];
        graph.reward()[date] = new double[kept.length * atoms];
        for (int state = 0; state < kept.length; state++) {
            System.arraycopy(next, kept[state] * atoms, graph.next()[date], state * atoms, atoms);
            System.arraycopy(reward, kept[state] * atoms, graph.reward()[date], state * atoms, atoms);
        }
    }
}
