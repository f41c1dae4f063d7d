package dev.motquant.transport.paths;

/** The arc of a {@link Lattice} that leaves a node through an atom of the date {@code layer}. */
record Arc(int layer, int node, int atom) {

    int target(Lattice lattice) {
        return lattice.target(layer, node, atom);
    }
}
