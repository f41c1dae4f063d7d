package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Stage;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.List;
import java.util.Set;

/**
 * Proves how much cash a hedge can hold and still stay under the signed payoff on every path in the domain.
 *
 * <p>With pₜ what the holdings of expiry t pay, and any functions wₜ at all on the middle expiries, payoff less hedge is
 * the sum over steps of cₜ + (wₜ₊₁ − pₜ₊₁) − wₜ − gainₜ, where w is p on the first expiry and 0 on the last.
 * {@link StripMargin} bounds each summand from the payoff's expression. All amounts are grown to the last expiry.
 */
final class ListedHedgeCheck {

    /** Covers the rounding of sums of the hedge's payments, relative to their size. */
    private static final double ROUNDING = 1e-13;

    private static final int STRIPS_BETWEEN_REPORTS = 16;

    private ListedHedgeCheck() {}

    /** The hedge with the cash that makes it hold. */
    static ListedHedge completed(QuotedSteps claim, ListedHedge hedge, Monitor monitor) {
        requireListed(claim.slices, hedge.holdings());
        double sign = hedge.side().sign();
        List<StepTerm> steps = claim.steps(hedge.side());
        OptionHoldings holdings = hedge.holdings().times(sign);
        double cash = 0;
        Polyline arrival = holdings.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            StepTerm step = steps.get(t);
            ListedHedge.Leg leg = hedge.legs().get(t);
            Polyline paid = holdings.paid(claim, t);
            Polyline level = t == 0 ? paid : leg.level();
            // Nothing is traded after the last expiry.
            Polyline delta = leg.delta().times(t + 1 < claim.dates ? sign * step.to.discount / claim.discount() : 0);
            StripMargin margin = new StripMargin(step, arrival, monitor);
            Monitor part = Stage.step(monitor, 1 - (t + 1.0) / steps.size(), 1 - (double) t / steps.size());
            cash += leastMargin(step, margin, level, delta, leg.enough(), hedge.precision(), part);
            cash -= ROUNDING * (size(arrival) + size(level) + size(delta) * step.to.upper);
            arrival = level.minus(paid);
        }
        return hedge.withCash(sign * claim.discount() * cash + 0.0);
    }

    static void requireListed(List<QuotedOptions> slices, OptionHoldings holdings) {
        List<Set<Quote>> listed =
                slices.stream().map(slice -> Set.copyOf(slice.quotes())).toList();
        if (!holdings.positions().stream()
                .allMatch(held -> listed.get(held.date()).contains(held.quote()))) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED, "", "The hedge trades at a price that is not quoted, so no bound is given.");
        }
    }

    private static double leastMargin(
            StepTerm step,
            StripMargin margin,
            Polyline level,
            Polyline delta,
            double enough,
            double precision,
            Monitor progress) {
        double[] xs = step.from.within(Sorted.union(step.from.knots, level.knots, delta.knots));
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < xs.length; i++) {
            StripMargin.Edge left = new StripMargin.Edge(xs[i - 1], level.at(xs[i - 1]), delta.at(xs[i - 1]));
            StripMargin.Edge right = new StripMargin.Edge(xs[i], level.at(xs[i]), delta.at(xs[i]));
            StripMargin.Least strip = margin.least(left, right, Math.min(least, enough), precision);
            if (!Double.isFinite(strip.value())) {
                throw step.notFinite(strip.x(), strip.y());
            }
            least = Math.min(least, strip.value());
            if (i % STRIPS_BETWEEN_REPORTS == 0) {
                progress.fraction((double) i / xs.length);
            }
        }
        progress.fraction(1);
        return least;
    }

    private static double size(Polyline line) {
        return Vectors.largest(line.values);
    }
}
