package dev.motquant.coupling;

/** How independent noise acts on a price. */
public enum Shock {
    /** Convolution: Y = X + Z. */
    ADDED,
    /** Scaling: Y = X·Z. */
    MULTIPLIED;

    public double apply(double x, double z) {
        return this == ADDED ? x + z : x * z;
    }

    /** The noise that takes x to y. */
    double between(double x, double y) {
        return this == ADDED ? y - x : y / x;
    }

    /** The mean of the noise in a martingale. */
    public double neutral() {
        return this == ADDED ? 0 : 1;
    }

    Branch branch(double probability, double z) {
        return this == ADDED ? Branch.affine(probability, 1, z) : Branch.affine(probability, z, 0);
    }
}
