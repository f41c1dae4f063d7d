/** The nearest ordered law to a discrete measure in several dimensions. */
package dev.motquant.solver.repair;
