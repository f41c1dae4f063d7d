package dev.motquant.measure;

/**
 * A joint law of the prices on several dates, as the paths that carry mass.
 *
 * @param atoms {@code atoms[t][p]} is the index of the atom that path p visits on date t
 * @param mass the probability of each path
 */
public record Plan(int[][] atoms, double[] mass) {

    public int dates() {
        return atoms.length;
    }

    /** The number of paths. */
    public int size() {
        return mass.length;
    }
}
