package dev.motquant.market;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;

/**
 * The market in one European option. Prices are paid today, in the strike's currency, and 0 ≤ bid ≤ ask with ask > 0.
 * A price with no spread has bid = ask.
 */
public record Quote(OptionType type, double strike, double bid, double ask) {

    /** No strike or price lies beyond these, so that squares and ratios of them stay finite. */
    public static final double SMALLEST = 1e-30;

    public static final double LARGEST = 1e30;

    public Quote {
        if (!(strike >= SMALLEST && strike <= LARGEST)) {
            throw Refusal.of(Code.INVALID_VALUE, "/strike", "The strike %s is not a positive price.", show(strike));
        }
        if (!(bid >= 0)) {
            throw Refusal.of(Code.INVALID_VALUE, "/bid", "The bid %s must be zero or more.", show(bid));
        }
        if (!(ask > 0 && ask <= LARGEST)) {
            throw Refusal.of(Code.INVALID_VALUE, "/ask", "The ask %s is not a positive price.", show(ask));
        }
        if (bid > ask) {
            throw Refusal.of(Code.INVALID_VALUE, "/bid", "The bid %s is above the ask %s.", show(bid), show(ask));
        }
    }

    double mid() {
        return (bid + ask) / 2;
    }

    public double spread() {
        return ask - bid;
    }

    boolean outOfTheMoney(double forward) {
        return type == OptionType.outOfTheMoney(forward, strike);
    }
}
