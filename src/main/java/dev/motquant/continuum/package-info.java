/**
 * Brackets around the bounds of the laws themselves, for two dates on the line. Start at {@code Narrowing}.
 *
 * <p>Everything here minimises: an upper bound is the lower bound of the negated payoff. The first price is carried to
 * the second date's forward, so that the two form a martingale. {@code LiftedMartingale} gives the price of a true model,
 * which lies above the minimum. {@code HedgeBuilder} and {@code OptionReplication} propose a hedge, whose cost lies below
 * it once {@code certificate.bracket} has checked it. The argument is in docs/bracket.md.
 */
package dev.motquant.continuum;
