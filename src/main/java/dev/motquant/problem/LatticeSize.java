package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The size of a problem's lattice, by date.
 *
 * @param histories the histories before each date that the claims tell apart
 * @param payments the static payments of each date
 * @param claims the payoff and those of known price
 * @param tree whether some claim keeps every history apart
 */
public record LatticeSize(double[] histories, double[] atoms, double[] payments, int assets, int claims, boolean tree) {

    /** The size itself, or a part of it with more than {@code mostArcs} arcs. */
    public static LatticeSize of(BoundsProblem problem, long mostArcs) {
        Lattice lattice = new Lattice(problem, mostArcs, Monitor.NONE);
        return new LatticeSize(
                IntStream.range(0, problem.dates()).mapToDouble(lattice::nodes).toArray(),
                problem.laws().stream().mapToDouble(FixedLaw::size).toArray(),
                problem.laws().stream().mapToDouble(grid -> grid.prices.length).toArray(),
                problem.assets(),
                lattice.claims(),
                lattice.keepsEveryHistory());
    }

    /**
     * The size when each date has one joint law.
     *
     * @param wholePast whether the claims remember it, or else only the latest atom
     */
    public static LatticeSize of(long[] atoms, boolean wholePast, int assets, int claims) {
        double[] counts = Arrays.stream(atoms).asDoubleStream().toArray();
        double[] histories = new double[atoms.length];
        Arrays.setAll(histories, t -> t == 0 ? 1 : counts[t - 1] * (wholePast ? histories[t - 1] : 1));
        return new LatticeSize(histories, counts, counts, assets, claims, wholePast);
    }

    /** The pairs of a history and an atom of the next date, or the largest long if there are more. */
    public long arcs() {
        return (long) Vectors.dot(histories, atoms);
    }

    public long allPayments() {
        return (long) Arrays.stream(payments).sum();
    }

    public double nodes() {
        return Arrays.stream(histories).sum();
    }
}
