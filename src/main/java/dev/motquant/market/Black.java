package dev.motquant.market;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Black's formula: an option's price, paid at expiry, when the underlying is lognormal. */
public final class Black {

    private static final double WIDEST = 10;

    /** An implied deviation is found to this, both absolutely and relatively: nearly all the digits of a double. */
    private static final double ACCURACY = 1e-14;

    private Black() {}

    /** The price where the logarithm has the standard {@code deviation}: volatility × √years. */
    public static double price(OptionType type, double forward, double strike, double deviation) {
        LineLaw law = LognormalLaw.of(forward, deviation);
        return Math.max(type == OptionType.CALL ? law.call(strike) : law.put(strike), type.payoff(forward, strike));
    }

    /** The deviation of the logarithm at which an option on a forward of 1 has this time value; NaN if none has. */
    public static double impliedDeviation(double strike, double timeValue) {
        OptionType type = OptionType.outOfTheMoney(1, strike);
        if (!(timeValue < price(type, 1, strike, WIDEST))) {
            return Double.NaN;
        }
        return timeValue <= 0
                ? 0
                : new BrentSolver(ACCURACY, ACCURACY, 0)
                        .solve(1_000, deviation -> price(type, 1, strike, deviation) - timeValue, 0, WIDEST);
    }
}
