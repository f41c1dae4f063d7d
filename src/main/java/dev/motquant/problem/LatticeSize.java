package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The size of a problem's lattice, by date.
 *
 * @param histories the histories before each date that the claims tell apart
 * @param memories the memories before each date, where the lattice {@linkplain Lattice#favoursWalks favours walks};
 *     otherwise empty
 * @param payments the static payments of each date
 * @param claims the payoff and those of known price
 * @param tree whether some claim keeps every history apart
 */
public record LatticeSize(
        double[] histories,
        double[] memories,
        double[] atoms,
        double[] payments,
        int assets,
        int claims,
        boolean tree) {

    /** The size itself, or a part of it with more than {@code mostArcs} arcs. */
    public static LatticeSize of(BoundsProblem problem, long mostArcs) {
        List<ClaimMachine> claims = problem.machines(Monitor.NONE);
        boolean tree = claims.stream().anyMatch(PayoffMachine::keepsEveryHistory);
        long[] atoms = problem.laws().stream().mapToLong(FixedLaw::size).toArray();
        LatticeSize counted = of(atoms, tree, problem.assets(), claims.size());
        double[] payments =
                problem.laws().stream().mapToDouble(law -> law.prices.length).toArray();
        if (tree) {
            return new LatticeSize(
                    counted.histories, new double[0], counted.atoms, payments, problem.assets(), claims.size(), true);
        }
        Lattice lattice = new Lattice(problem, claims, mostArcs, Monitor.NONE);
        return new LatticeSize(
                IntStream.range(0, atoms.length).mapToDouble(lattice::nodes).toArray(),
                IntStream.range(0, lattice.favoursWalks() ? atoms.length : 0)
                        .mapToDouble(lattice::memories)
                        .toArray(),
                counted.atoms,
                payments,
                problem.assets(),
                claims.size(),
                false);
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
        return new LatticeSize(histories, new double[0], counts, counts, assets, claims, wholePast);
    }

    /** The pairs of a history and an atom of the next date, or the largest long if there are more. */
    public long arcs() {
        return (long) Vectors.dot(histories, atoms);
    }

    public boolean favoursWalks() {
        return memories.length > 0;
    }

    /** The sum over the pairs of a memory and an atom of the next date, of a function of that date's memories. */
    public double overExits(DoubleUnaryOperator each) {
        return IntStream.range(0, memories.length)
                .mapToDouble(t -> memories[t] * atoms[t] * each.applyAsDouble(memories[t]))
                .sum();
    }

    public long allPayments() {
        return (long) Arrays.stream(payments).sum();
    }

    public double nodes() {
        return Arrays.stream(histories).sum();
    }
}
