package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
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
        List<ClaimMachine> claims = problem.machines(Monitor.NONE);
        boolean tree = claims.stream().anyMatch(PayoffMachine::keepsEveryHistory);
        long[] atoms = problem.laws().stream().mapToLong(FixedLaw::size).toArray();
        LatticeSize counted = of(atoms, tree, problem.assets(), claims.size());
        double[] histories = tree
                ? counted.histories
                : IntStream.range(0, atoms.length)
                        .mapToDouble(new Lattice(problem, claims, mostArcs, Monitor.NONE)::nodes)
                        .toArray();
        double[] payments =
                problem.laws().stream().mapToDouble(law -> law.prices.length).toArray();
        return new LatticeSize(histories, counted.atoms, payments, problem.assets(), claims.size(), tree);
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
