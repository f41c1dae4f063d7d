/**
 * What is asked, stated once for every kind of request, and the forms that an answer takes.
 *
 * <p>A {@link dev.motquant.problem.BoundsProblem} has a {@link dev.motquant.problem.DateMarket} for each date, a
 * {@link dev.motquant.problem.Claim} to price, and the known prices of other claims. Where the laws are fixed, the
 * {@link dev.motquant.problem.Lattice} lays out all that the claims remember. An answer is a
 * {@link dev.motquant.problem.Model} with a {@link dev.motquant.problem.Hedge}. Nothing here solves or checks anything.
 */
package dev.motquant.problem;
