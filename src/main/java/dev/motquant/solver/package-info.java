/** Solvers. */
package dev.motquant.solver;
