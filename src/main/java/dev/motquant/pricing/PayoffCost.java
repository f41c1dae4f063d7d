package dev.motquant.pricing;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.transport.Cost;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A payoff on the pairs of atoms of two measures, in actual prices. */
final class PayoffCost implements Cost {

    private final Payoff payoff;
    private final DiscreteMeasure first;
    private final DiscreteMeasure second;

    /** A thread borrows one for a row. Thread-locals would outlive the request in the solver's pool. */
    private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

    PayoffCost(Payoff payoff, DiscreteMeasure first, DiscreteMeasure second) {
        this.payoff = payoff;
        this.first = first;
        this.second = second;
    }

    @Override
    public void fill(int i, double[] row) {
        Evaluator evaluator = idle.poll();
        if (evaluator == null) {
            evaluator = payoff.evaluator();
        }
        double[] x = first.point(i);
        evaluator.lastDate(new double[][] {x}, second.axes(), 0, second.size(), row, 0);
        idle.add(evaluator);
        for (int j = 0; j < second.size(); j++) {
            if (!Double.isFinite(row[j])) {
                throw payoff.notFinite(x, second.point(j))
                        .with("atoms", new int[] {i, j})
                        .under("/payoff");
            }
        }
    }
}
