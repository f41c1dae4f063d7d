/** The whole linear program of a lattice, with its rows, and the two solvers that hand all of it to HiGHS. */
package dev.motquant.solver.lp;
