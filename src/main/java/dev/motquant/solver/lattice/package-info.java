/**
 * The search on a lattice: any number of dates, free dependence between assets, and known prices of other claims.
 *
 * <p>Given the static payments and the quantities of the known claims, backward induction finds the best trading
 * strategy, so those few unknowns are the whole dual. Newton's method on a smoothed induction takes them near their
 * optimum, and HiGHS finishes on the arcs that are still in doubt. Start at {@link dev.motquant.solver.lattice.LatticeSolver}.
 * On one asset, {@link dev.motquant.solver.lattice.CompactSolver} finds that dual and the model from a far smaller program.
 */
package dev.motquant.solver.lattice;
