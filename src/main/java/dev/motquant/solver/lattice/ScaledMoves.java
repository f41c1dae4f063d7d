package dev.motquant.solver.lattice;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.BoundsProblem;
import java.util.Arrays;

/** The moves Δ = y − x from one date's atoms to the next date's, with each axis in units of its spread. */
final class ScaledMoves {

    /** A shorter move is rounding, and counts as none. Left as it is, it could put x outside the hull of the next atoms. */
    static final double STILL = 1e-10;

    /** The number of martingale conditions at each node: 0 on the way to the first date, and for classic transport. */
    final int d;

    final int n;
    final double[] spread;

    /** What a unit of drift on each axis uses of the budget. */
    final double[] toll;

    /** The drift allowed, in units of the widest spread; 0 for an exact martingale. */
    final double budget;

    /** {@code x[axis][atom]} on the earlier date, measured from the later date's mean. */
    final double[][] x;

    final double[][] y;

    ScaledMoves(BoundsProblem problem, int date) {

        DiscreteMeasure to = problem.law(date).atoms();
        DiscreteMeasure from = date == 0 ? to : problem.carriedTo(date);
        n = to.size();
        d = date > 0 && problem.martingale().applies() ? to.dimension() : 0;
        spread = d == 0 ? new double[0] : problem.spreads(date);
        double widest = Arrays.stream(spread).max().orElse(1);
        toll = Arrays.stream(spread).map(length -> length / widest).toArray();
        // No plan drifts by more than two spreads on an axis, so a larger budget would only upset the scaling.
        budget = Math.min(problem.martingale().tolerance() / widest, 4.0 * d);
        double[] means = to.means();
        x = normalised(from, means);
        y = normalised(to, means);
    }

    double move(int axis, int from, int to) {
        double move = y[axis][to] - x[axis][from];
        return Math.abs(move) < STILL ? 0 : move;
    }

    /** Writes {@code moves[axis][to]} for every atom of the later date. */
    void moves(int from, double[][] moves) {
        for (int k = 0; k < d; k++) {
            for (int j = 0; j < n; j++) {
                moves[k][j] = move(k, from, j);
            }
        }
    }

    private double[][] normalised(DiscreteMeasure measure, double[] means) {
        double[][] axes = new double[d][];
        Arrays.setAll(
                axes,
                k -> Arrays.stream(measure.axes()[k])
                        .map(price -> (price - means[k]) / spread[k])
                        .toArray());
        return axes;
    }
}
