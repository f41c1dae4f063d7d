package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.StateGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** A payoff on the atoms of some dates. Its three forms differ in what they remember of the past. */
abstract sealed class PayoffMachine implements ClaimMachine {

    /** Finding a state costs far more for each transition than evaluating a path does. */
    private static final int MOST_TRANSITIONS = 1_000_000;

    /** Each date's atoms, as the payoff reads them. */
    final List<DiscreteMeasure> laws;

    private final PayoffClaim claim;
    private final Rows whole;

    private PayoffMachine(PayoffClaim claim, List<DiscreteMeasure> laws) {
        this.claim = claim;
        this.laws = laws;
        whole = new Rows(claim.payoff(), laws.get(laws.size() - 1));
    }

    /**
     * The form that remembers least. On two dates there is nothing to forget unless the holder decides, and the payoff is
     * left as written.
     */
    static ClaimMachine of(PayoffClaim claim, List<FixedLaw> dates, Monitor monitor) {
        List<DiscreteMeasure> laws = dates.stream().map(FixedLaw::asRead).toList();
        boolean asWritten = laws.size() <= (claim.payoff().right().isPresent() ? 1 : 2);
        if (asWritten || !claim.mergesHistories()) {
            return new WholePast(claim, laws);
        }
        Optional<List<Payoff>> steps = claim.payoff().steps();
        if (steps.isPresent()) {
            return new ByStep(claim, laws, steps.get());
        }
        double paths = laws.stream().mapToDouble(DiscreteMeasure::size).reduce(1, (a, b) -> a * b);
        int worthwhile = (int) Math.min(MOST_TRANSITIONS, Math.max(paths / 4, Math.min(paths - 1, 1000)));
        double[][][] atoms = laws.stream()
                .map(law -> IntStream.range(0, law.size()).mapToObj(law::point).toArray(double[][]::new))
                .toArray(double[][][]::new);
        return StateGraph.of(claim.payoff(), atoms, worthwhile, monitor)
                .<ClaimMachine>map(graph -> new ByState(claim, laws, graph.merged(monitor)))
                .orElseGet(() -> new WholePast(claim, laws));
    }

    static boolean keepsEveryHistory(ClaimMachine machine) {
        return machine instanceof WholePast && !machine.stepwise();
    }

    @Override
    public boolean stepwise() {
        return laws.size() == 2;
    }

    @Override
    public void values(int[] history, double[] row) {
        whole.fill(prices(history), row);
    }

    @Override
    public Refusal notFinite(int[] path) {
        int[] outcomes = new int[path.length];
        Arrays.setAll(
                outcomes,
                t -> laws.get(t).dimension() > claim.payoff().assets()
                        ? path[t] % (laws.get(t).size() / 2)
                        : path[t]);
        return claim.payoff().notFinite(prices(path)).with("atoms", outcomes).under(claim.pointer());
    }

    private double[][] prices(int[] path) {
        double[][] prices = new double[path.length][];
        Arrays.setAll(prices, t -> laws.get(t).point(path[t]));
        return prices;
    }

    /** A payoff's values on all the atoms of its last date, for any number of threads. */
    private static final class Rows {
        private final Payoff payoff;
        private final DiscreteMeasure last;

        /** A thread borrows one for a row. Thread-locals would outlive the request in the solver's pool. */
        private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

        Rows(Payoff payoff, DiscreteMeasure last) {
            this.payoff = payoff;
            this.last = last;
        }

        void fill(double[][] earlier, double[] row) {
            Evaluator evaluator = Objects.requireNonNullElseGet(idle.poll(), payoff::evaluator);
            evaluator.lastDate(earlier, last.axes(), 0, last.size(), row, 0);
            idle.add(evaluator);
        }
    }

    /** A sum of terms in neighbouring dates. The state is the latest atom. */
    private static final class ByStep extends PayoffMachine {
        private final List<Rows> steps;

        ByStep(PayoffClaim claim, List<DiscreteMeasure> laws, List<Payoff> terms) {
            super(claim, laws);
            steps = IntStream.range(0, terms.size())
                    .mapToObj(t -> new Rows(terms.get(t), laws.get(t + 1)))
                    .toList();
        }

        @Override
        public void pay(int date, int state, double[] row) {
            if (date == 0) {
                Arrays.fill(row, 0);
            } else {
                steps.get(date - 1).fill(new double[][] {laws.get(date - 1).point(state)}, row);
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
    private static final class ByState extends PayoffMachine {
        private final StateGraph graph;

        ByState(PayoffClaim claim, List<DiscreteMeasure> laws, StateGraph graph) {
            super(claim, laws);
            this.graph = graph;
        }

        @Override
        public void pay(int date, int state, double[] row) {
            System.arraycopy(graph.reward()[date], state * row.length, row, 0, row.length);
        }

        @Override
        public int next(int date, int state, int atom) {
            return graph.next()[date][state * laws.get(date).size() + atom];
        }
    }

    /** The state numbers the histories in row-major order, and all is paid on the last date. */
    private static final class WholePast extends PayoffMachine {

        WholePast(PayoffClaim claim, List<DiscreteMeasure> laws) {
            super(claim, laws);
        }

        @Override
        public void pay(int date, int state, double[] row) {
            if (date + 1 < laws.size()) {
                Arrays.fill(row, 0);
                return;
            }
            int[] history = new int[date];
            for (int t = date - 1, rest = state; t >= 0; rest /= laws.get(t--).size()) {
                history[t] = rest % laws.get(t).size();
            }
            values(history, row);
        }

        @Override
        public int next(int date, int state, int atom) {
            return state * laws.get(date).size() + atom;
        }
    }
}
