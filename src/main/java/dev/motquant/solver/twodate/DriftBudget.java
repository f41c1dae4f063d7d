package dev.motquant.solver.twodate;

import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Martingale;
import java.util.Arrays;

/**
 * The drift that a relaxed martingale may spend. In the table's units a drift e on axis k uses |e| / ωₖ of the amount,
 * and the dual pays amount × max ωₖ|hᵢₖ| for it. An exact martingale has an amount of 0.
 *
 * @param binds whether any plan could exceed it; if not, the problem is classic transport
 */
record DriftBudget(int n, boolean binds, double amount, double[] omega) {

    static DriftBudget of(Martingale martingale, int n, double[] spread) {
        double widest = Arrays.stream(spread).max().orElseThrow();
        double[] omega = Arrays.stream(spread).map(length -> widest / length).toArray();
        double amount = martingale.tolerance() / widest;
        boolean binds = amount < 2.0 * spread.length; // No plan drifts by more than two spreads on an axis.
        return new DriftBudget(n, binds, binds ? amount : 0, omega);
    }

    /** ω for the entry of a dual at {@code index}, which is one of the hᵢₖ. */
    double rate(int index) {
        return omega[index / n - 1];
    }

    /** max ωₖ|hᵢₖ|. */
    double steepest(double[] dual) {
        double steepest = 0;
        for (int index = n; index < dual.length; index++) {
            steepest = Math.max(steepest, rate(index) * Math.abs(dual[index]));
        }
        return steepest;
    }

    /** What the dual's value loses to the budget. */
    double charge(double[] dual) {
        return amount == 0 ? 0 : amount * steepest(dual);
    }

    /**
     * Adds the budget's row to a program whose first rows match the entries of a dual, with a column for drift up and
     * one for drift down in each martingale row. Their costs are reduced by {@code origin}, and divided by {@code unit}.
     */
    void addTo(LinearProgram program, double massScale, double[] origin, double unit) {
        if (amount == 0) {
            return;
        }
        int row = program.addRows(new Batch().row(amount * massScale, amount * massScale));
        double steepest = steepest(origin);
        Batch columns = new Batch();
        columns.column(steepest / unit, 0, Double.POSITIVE_INFINITY).entry(row, 1); // The part left unspent.
        for (int index = n; index < origin.length; index++) {
            for (double entry : new double[] {rate(index), -rate(index)}) {
                columns.column((steepest - entry * origin[index]) / unit, 0, Double.POSITIVE_INFINITY)
                        .entry(index, entry)
                        .entry(row, 1);
            }
        }
        program.addColumns(columns);
    }
}
