package dev.motquant.service.refinement;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.measure.Law;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.discretisation.CouplingReader;
import dev.motquant.service.discretisation.OrderedLaws;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The payoff's price on paths of the martingale that a quantisation of dependent assets starts from. In several
 * dimensions the cells are wide, and all levels may miss the same event. So each answers for its distance from this price.
 */
final class MonteCarloPrice {

    private static final int PATHS = 1 << 17;

    private final List<Payoff> claims;
    private final OrderedLaws ordered;
    private @Nullable Double price;

    MonteCarloPrice(List<Payoff> claims, OrderedLaws ordered) {
        this.claims = claims;
        this.ordered = ordered;
    }

    /** An error that the response must at least own to. */
    double missedBy(BoundsResponse response, Monitor monitor) {
        // The model need not meet the constraints, it has no exercise, and there is none for laws out of order.
        boolean applies =
                claims.size() == 1 && response.diagnostics().construction().coupling() != null;
        if (applies && price == null) {
            price = sampled(monitor);
        }
        if (response.diagnostics().payoffSize() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (price == null) {
            return 0;
        }
        Double quantised = response.diagnostics().startingPrice();
        BoundJson lower = response.lower();
        BoundJson upper = response.upper();
        return quantised != null
                ? Math.abs(quantised - price)
                : Math.max(
                        lower == null ? 0 : Math.max(0, lower.value() - price),
                        upper == null ? 0 : price - upper.value());
    }

    private double sampled(Monitor monitor) {
        Payoff payoff = claims.get(0);
        List<Law> deflated = ordered.deflated();
        double[][] path = new double[deflated.size()][payoff.assets()];
        double[][] actual = new double[deflated.size()][payoff.assets()];
        double[][] forwards = ordered.forwards();
        Evaluator evaluator = payoff.evaluator();
        double[] sum = {0};
        CouplingReader.auto(deflated, monitor).visit(path, PATHS, monitor, weight -> {
            for (int t = 0; t < path.length; t++) {
                int date = t;
                Arrays.setAll(actual[t], k -> path[date][k] * forwards[date][k] / forwards[0][k]);
            }
            double paid = evaluator.value(actual);
            if (!Double.isFinite(paid)) {
                throw payoff.notFinite(actual).under("/payoff");
            }
            sum[0] += weight * paid;
        });
        return sum[0];
    }
}
