package dev.motquant.pricing;

import java.util.Arrays;

/**
 * The size of a discrete problem, estimated from above before it is built.
 *
 * @param atoms the atoms of each date; for {@code margins}, their product over the assets
 * @param margins whether only each asset's own law is fixed
 */
public record ProblemSize(int assets, long[] atoms, boolean margins) {

    public int dates() {
        return atoms.length;
    }

    /** The number of paths through the atoms, or the largest long if there are more. */
    public long paths() {
        return (long) Arrays.stream(atoms).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
