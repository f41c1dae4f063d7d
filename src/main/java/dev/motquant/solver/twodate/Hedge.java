package dev.motquant.solver.twodate;

import java.util.List;

/**
 * A semi-static portfolio that ends below the payoff on every path for a lower bound, and above it for an upper one.
 *
 * @param payments {@code payments[t][i]} is paid when date t, from 0, ends on its atom i
 * @param holdings the units of the assets held over each step; empty for classic transport
 * @param driftCharge under a relaxed martingale, the most that the permitted drift can make the holdings gain or lose,
 *     signed so that the bound is the cost of the payments plus this; otherwise 0
 */
public record Hedge(double[][] payments, List<Holding> holdings, double driftCharge) {

    /**
     * The holding over one step.
     *
     * @param dates the dates, from 1, whose prices it depends on
     * @param positions a vector of units for each combination of atoms on those dates, in row-major order
     */
    public record Holding(int[] dates, double[][] positions) {}
}
