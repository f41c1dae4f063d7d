/**
 * Martingale transport over any number of dates, with free dependence between assets and known prices of other claims.
 *
 * <p>A problem is a flow through a {@link dev.motquant.problem.Lattice}, whose nodes are all that the claims
 * remember of the past. Given the static payments and the quantities of the known claims, backward induction finds the
 * best trading strategy, so those few unknowns are the whole dual. Newton's method on a smoothed induction takes them
 * near their optimum, and HiGHS finishes on the arcs that are still in doubt. The entry point is
 * {@link dev.motquant.solver.PathTransport}.
 */
package dev.motquant.solver.lattice;
