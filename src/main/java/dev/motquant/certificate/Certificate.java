package dev.motquant.certificate;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Proposal;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;

/**
 * Turns proposals into bounds.
 *
 * <p>A proposed hedge is not asked to hold. The certificate finds the least that the payoff exceeds it by, and puts that
 * into its last payments, or its cash. So the hedge that is returned holds on every path, and whatever the solver got
 * wrong shows in its cost. The model is left as it is, and measured.
 */
public final class Certificate {

    private Certificate() {}

    /** The bound that each proposal proves. It may leave the service only if its {@link Check} passes. */
    public static Map<Side, Bound> examine(BoundsProblem problem, Map<Side, Proposal> proposals, Monitor monitor) {
        if (proposals.isEmpty()) {
            return Map.of();
        }
        return problem.isQuoted()
                ? QuotedCertificate.examine(problem, proposals, monitor)
                : LatticeCertificate.examine(problem, proposals, monitor);
    }

    /** Refuses bounds of which any does not pass. It names the worst, so that its advice serves for both sides. */
    public static void require(Collection<Bound> bounds) {
        bounds.stream()
                .filter(bound -> !bound.check().passes())
                .reduce((one, other) -> one.check().beats(other.check()) ? other : one)
                .ifPresent(worst -> {
                    throw worst.hedge() instanceof LatticeHedge ? onLaws(worst) : onQuotes(worst);
                });
    }

    private static Refusal onLaws(Bound bound) {
        Check check = bound.check();
        String side = bound.side().name().toLowerCase(Locale.ROOT);
        if (check.withinRounding()) {
            // A gap is relative, so a constant in the payoff turns it into an absolute one that rounding can meet.
            double constant = Math.pow(10, Math.ceil(Math.log10(10 * check.distance() / Tolerances.GAP)));
            return Refusal.of(
                            Code.NOT_CERTIFIED,
                            "/payoff",
                            "The %s bound is too small to be certified to eight digits. Its hedge deals in amounts of %s,"
                                    + " and their rounding leaves a gap of %s (at most %s). Add %s to the payoff and take it"
                                    + " off the result, which is then certified to eight digits of that sum.",
                            side,
                            show(check.turnover()),
                            show(check.gap()),
                            show(Tolerances.GAP),
                            show(constant))
                    .with("constant", constant);
        }
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "",
                "The %s bound could not be certified: the gap is %s (at most %s) and the residual %s (at most %s)."
                        + " This happens when the payoff or the weights span too many orders of magnitude for"
                        + " double precision, or when the marginals or constraints leave a martingale almost no"
                        + " room. Cap the payoff, drop the lightest atoms, use fewer cells, or relax the"
                        + " martingale or the constraints a little.",
                side,
                show(check.gap()),
                show(Tolerances.GAP),
                show(check.residual()),
                show(Tolerances.RESIDUAL));
    }

    private static Refusal onQuotes(Bound bound) {
        double residual = bound.check().residual();
        String cause = residual <= Tolerances.QUOTE_RESIDUAL
                ? "The hedge, at " + show(bound.value()) + ", contradicts the model, at " + show(bound.attained())
                : "The best model found misses a quote by " + show(residual) + " of its forward";
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/payoff",
                "%s, so no bound is given. The payoff may span too many orders of magnitude over the domain: cap it, or"
                        + " narrow the domain.",
                cause);
    }
}
