package dev.motquant.problem;

import dev.motquant.solver.twodate.Hedge;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Static payments, quantities of the constraints' claims and a trading strategy, which together end below the payoff on
 * every path for a lower bound, and above it for an upper one.
 *
 * <p>The strategy depends on a <em>state</em>. On the first date that is the atom, and {@link #next} carries it on.
 * Dates count from 0.
 */
public final class LatticeHedge {

    private final Lattice lattice;
    private final double[][] payments;
    private final double[] quantities;
    private final double[][] positions;
    private final double driftCharge;

    public LatticeHedge(
            Lattice lattice, double[][] payments, double[] quantities, double[][] positions, double driftCharge) {
        this.lattice = lattice;
        this.payments = payments;
        this.quantities = quantities;
        this.positions = positions;
        this.driftCharge = driftCharge;
    }

    /** What is paid when a date ends on each of its atoms. */
    public double[] payments(int date) {
        return lattice.problem.grid(date).paid(payments[date], 0);
    }

    /** The same, as a sum of one payment on the atoms of each fixed law. */
    public double[][] paymentsByLaw(int date) {
        return lattice.problem.grid(date).byLaw(payments[date]);
    }

    /** The units held of each constraint's claim. */
    public double[] quantities() {
        return quantities;
    }

    /** As in {@link Hedge#driftCharge}, summed over the steps. */
    public double driftCharge() {
        return driftCharge;
    }

    /** The number of steps over which assets are held, which is 0 for classic transport. */
    public int steps() {
        return lattice.problem.martingale().applies() ? lattice.dates() - 1 : 0;
    }

    /** About how many numbers it takes to write down. */
    public long size() {
        return IntStream.range(0, lattice.dates())
                .mapToLong(t ->
                        (long) lattice.nodes(t) * (t + 1 < lattice.dates() ? lattice.atoms(t) : 1) + lattice.atoms(t))
                .sum();
    }

    /** The units of each asset held from a date to the next, for each state. */
    public double[][] positions(int date) {
        return positions(date, IntStream.range(0, lattice.nodes(date + 1)).toArray());
    }

    /** The state on the next date, for each state on this one and each atom on the next. */
    public int[][] next(int date) {
        int[][] next = new int[lattice.nodes(date + 1)][lattice.atoms(date + 1)];
        for (int v = 0; v < next.length; v++) {
            for (int j = 0; j < next[v].length; j++) {
                next[v][j] = lattice.target(date + 1, v, j);
            }
        }
        return next;
    }

    /** The holding from a date to the next by the atoms that it depends on, unless that takes more than {@code most}. */
    public Optional<Hedge.Holding> listed(int date, int most) {
        int states = lattice.nodes(date + 1);
        if (states == lattice.atoms(date)) {
            return Optional.of(new Hedge.Holding(new int[] {date + 1}, positions(date)));
        }
        int[] histories = {0};
        for (int t = 0; t <= date; t++) {
            int layer = t;
            int n = lattice.atoms(t);
            int[] earlier = histories;
            if ((long) earlier.length * n > Math.max(most, states)) {
                return Optional.empty();
            }
            histories = new int[earlier.length * n];
            Arrays.setAll(histories, i -> lattice.target(layer, earlier[i / n], i % n));
        }
        return Optional.of(new Hedge.Holding(IntStream.rangeClosed(1, date + 1).toArray(), positions(date, histories)));
    }

    private double[][] positions(int date, int[] states) {
        int d = lattice.problem.grid(date).atoms().dimension();
        return Arrays.stream(states)
                .mapToObj(v -> Arrays.copyOfRange(positions[date + 1], v * d, (v + 1) * d))
                .toArray(double[][]::new);
    }
}
