package dev.motquant.problem;

/** The arc of a {@link Lattice} that leaves a node through an atom of the date {@code layer}. */
public record Arc(int layer, int node, int atom) {

    public int target(Lattice lattice) {
        return lattice.target(layer, node, atom);
    }
}
