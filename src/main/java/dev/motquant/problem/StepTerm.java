package dev.motquant.problem;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Breaks;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import org.jspecify.annotations.Nullable;

/** A payoff's term in one expiry and the next, signed so that the bound is a minimum. One thread uses it. */
public class StepTerm {

    private static final int PROBES = 24;

    public final QuotedOptions from;
    public final QuotedOptions to;
    public final Payoff term;
    public final double sign;

    /** The later forward over the earlier. */
    public final double growth;

    protected final Evaluator evaluator;
    private final Breaks breaks;
    private final double[] probes;
    private double @Nullable [] breaksInX;

    public StepTerm(QuotedOptions from, QuotedOptions to, Payoff term, double sign) {
        this.from = from;
        this.to = to;
        this.term = term;
        this.sign = sign;
        growth = to.forward / from.forward;
        evaluator = term.evaluator();
        breaks = new Breaks(term);
        probes = to.grid(PROBES);
    }

    public double years() {
        return to.expiry.maturity().clock() - from.expiry.maturity().clock();
    }

    public double cost(double x, double y) {
        double value = evaluator.value(x, y);
        if (!Double.isFinite(value)) {
            throw notFinite(x, y);
        }
        return sign * value;
    }

    /** The prices on either side of each kink or jump in x. */
    public double[] breaksInX() {
        if (breaksInX == null) {
            breaksInX = breaks.inX(Sorted.union(from.knots, from.grid(4 * PROBES)), probes);
        }
        return breaksInX;
    }

    /** The arrivals from x that no fixed grid holds: its conditional forward, and the term's kinks and jumps. */
    public double[] landmarks(double x) {
        double[] stay = {growth * x};
        return Sorted.union(stay, breaks.inY(x, Sorted.union(probes, stay)));
    }

    public Refusal notFinite(double x, double y) {
        String second = term.dates() == 1 ? "" : " and " + Numbers.show(y) + " on " + to.expiry.name();
        return Refusal.of(
                Code.PAYOFF_NOT_FINITE,
                "/payoff",
                "The payoff is not finite, or has no bound, near the price %s on %s%s. Guard or cap it with if, max or"
                        + " min, or narrow the domain.",
                Numbers.show(x),
                from.expiry.name(),
                second);
    }
}
