package dev.motquant.coupling;

/** How independent noise acts on a price. */
public enum NoiseKind {
    /** Convolution: Y = X + Z. */
    ADDITIVE,
    /** Scaling: Y = X·Z. */
    MULTIPLICATIVE;

    public double apply(double x, double z) {
        return this == ADDITIVE ? x + z : x * z;
    }

    /** The noise that takes x to y. */
    double between(double x, double y) {
        return this == ADDITIVE ? y - x : y / x;
    }

    /** The mean of the noise in a martingale. */
    public double neutral() {
        return this == ADDITIVE ? 0 : 1;
    }

    public String couplingName() {
        return this == ADDITIVE ? "convolution" : "scaling";
    }

    Branch branch(double probability, double z) {
        return this == ADDITIVE ? Branch.affine(probability, 1, z) : Branch.affine(probability, z, 0);
    }
}
