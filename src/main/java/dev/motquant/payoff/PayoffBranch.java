package dev.motquant.payoff;

import java.util.List;

/**
 * One side of the kinks and jumps in a box: the payoff's formula there, continued over the whole box.
 *
 * @param guards functions that are all at least 0 where the payoff takes this branch
 */
public record PayoffBranch(Expansion payoff, List<Expansion> guards) {

    /** What Taylor's formula needs of a function: its enclosures over the box, and at the centre. */
    public record Expansion(Enclosure box, Enclosure centre) {}
}
