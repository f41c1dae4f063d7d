package dev.motquant.problem;

import static dev.motquant.core.Numbers.show;

import dev.motquant.certificate.Certificate;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * What a certificate measured.
 *
 * @param distance between the plan's price and the hedge's cost, plus a bound on the rounding of that cost
 * @param scale the {@linkplain Certificate#scale size} that the distance is measured against
 * @param residual the mass by which the plan misses its marginals, plus its drift relative to the prices' spread, plus
 *     what it misses of each constraint relative to that claim's size
 * @param turnover the mean size of what the hedge pays and holds, before anything cancels
 */
public record Check(double distance, double scale, double residual, double turnover) {

    /** The few roundings in a price or a payment, and in the sums over them, come to less than this share of it. */
    private static final double ROUNDING = 100 * Math.ulp(1.0);

    public double gap() {
        return distance / scale;
    }

    /** False too where anything is not a number. */
    public boolean passes() {
        return gap() <= Certificate.GAP && residual <= Certificate.RESIDUAL;
    }

    /** Whether the plan is feasible, and agrees with the hedge as closely as the hedge's own rounding allows. */
    public boolean withinRounding() {
        return residual <= Certificate.RESIDUAL && distance <= ROUNDING * turnover;
    }

    /** Whether this passes, or else comes closer to it than another. A feasible plan counts for most. */
    public boolean beats(Check other) {
        if (passes() || other.passes()) {
            return passes();
        }
        return other.residual <= Certificate.RESIDUAL
                ? residual <= Certificate.RESIDUAL && distance < other.distance
                : !(residual >= other.residual);
    }

    /**
     * Whether this shows a bound that passed to be loose, as one can be that misplaces atoms lighter than the residual.
     * That bound must then give way, even to a refusal.
     *
     * @param gain by how much this bound is the tighter
     */
    public boolean overrules(Check other, double gain) {
        return residual <= other.residual && gain > 10 * (distance + Certificate.GAP * other.scale);
    }

    /** Refuses bounds of which any does not pass. It names the worst, so that its advice serves for both sides. */
    public static <B> void require(Map<Side, B> bounds, Function<B, Check> checks) {
        Function<Side, Check> check = checks.compose(bounds::get);
        bounds.keySet().stream()
                .filter(side -> !check.apply(side).passes())
                .reduce((one, other) -> check.apply(one).beats(check.apply(other)) ? other : one)
                .ifPresent(side -> {
                    throw check.apply(side).refusal(side.name().toLowerCase(Locale.ROOT));
                });
    }

    private Refusal refusal(String side) {
        if (withinRounding()) {
            return tooSmall(side);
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
                show(gap()),
                show(Certificate.GAP),
                show(residual),
                show(Certificate.RESIDUAL));
    }

    /** A gap is relative, so a constant in the payoff turns it into an absolute one that rounding can meet. */
    private Refusal tooSmall(String side) {
        double constant = Math.pow(10, Math.ceil(Math.log10(10 * distance / Certificate.GAP)));
        return Refusal.of(
                        Code.NOT_CERTIFIED,
                        "/payoff",
                        "The %s bound is too small to be certified to eight digits. Its hedge deals in amounts of %s,"
                                + " and their rounding leaves a gap of %s (at most %s). Add %s to the payoff and take it"
                                + " off the result, which is then certified to eight digits of that sum.",
                        side,
                        show(turnover),
                        show(gap()),
                        show(Certificate.GAP),
                        show(constant))
                .with("constant", constant);
    }
}
