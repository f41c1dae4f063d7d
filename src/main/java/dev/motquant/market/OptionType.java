package dev.motquant.market;

import java.util.Locale;

/** The right that a vanilla option gives. */
public enum OptionType {
    CALL,
    PUT;

    /** What an option of this type pays when the underlying ends at {@code spot}. */
    public double payoff(double spot, double strike) {
        return Math.max(this == CALL ? spot - strike : strike - spot, 0);
    }

    /** {@code call} or {@code put}. */
    public String slug() {
        return name().toLowerCase(Locale.ROOT);
    }
}
