/**
 * Price bounds from option quotes, each with a hedge in the listed options.
 *
 * <p>Every bound is found as a minimum: the upper one is that of minus the payoff. Inside the package, prices are
 * actual prices and money is counted on the last expiry. {@code Search} finds a cheapest model and its dual, {@code
 * Deltas} completes that dual to a hedge, and {@code Proof} and {@code Model} check the two without trusting either.
 */
package dev.motquant.service.chains;
