package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The size of a problem's lattice, by date.
 *
 * @param histories the histories before each date that the claims tell apart
 * @param payments the static payments of each date
 * @param claims the payoff and the constraints
 */
public record LatticeSize(double[] histories, double[] atoms, double[] payments, int assets, int claims) {

    /** The size itself, or a part of it with more than {@code mostArcs} arcs. */
    public static LatticeSize of(BoundsProblem problem, long mostArcs) {
        Lattice lattice = new Lattice(problem, mostArcs, Monitor.NONE);
        return new LatticeSize(
                IntStream.range(0, problem.dates()).mapToDouble(lattice::nodes).toArray(),
                problem.grids().stream().mapToDouble(FixedLaw::size).toArray(),
                problem.grids().stream().mapToDouble(grid -> grid.prices.length).toArray(),
                problem.grid(0).atoms().dimension(),
                problem.claims().size());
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
        return new LatticeSize(histories, counts, counts, assets, claims);
    }

    /** The pairs of a history and an atom of the next date, or the largest long if there are more. */
    public long arcs() {
        return (long) Matrices.dot(histories, atoms);
    }

    public long allPayments() {
        return (long) Arrays.stream(payments).sum();
    }

    /** An estimate from above of the peak memory of a solve on the lattice, on the heap and inside HiGHS together. */
    public long bytes(int sides, boolean newton) {
        double conditions = (double) allPayments() + claims;
        double shared = (4.0 + 8 * claims) * arcs() + (100.0 + 16 * claims) * nodes();
        double grids = (120.0 + 70 * assets) * Arrays.stream(atoms).sum();
        double expectations = 0;
        double ahead = conditions;
        for (int t = 0; t < atoms.length; ahead -= payments[t++]) {
            expectations += histories[t] * (24 + 8 * ahead);
        }
        double hessian = newton ? expectations + 12 * conditions * conditions : 0;
        double own = grids + (100.0 + 60 * assets) * nodes() + hessian;
        return (long) (shared + sides * own + (double) nativeBytes(sides, newton));
    }

    /** The part of {@link #bytes} that lies inside HiGHS. */
    public long nativeBytes(int sides, boolean newton) {
        double conditions = (double) allPayments() + claims;
        return (long) (sides * (1 + assets) * (newton ? 36e3 * conditions + 600 * nodes() : 5e3 * conditions));
    }

    private double nodes() {
        return Arrays.stream(histories).sum();
    }
}
