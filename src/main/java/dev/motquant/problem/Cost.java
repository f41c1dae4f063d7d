package dev.motquant.problem;

/** The payoff cᵢⱼ on each pair of atoms. Several threads may call it at once. */
@FunctionalInterface
public interface Cost {

    /**
     * Writes the payoff from atom {@code i} of the first measure to every atom of the second into {@code row}, or
     * throws a refusal where it is not finite. The same row always gets the same values.
     */
    void fill(int i, double[] row);
}
