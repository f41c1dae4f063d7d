package dev.motquant.service.chains;

import dev.motquant.core.Side;
import dev.motquant.market.Black;
import dev.motquant.market.OptionType;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A payoff that is a call or a put on y / x, times a notional that is constant or in proportion to x. It is recognised
 * by its values, so any spelling will do.
 *
 * @param notional the notional where x is its forward
 */
record ForwardStart(StepTerm step, OptionType type, double strike, double notional, boolean scalesWithX) {

    private static final int PROBES = 32;

    /** Two spellings of the payoff agree to this share, beyond the error in the strike that was found. */
    private static final double SAME = 1e-10;

    static Optional<ForwardStart> in(QuotedSteps claim) {
        if (claim.dates != 2) {
            return Optional.empty();
        }
        StepTerm step = claim.steps(Side.LOWER).get(0);
        double x = step.from.forward;
        double above = step.cost(x, step.to.upper);
        OptionType type = above > 0 ? OptionType.CALL : OptionType.PUT;
        double end = above > 0 ? step.to.upper : step.to.lower;
        for (double kink : step.landmarks(x)) {
            double notional = step.cost(x, end) / type.payoff(end / x, kink / x);
            for (boolean scales : new boolean[] {true, false}) {
                ForwardStart candidate = new ForwardStart(step, type, kink / x, notional, scales);
                if (notional > 0 && Double.isFinite(notional) && candidate.matches()) {
                    return Optional.of(candidate);
                }
            }
        }
        return Optional.empty();
    }

    /** The yearly volatility between the expiries that gives this price: 0 up to the intrinsic value. */
    @Nullable
    Double volatility(double price) {
        double timeValue = price / (step.to.discount * notional) - type.payoff(step.growth, strike);
        double deviation = Black.impliedDeviation(strike / step.growth, timeValue / step.growth);
        return Double.isNaN(deviation) ? null : deviation / Math.sqrt(step.years());
    }

    private boolean matches() {
        double[] ys = step.to.grid(PROBES);
        return Arrays.stream(step.from.grid(PROBES))
                .allMatch(x -> Arrays.stream(ys).allMatch(y -> matches(x, y)));
    }

    private boolean matches(double x, double y) {
        double size = scalesWithX ? notional * x / step.from.forward : notional;
        return Math.abs(step.cost(x, y) - size * type.payoff(y / x, strike)) <= SAME * size * (strike + y / x);
    }
}
