/**
 * From a problem to certified bounds. {@link dev.motquant.solver.BoundsSolver} is the one way in: it picks the solvers
 * of the packages below, has the certificate check what they propose, and explains a problem that has no model.
 */
package dev.motquant.solver;
