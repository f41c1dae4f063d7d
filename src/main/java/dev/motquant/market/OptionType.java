package dev.motquant.market;

import java.util.Locale;

/** The right that a vanilla option gives. */
public enum OptionType {
    CALL,
    PUT;

    /** The call at or above the forward, and the put below it. */
    public static OptionType outOfTheMoney(double forward, double strike) {
        return strike >= forward ? CALL : PUT;
    }

    /** What an option of this type pays when the underlying ends at {@code spot}. */
    public double payoff(double spot, double strike) {
        return Math.max(this == CALL ? spot - strike : strike - spot, 0);
    }

    /** {@code call} or {@code put}. */
    public String slug() {
        return name().toLowerCase(Locale.ROOT);
    }
}
