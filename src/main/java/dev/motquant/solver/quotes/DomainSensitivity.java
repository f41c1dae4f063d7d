package dev.motquant.solver.quotes;

import dev.motquant.certificate.Bound;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Evaluator;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.quotes.CentralPath.Estimate;
import dev.motquant.solver.quotes.KernelProgram.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the domain that hold a bound back.
 *
 * <p>Nearly every extreme model has mass at an end, so that alone says nothing. That mass is first moved much further
 * out, to see whether the payoff then gains on the hedge. If it does, the problem is solved again on a wider domain. A
 * model there that passes the proved bound shows that the quotes alone do not enforce it.
 *
 * @param beyond today's price of the payoff in that model, or NaN where there is none
 * @param solved whether the wider problem was tried. If not, the gain is the only sign.
 */
public record DomainSensitivity(boolean lower, boolean upper, double beyond, boolean solved) {

    /** The factor on an end of the domain when the problem is solved again. */
    public static final double WIDER = 10;

    /** The factor by which the mass at an end is moved out, to see whether that is worth doing. */
    private static final double FURTHER = 1e3;

    /** A gain under this share of the bound's size is ignored. */
    public static final double MATTERS = 1e-3;

    /** The wider problem is solved to this share of what it gains. */
    private static final double ROUGH = 0.1;

    /** No hedge is wanted there, so it may fail in places by this many times the tolerance. */
    private static final double LENIENCE = 20;

    /** Null where the quotes set the bound. */
    public static @Nullable DomainSensitivity of(BoundsProblem asked, Bound bound, WarmStart start, Monitor monitor) {
        QuotedSteps claim = QuotedSteps.of(asked);
        Side side = bound.side();
        double matters = MATTERS * claim.size(bound.attained() / claim.discount());
        List<StepEnvelope> steps = StepEnvelope.of(claim, side);
        List<Map<Kernel, Double>> flows = KernelMixture.flowsOf(bound.model(), steps);
        double[] gains = gains(claim, steps, flows, bound.listedHedge());
        double proved = side.sign() * bound.value() / claim.discount();
        // What the bound's model must gain to pass the bound by an amount that matters.
        double needed = matters + Math.max(0, side.sign() * bound.attained() / claim.discount() - proved);
        boolean lower = gains[0] > needed / 2;
        boolean upper = gains[1] > needed / 2;
        if (!lower && !upper) {
            return null;
        }
        try {
            BoundsProblem problem = asked.widened(lower ? WIDER : 1, upper ? WIDER : 1);
            QuotedSteps wider = QuotedSteps.of(problem);
            List<StepEnvelope> widerSteps = StepEnvelope.of(wider, side);

            DoubleUnaryOperator tolerance = price -> Math.max(needed / 2, ROUGH * (proved - price));
            CentralPath path = new CentralPath(wider, widerSteps, start.support(), monitor);
            Estimate estimate = path.follow(tolerance, LENIENCE, Stage.step(monitor, 0, 0.7));

            if (estimate != null
                    && estimate.worth() >= proved - matters
                    && estimate.doubt() <= LENIENCE * tolerance.applyAsDouble(estimate.worth())) {
                return null;
            }
            List<Move> kernels = new ArrayList<>(path.kernels());
            for (int t = 0; t < flows.size(); t++) {
                for (Kernel kernel : flows.get(t).keySet()) {
                    kernels.add(new Move(t, kernel));
                }
            }
            try (KernelSearch search =
                    new KernelSearch(wider, widerSteps, start.support(), kernels, path.statics(), monitor)) {
                double goal = estimate == null
                        ? Double.NEGATIVE_INFINITY
                        : estimate.worth() + 2 * tolerance.applyAsDouble(estimate.worth());
                KernelMixture model = search.solve(matters / 10, goal, Stage.step(monitor, 0.7, 1));
                if (!model.fits(problem)) {
                    return new DomainSensitivity(lower, upper, Double.NaN, true);
                }
                return model.price() < proved - matters
                        ? new DomainSensitivity(lower, upper, side.sign() * claim.discount() * model.price(), true)
                        : null;
            }
        } catch (Refusal payoffBlowsUpOutThere) {
            return new DomainSensitivity(lower, upper, Double.NaN, true);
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
