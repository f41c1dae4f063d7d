package dev.motquant.market;

import dev.motquant.measure.StandardNormal;

/** Black's formula: an option's price, paid at expiry, when the underlying is lognormal. */
public final class Black {

    private Black() {}

    /** The price where the logarithm has the standard {@code deviation}: volatility × √years. */
    public static double price(OptionType type, double forward, double strike, double deviation) {
        if (deviation == 0) {
            return type.payoff(forward, strike);
        }
        double sign = type == OptionType.CALL ? 1 : -1;
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        double price = forward * StandardNormal.cdf(sign * d) - strike * StandardNormal.cdf(sign * (d - deviation));
        return Math.max(sign * price, type.payoff(forward, strike));
    }
}
