package dev.motquant.problem;

/**
 * A portfolio that ends below the payoff on every path for a lower bound, and above it for an upper one. It has the
 * signs and units in which a response gives it.
 */
public sealed interface Hedge permits LatticeHedge, ListedHedge, MemoryHedge {}
