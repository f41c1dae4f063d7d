package dev.motquant.solver.walk;

/** What the claims pay on the arcs of a lattice, each in a unit of about its size. Claim 0 is the cost to minimise. */
@FunctionalInterface
public interface ArcAmounts {

    double paid(int claim, int layer, int node, int atom);
}
