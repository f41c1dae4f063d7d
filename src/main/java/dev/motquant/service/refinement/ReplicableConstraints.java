package dev.motquant.service.refinement;

import static dev.motquant.core.Numbers.show;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.Integrability;
import dev.motquant.accuracy.ReplicationPrice;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.ConflictJson;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Replication;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.OrderedLaws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The constraints whose claims the laws fix. Every model meets such a constraint or none does, so it is judged on the
 * laws themselves. A discrete measure prices the claim a little differently, and must not turn that into a conflict.
 */
final class ReplicableConstraints {

    /** A range is widened past the discrete price by this share of the claim's size, so that it never binds. */
    private static final double SLACK = 1e-6;

    /** A price that is typed to six digits may miss the true one by this share. */
    private static final double TYPED_PRICE = 5e-6;

    private record Fixed(Payoff claim, Replication replication, ReplicationPrice price) {}

    private final List<Constraint> constraints;
    private final AccuracyTarget target;
    private final Map<Integer, Fixed> fixed = new HashMap<>();

    /** Refuses a constraint that the laws rule out. */
    ReplicableConstraints(
            BoundsRequest request, List<Payoff> claims, OrderedLaws ordered, AccuracyTarget target, Monitor monitor) {
        constraints = request.knownPrices();
        this.target = target;
        for (int c = 0; c < constraints.size(); c++) {
            int index = c;
            Payoff claim = claims.get(1 + c);
            ReplicationPrice.replication(claim, ordered.laws(), ordered.exactForwards())
                    .filter(any ->
                            Integrability.infiniteMean(claim, ordered.laws()).isEmpty())
                    .ifPresent(replication -> {
                        ReplicationPrice price = price(index, claim, replication, ordered.laws(), monitor);
                        requireMet(index, price);
                        fixed.put(index, new Fixed(claim, replication, price));
                    });
        }
    }

    /** The constraints for a discrete problem. */
    List<Constraint> on(Discretisation problem, Monitor monitor) {
        List<Constraint> widened = new ArrayList<>(constraints);
        fixed.forEach((c, known) -> {
            double price = price(c, known.claim, known.replication, discrete(problem), monitor)
                    .value();
            double slack = SLACK * Math.max(known.price.size(), Math.abs(price));
            Double lower = constraints.get(c).lower();
            Double upper = constraints.get(c).upper();
            widened.set(
                    c,
                    new Constraint(
                            constraints.get(c).payoff(),
                            lower == null ? null : Math.min(lower, price - slack),
                            upper == null ? null : Math.max(upper, price + slack)));
        });
        return widened;
    }

    private static List<Law> discrete(Discretisation problem) {
        return IntStream.range(0, problem.laws().size())
                .mapToObj(t -> problem.assets().isEmpty()
                        ? Laws.of(problem.measures().get(t))
                        : new Margins(problem.assets().stream()
                                .<LineLaw>map(asset ->
                                        new DiscreteLaw(asset.measures().get(t)))
                                .toList()))
                .toList();
    }

    private ReplicationPrice price(int index, Payoff claim, Replication replication, List<Law> laws, Monitor monitor) {
        return Refusal.within(
                "/constraints/" + index + "/payoff",
                () -> ReplicationPrice.of(claim, replication, laws, target, monitor));
    }

    private void requireMet(int index, ReplicationPrice price) {
        Constraint known = constraints.get(index);
        double allowed = price.error() + TYPED_PRICE * AccuracyTarget.scale(price.value(), price.size());
        boolean above = known.upper() != null && price.value() > known.upper() + allowed;
        if (above || known.lower() != null && price.value() < known.lower() - allowed) {
            throw Refusal.of(
                            Code.CONFLICTING_CONSTRAINTS,
                            "/constraints/" + index,
                            "The marginals fix the price of constraint %d at %s in every model, which is %s its range."
                                    + " Widen or drop it.",
                            index,
                            show(price.value()),
                            above ? "above" : "below")
                    .with(
                            "conflict",
                            new ConflictJson(
                                    index,
                                    List.of(),
                                    above ? BoundsRequest.Sides.LOWER : BoundsRequest.Sides.UPPER,
                                    price.value(),
                                    null,
                                    null));
        }
    }
}
