package dev.motquant.core;

/** An end of the range of arbitrage-free prices. */
public enum Side {
    LOWER,
    UPPER;

    /** The factor on the payoff that turns this side into a minimum. */
    public double sign() {
        return this == LOWER ? 1 : -1;
    }
}
