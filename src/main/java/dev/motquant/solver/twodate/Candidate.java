package dev.motquant.solver.twodate;

import dev.motquant.measure.Plan;
import dev.motquant.problem.Effort;

/**
 * What a solver hands to the certificate, in the problem's own atoms and units, for the minimum of the signed cost.
 *
 * @param phi φᵢ; ignored on atoms of no mass
 * @param positions hᵢ, one vector for each atom of the first measure; empty vectors for classic transport
 */
public record Candidate(Plan plan, double[] phi, double[][] positions, Effort effort) {}
