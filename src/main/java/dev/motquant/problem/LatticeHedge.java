package dev.motquant.problem;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * A hedge on fixed laws: a static payment on each date, some of each claim of known price, and trading in the assets.
 *
 * @param lattice its nodes are the states that the trading depends on
 * @param payments {@code payments[t][i]} is held of instrument i of the {@link FixedLaw} of date t
 * @param quantities the units held of each claim of known price
 * @param positions {@code positions[t][node × assets + asset]} is held on the way from a node to date t; empty on the
 *     way to the first date, and where no martingale condition applies
 */
public record LatticeHedge(Lattice lattice, double[][] payments, double[] quantities, double[][] positions)
        implements Hedge {

    /** This hedge with every amount multiplied. A side's sign turns its hedge into one for a minimum, and back. */
    public LatticeHedge times(double factor) {
        return new LatticeHedge(
                lattice, times(factor, payments), Vectors.times(factor, quantities), times(factor, positions));
    }

    private static double[][] times(double factor, double[][] rows) {
        return Arrays.stream(rows).map(row -> Vectors.times(factor, row)).toArray(double[][]::new);
    }

    /** The most that the drift which a relaxed martingale allows can make the trading gain or lose. */
    public double driftAllowance() {
        Martingale martingale = lattice.problem.martingale();
        return martingale.relaxed()
                ? Arrays.stream(positions)
                        .mapToDouble(held -> martingale.tolerance() * Vectors.largest(held))
                        .sum()
                : 0;
    }
}
