/**
 * The search for the paper's problem: joint laws on two dates. It never builds the whole linear program. Start at
 * {@link dev.motquant.solver.twodate.TwoDateSolver}.
 */
package dev.motquant.solver.twodate;
