package dev.motquant.solver.walk;

/**
 * How closely a {@link QuotedMesh} follows its problem.
 *
 * @param prices about how many of each expiry's strikes are prices of the model
 * @param share the part of the room under each ask that leaving out the others may use up
 * @param memories about how many nodes a remembered number has
 */
record Fineness(int prices, double share, int memories) {

    /** Every strike. With no numbers in the memory and piecewise linear payments, nothing is lost. */
    static final Fineness EXACT = new Fineness(Integer.MAX_VALUE, 0, 0);
}
