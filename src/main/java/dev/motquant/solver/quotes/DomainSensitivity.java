package dev.motquant.solver.quotes;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Evaluator;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the domain that hold a bound back.
 *
 * <p>Nearly every extreme model has mass at an end, so that alone says nothing. That mass is first moved much further
 * out, to see whether the payoff then gains on the hedge. If it does, the problem is solved again on a wider domain. A
 * model there that passes the proved bound shows that the quotes alone do not enforce it.
 *
 * @param beyond today's price of the payoff in that model, or NaN where the wider problem has no solution
 */
public record DomainSensitivity(boolean lower, boolean upper, double beyond) {

    /** The factor on an end of the domain when the problem is solved again. */
    public static final double WIDER = 10;

    /** The factor by which the mass at an end is moved out, to see whether that is worth doing. */
    private static final double FURTHER = 1e3;

    /** A gain under this share of the bound's size is ignored. */
    private static final double MATTERS = 1e-3;

    /** Null where the quotes set the bound. */
    public static @Nullable DomainSensitivity of(QuotedSteps claim, Bound bound, WarmStart start, Monitor monitor) {
        Side side = bound.side();
        double matters = MATTERS * claim.size(bound.attained() / claim.discount());
        List<StepEnvelope> steps = StepEnvelope.of(claim, side);
        List<Map<Kernel, Double>> flows = KernelMixture.flowsOf(bound.model(), steps);
        double[] gains = gains(claim, steps, flows, bound.listedHedge());
        boolean lower = gains[0] > matters / 2;
        boolean upper = gains[1] > matters / 2;
        if (!lower && !upper) {
            return null;
        }
        try {
            BoundsProblem problem = claim.widened(lower ? WIDER : 1, upper ? WIDER : 1);
            QuotedSteps wider = QuotedSteps.of(problem);
            try (KernelSearch search =
                    new KernelSearch(wider, StepEnvelope.of(wider, side), start.support(), monitor)) {
                search.startFrom(flows);
                KernelMixture model = search.solve(matters / 10);
                if (!model.fits(problem)) {
                    return new DomainSensitivity(lower, upper, Double.NaN);
                }
                return model.price() < side.sign() * bound.value() / claim.discount() - matters
                        ? new DomainSensitivity(lower, upper, side.sign() * claim.discount() * model.price())
                        : null;
            }
        } catch (Refusal payoffBlowsUpOutThere) {
            return new DomainSensitivity(lower, upper, Double.NaN);
        }
    }

    /** The first-order gains from moving the mass at the lower ends, and at the upper ends. */
    private static double[] gains(
            QuotedSteps claim, List<StepEnvelope> steps, List<Map<Kernel, Double>> flows, ListedHedge hedge) {
        OptionHoldings signed = hedge.holdings().times(hedge.side().sign());
        double[] gains = new double[2];
        Polyline arrival = signed.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            Polyline paid = signed.paid(claim, t);
            Polyline level = t == 0 ? paid : hedge.legs().get(t).level();
            Leftover leftover = new Leftover(steps.get(t), steps.get(t).term.evaluator(), level, arrival);
            for (Map.Entry<Kernel, Double> flow : flows.get(t).entrySet()) {
                gains[0] += flow.getValue() * leftover.gainBelow(flow.getKey());
                gains[1] += flow.getValue() * leftover.gainAbove(flow.getKey());
            }
            arrival = level.minus(paid);
        }
        return gains;
    }

    /** The mean of payoff less hedge over a kernel, with the hedge carried on in straight lines. */
    private record Leftover(StepEnvelope step, Evaluator term, Polyline level, Polyline arrival) {

        double gainBelow(Kernel k) {
            double now = over(k.x(), k.down(), k.up());
            double gain = k.down() == step.to.lower ? now - over(k.x(), k.down() / FURTHER, k.up()) : 0;
            if (k.x() == step.from.lower) {
                gain = Math.max(gain, now - over(k.x() / FURTHER, k.down() / FURTHER, k.up() / FURTHER));
            }
            return gain > 0 ? gain : 0;
        }

        /** Mass that moves up must thin out, since the last call caps its share of the mean. */
        double gainAbove(Kernel k) {
            double now = over(k.x(), k.down(), k.up());
            double gain = k.up() == step.to.upper ? now - over(k.x(), k.down(), k.up() * FURTHER) : 0;
            if (k.x() == step.from.upper) {
                double further = over(k.x() * FURTHER, k.down() * FURTHER, k.up() * FURTHER);
                gain = Math.max(gain, (now - further) / FURTHER);
            }
            return gain > 0 ? gain : 0;
        }

        private double over(double x, double down, double up) {
            double rise = up > down ? (step.growth * x - down) / (up - down) : 0;
            return (1 - rise) * at(x, down) + rise * at(x, up) - level.at(x);
        }

        private double at(double x, double y) {
            return step.sign * term.value(x, y) + arrival.at(y);
        }
    }
}
