package dev.motquant.solver.lattice;

import dev.motquant.problem.Effort;

/**
 * What a solver hands to the certificate, in the problem's own units, for the minimum of the signed payoff.
 *
 * @param payments each date's static payments, up to a constant; ignored where they have no probability
 * @param quantities the units of each constraint's claim
 * @param positions {@code positions[layer][node × assets + asset]}; empty where no martingale condition applies
 */
public record PathCandidate(Flow flow, double[][] payments, double[] quantities, double[][] positions, Effort effort) {

    /** This candidate, counting the work that led up to it. */
    public PathCandidate after(Effort earlier) {
        return new PathCandidate(flow, payments, quantities, positions, earlier.plus(effort));
    }
}
