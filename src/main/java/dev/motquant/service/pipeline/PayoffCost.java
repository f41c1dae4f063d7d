package dev.motquant.service.pipeline;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Cost;
import dev.motquant.problem.PayoffRows;

/** A payoff on the pairs of atoms of two measures, in actual prices. */
final class PayoffCost implements Cost {

    private final Payoff payoff;
    private final DiscreteMeasure first;
    private final DiscreteMeasure second;
    private final PayoffRows rows;

    PayoffCost(Payoff payoff, DiscreteMeasure first, DiscreteMeasure second) {
        this.payoff = payoff;
        this.first = first;
        this.second = second;
        rows = new PayoffRows(payoff, second);
    }

    @Override
    public void fill(int i, double[] row) {
        double[] x = first.point(i);
        rows.fill(new double[][] {x}, row);
        for (int j = 0; j < second.size(); j++) {
            if (!Double.isFinite(row[j])) {
                throw payoff.notFinite(x, second.point(j))
                        .with("atoms", new int[] {i, j})
                        .under("/payoff");
            }
        }
    }
}
