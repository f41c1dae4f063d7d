package dev.motquant.certificate;

import dev.motquant.certificate.StripMargin.Edge;
import dev.motquant.certificate.StripMargin.Least;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.StepEnvelope;
import java.util.Arrays;
import java.util.List;

/**
 * Proves how much cash a hedge can hold and still stay under the signed payoff on every path in the domain.
 *
 * <p>It trusts nothing from the solver. With pₜ what the holdings of expiry t pay, and any functions wₜ at all on the
 * middle expiries, payoff less hedge is the sum over steps of cₜ + (wₜ₊₁ − pₜ₊₁) − wₜ − gainₜ, where w is p on the first
 * expiry and 0 on the last. {@link StripMargin} bounds each summand from the payoff's expression.
 */
public final class ListedHedgeCheck {

    /**
     * One step of a hedge.
     *
     * @param positions the delta, in money of the last expiry, by the price at the start of the step
     * @param level the function w at the start of the step; ignored on the first
     * @param enough the margin beyond which no sharper bound is wanted
     */
    public record Leg(Polyline positions, Polyline level, double enough) {}

    /** Covers the rounding of sums of the hedge's payments, relative to their size. */
    private static final double ROUNDING = 1e-13;

    private ListedHedgeCheck() {}

    /** The cash, in money of the last expiry. */
    public static double cash(
            QuotedSteps claim,
            List<StepEnvelope> steps,
            OptionHoldings holdings,
            List<Leg> legs,
            double precision,
            Monitor monitor) {
        double cash = 0;
        Polyline arrival = holdings.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            Polyline paid = holdings.paid(claim, t);
            Leg leg = legs.get(t);
            Polyline level = t == 0 ? paid : leg.level;
            StepEnvelope step = steps.get(t);
            cash += leastMargin(step, new StripMargin(step, arrival, monitor), level, leg, precision);
            cash -= ROUNDING * (size(arrival) + size(level) + size(leg.positions) * step.to.upper);
            arrival = level.minus(paid);
        }
        return cash;
    }

    private static double leastMargin(
            StepEnvelope step, StripMargin margin, Polyline level, Leg leg, double precision) {
        double[] xs = Sorted.union(step.from.knots, level.knots, leg.positions.knots);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < xs.length; i++) {
            Edge left = new Edge(xs[i - 1], level.at(xs[i - 1]), leg.positions.at(xs[i - 1]));
            Edge right = new Edge(xs[i], level.at(xs[i]), leg.positions.at(xs[i]));
            Least strip = margin.least(left, right, Math.min(least, leg.enough), precision);
            if (!Double.isFinite(strip.value())) {
                throw QuotedSteps.notFinite(step, strip.x(), strip.y());
            }
            least = Math.min(least, strip.value());
        }
        return least;
    }

    private static double size(Polyline line) {
        return Arrays.stream(line.values).map(Math::abs).max().orElse(0);
    }
}
