package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Replication;
import dev.motquant.payoff.Switches;
import java.util.List;

/** A claim on one date as a function of the prices that it reads. It serves one thread. */
public final class Integrand {

    private final Replication.Claim claim;
    private final Evaluator evaluator;
    private final double[][] path;

    public Integrand(Replication.Claim claim, List<Law> laws) {
        this.claim = claim;
        evaluator = claim.payoff().evaluator();
        path = laws.stream().map(law -> law.means().clone()).toArray(double[][]::new);
    }

    /** The payment, which may not be finite. */
    double unchecked(double... prices) {
        for (int i = 0; i < prices.length; i++) {
            path[claim.date()][claim.assets().get(i)] = prices[i];
        }
        return evaluator.value(path);
    }

    /** The payment. A refusal points at "". */
    double at(double... prices) {
        double paid = unchecked(prices);
        if (!Double.isFinite(paid)) {
            throw claim.payoff().notFinite(path);
        }
        return paid;
    }

    /** Both sides of the kinks and jumps of a claim on one asset. */
    double[] switches(double[] probes) {
        Payoff payoff = claim.payoff();
        return Switches.sides(
                new Switches(payoff).along(path, claim.date(), claim.assets().get(0), probes));
    }
}
