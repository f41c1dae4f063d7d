package dev.motquant.solver.twodate;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * What a DampedNewton system adds to the Hessian. The quadratic model of an exponential holds for a few units only. Damping
 * each row by its own error keeps its step to about 1/caution whatever its mass, and fades as the row converges.
 *
 * <p>Between close laws a row is tied to its neighbours, and hardly to where it was. Only differences between rows move
 * mass, so the whole dual may then bend by thousands of units in one step. Elsewhere the system is dense, and ties would
 * cost conjugate gradients their quick convergence.
 *
 * @param ties made-up atoms, each shared evenly by two neighbouring rows
 */
record Damping(double[] diagonal, SharedAtoms ties) {

    /** What ties weigh, and what is left on the diagonal beside them, as multiples of a row's own damping. */
    private static final double TIE = 20;

    private static final double ANCHOR = 1e-6;

    /** The share of a row's mass that always stays on the diagonal, above the rounding of the Hessian. */
    private static final double LEAST = 1e-12;

    static Damping of(CostTable table, SmoothedDual point, double caution) {
        double[] gradient = point.gradient();
        double[] own = new double[gradient.length];
        for (int index = 0; index < gradient.length; index++) {
            own[index % table.n] += Math.abs(gradient[index]);
        }
        for (int i = 0; i < table.n; i++) {
            own[i] = caution * (own[i] + 0.1 * table.a[i] + Sweep.LEAST_MASS) + LEAST * table.a[i];
        }
        Arrays.setAll(own, index -> own[index % table.n]);
        return table.closeLaws
                ? new Damping(Vectors.times(ANCHOR, own), ties(table.x[0], own))
                : new Damping(own, new SharedAtoms(table.d));
    }

    /** One atom on either side of a pair ties both the height and the slope of what the two rows pay. */
    private static SharedAtoms ties(double[] x, double[] own) {
        SharedAtoms ties = new SharedAtoms(1);
        for (int i = 0; i + 1 < x.length; i++) {
            for (int offset = -1; offset <= 1; offset += 2) {
                ties.open(2);
                int first = ties.entries();
                ties.row[first] = i;
                ties.row[first + 1] = i + 1;
                Arrays.fill(ties.share, first, first + 2, 0.5);
                ties.y[0][ties.size] = (x[i] + x[i + 1]) / 2 + offset;
                ties.close(1, TIE * Math.min(own[i], own[i + 1]), first + 2);
            }
        }
        return ties;
    }
}
