package dev.motquant.service.pipeline;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Tolerances;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import java.util.Collection;
import java.util.List;
import org.apache.commons.numbers.core.Sum;

/**
 * The payoff under the coupling that the laws were quantised through.
 *
 * @param size the mean of its absolute value
 * @param largest the most that it is in size on any of the coupling's paths
 */
record StartingPrice(double price, double size, double largest) {

    static StartingPrice of(Payoff payoff, List<DiscreteMeasure> measures, Plan plan) {
        Evaluator evaluator = payoff.evaluator();
        double[][] path = new double[plan.dates()][];
        double[] values = new double[plan.size()];
        for (int p = 0; p < values.length; p++) {
            for (int t = 0; t < path.length; t++) {
                path[t] = measures.get(t).point(plan.atoms()[t][p]);
            }
            values[p] = evaluator.value(path);
        }
        return new StartingPrice(
                Sum.ofProducts(plan.mass(), values).getAsDouble(),
                Sum.ofProducts(plan.mass(), Vectors.absolute(values)).getAsDouble(),
                Vectors.largest(values));
    }

    /** The coupling is feasible only up to rounding, which may take its price just past a bound that it attains. */
    double within(Collection<Bound> bounds) {
        for (Bound bound : bounds) {
            double beyond = bound.side().sign() * (bound.value() - price);
            if (beyond > 0 && beyond <= Tolerances.RESIDUAL * largest) {
                return bound.value();
            }
        }
        return price;
    }
}
