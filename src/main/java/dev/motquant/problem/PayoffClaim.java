package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.StateGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A payoff on the atoms of some grids, in actual prices. Its three forms differ in what they remember of the past. */
public abstract sealed class PayoffClaim implements Claim {

    /** Finding a state costs far more for each transition than evaluating a path does. */
    private static final int MOST_TRANSITIONS = 1_000_000;

    final Payoff payoff;
    final List<FixedLaw> grids;
    private final String pointer;

    private PayoffClaim(Payoff payoff, List<FixedLaw> grids, String pointer) {
        this.payoff = payoff;
        this.grids = grids;
        this.pointer = pointer;
    }

    /**
     * The form that remembers least.
     *
     * @param pointer the payoff's place in the request
     */
    public static Claim of(Payoff payoff, List<FixedLaw> grids, String pointer, Monitor monitor) {
        Optional<List<Payoff>> steps = payoff.steps();
        if (steps.isPresent()) {
            return new ByStep(payoff, grids, pointer, steps.get());
        }
        if (grids.size() == 1) {
            return wholePast(payoff, grids, pointer);
        }
        double paths = grids.stream().mapToDouble(FixedLaw::size).reduce(1, (a, b) -> a * b);
        int worthwhile = (int) Math.min(MOST_TRANSITIONS, Math.max(paths / 4, Math.min(paths - 1, 1000)));
        double[][][] atoms = grids.stream()
                .map(grid -> IntStream.range(0, grid.size())
                        .mapToObj(grid.atoms()::point)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return StateGraph.of(payoff, atoms, worthwhile, monitor)
                .<Claim>map(graph -> new ByState(payoff, grids, pointer, graph))
                .orElseGet(() -> wholePast(payoff, grids, pointer));
    }

    /** The form that remembers everything, and relies on no analysis of the payoff. */
    public static Claim wholePast(Payoff payoff, List<FixedLaw> grids, String pointer) {
        return new WholePast(payoff, grids, pointer);
    }

    public static boolean remembersWholePast(Claim claim) {
        return claim instanceof WholePast;
    }

    @Override
    public boolean stepwise() {
        return false;
    }

    @Override
    public double value(int[] path) {
        return payoff.value(prices(path));
    }

    @Override
    public Refusal notFinite(int[] path) {
        return payoff.notFinite(prices(path)).with("atoms", path).under(pointer);
    }

    final double[][] prices(int[] path) {
        double[][] prices = new double[path.length][];
        Arrays.setAll(prices, t -> grids.get(t).atoms().point(path[t]));
        return prices;
    }

    /** A sum of terms in neighbouring dates. The state is the latest atom. */
    private static final class ByStep extends PayoffClaim {
        private final List<PayoffRows> steps;

        ByStep(Payoff payoff, List<FixedLaw> grids, String pointer, List<Payoff> terms) {
            super(payoff, grids, pointer);
            steps = IntStream.range(0, terms.size())
                    .mapToObj(t -> new PayoffRows(terms.get(t), grids.get(t + 1).atoms()))
                    .toList();
        }

        @Override
        public void pay(int date, int state, double[] row) {
            if (date == 0) {
                Arrays.fill(row, 0);
            } else {
                steps.get(date - 1)
                        .fill(new double[][] {grids.get(date - 1).atoms().point(state)}, row);
            }
        }

        @Override
        public int next(int date, int state, int atom) {
            return atom;
        }

        @Override
        public boolean stepwise() {
            return true;
        }
    }

    /** The state is one of the payoff's own, such as a running maximum or a barrier's flag. */
    private static final class ByState extends PayoffClaim {
        private final StateGraph graph;

        ByState(Payoff payoff, List<FixedLaw> grids, String pointer, StateGraph graph) {
            super(payoff, grids, pointer);
            this.graph = graph;
        }

        @Override
        public void pay(int date, int state, double[] row) {
            System.arraycopy(graph.reward()[date], state * row.length, row, 0, row.length);
        }

        @Override
        public int next(int date, int state, int atom) {
            return graph.next()[date][state * grids.get(date).size() + atom];
        }
    }

    /** The state numbers the histories in row-major order, and all is paid on the last date. */
    private static final class WholePast extends PayoffClaim {
        private final PayoffRows rows;

        WholePast(Payoff payoff, List<FixedLaw> grids, String pointer) {
            super(payoff, grids, pointer);
            rows = new PayoffRows(payoff, grids.get(grids.size() - 1).atoms());
        }

        @Override
        public void pay(int date, int state, double[] row) {
            if (date + 1 < grids.size()) {
                Arrays.fill(row, 0);
                return;
            }
            int[] history = new int[date];
            for (int t = date - 1, rest = state; t >= 0; rest /= grids.get(t--).size()) {
                history[t] = rest % grids.get(t).size();
            }
            rows.fill(prices(history), row);
        }

        @Override
        public int next(int date, int state, int atom) {
            return state * grids.get(date).size() + atom;
        }
    }
}
