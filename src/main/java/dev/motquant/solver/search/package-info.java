/** What the solvers share: their interface, column generation in a trust region, and the best pair seen so far. */
package dev.motquant.solver.search;
