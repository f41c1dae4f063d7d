/**
 * Brackets around the bounds of the laws themselves, for two dates on the line.
 *
 * <p>Everything here minimises: an upper bound is the lower bound of the negated payoff. The first price is carried to
 * the second date's forward, so that the two form a martingale. {@code Lift} gives the price of a true model, which lies
 * above the minimum, and {@code Hedger} the cost of a true hedge, which lies below it. The argument is in
 * docs/bracket.md.
 */
package dev.motquant.continuum;
