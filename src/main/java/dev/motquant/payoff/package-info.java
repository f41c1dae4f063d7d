/**
 * The payoff language: text is parsed to an {@link dev.motquant.payoff.Expr}, which is evaluated a block at a time,
 * searched for structure across dates, and enclosed by interval arithmetic. Start at {@link dev.motquant.payoff.Payoff}.
 */
package dev.motquant.payoff;
