package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A payoff's values on all the atoms of its last date, for any number of threads. */
public final class PayoffRows {

    private final Payoff payoff;
    private final DiscreteMeasure last;

    /** A thread borrows one for a row. Thread-locals would outlive the request in the solver's pool. */
    private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    public PayoffRows(Payoff payoff, DiscreteMeasure last) {
        this.payoff = payoff;
        this.last = last;
    }

    /** Writes the value at each atom, after these prices on the earlier dates. */
    public void fill(double[][] earlier, double[] row) {
        Evaluator evaluator = idle.poll();
        if (evaluator == null) {
            evaluator = payoff.evaluator();
        }
        evaluator.lastDate(earlier, last.axes(), 0, last.size(), row, 0);
        idle.add(evaluator);
    }
}
