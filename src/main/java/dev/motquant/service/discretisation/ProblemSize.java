package dev.motquant.service.discretisation;

import java.util.Arrays;
import java.util.List;

/**
 * The size of a discrete problem, estimated from above before it is built.
 *
 * @param atoms the atoms of each date; for {@code margins}, their product over the assets
 * @param margins whether only each asset's own law is fixed
 */
public record ProblemSize(int assets, long[] atoms, boolean margins) {

    /** The size of a problem that is built. */
    public static ProblemSize of(Discretisation problem) {
        List<Discretisation> parts = problem.parts();
        long[] atoms = new long[problem.laws().size()];
        Arrays.setAll(atoms, t -> (long) parts.stream()
                .mapToDouble(part -> part.measures().get(t).size())
                .reduce(1, (a, b) -> a * b));
        return new ProblemSize(problem.laws().get(0).dimension(), atoms, parts.size() > 1);
    }

    public int dates() {
        return atoms.length;
    }

    /** The number of paths through the atoms, or the largest long if there are more. */
    public long paths() {
        return (long) Arrays.stream(atoms).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
