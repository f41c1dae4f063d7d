package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.PanelCholesky;
import dev.motquant.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The system (A D Aᵀ + R) z = r − A v of one interior point step. A is the matrix of a {@link WorkingSet}, D has a
 * weight for each entry, and R is a small diagonal that keeps z finite.
 *
 * <p>The unknowns of one date alone form tiny blocks, so a subclass eliminates the date that has more. What is left is
 * well conditioned early on the path, where a few conjugate gradient steps solve it. Once they cost more than a Cholesky
 * factor would, it is factorised.
 */
abstract sealed class NormalEquations permits RowElimination, AtomElimination {
    /** The share of a diagonal entry that the elimination is taken to leave, above its rounding. */
    static final double LEAST_DIAGONAL = 1e-12;

    private static final double WIDEST_RIDGE = 1e-11;
    /** Conjugate gradients are not tried where a factor costs fewer of their steps than this. */
    private static final int FEWEST_STEPS = 8;
    /** They stop at this share of the squared residual. */
    private static final double FORCING = 1e-2;

    final WorkingSet set;
    final Monitor monitor;
    final int n;
    /** The unknowns of one row: φᵢ, and the axes of hᵢ. */
    final int block;

    private final int size;
    private final double[] diagonal;
    private @Nullable PanelCholesky factor;
    private int affordableSteps;
    private double allowedMiss;
    /** It hides the directions in which the system is nearly singular, so it is raised only when rounding demands. */
    private double ridge = 1e-15;

    /** @param size the unknowns that are left */
    NormalEquations(WorkingSet set, int size, Monitor monitor) {
        this.set = set;
        this.size = size;
        this.monitor = monitor;
        n = set.table.n;
        block = set.terms.length;
        diagonal = new double[size];
    }

    static NormalEquations of(WorkingSet set, Monitor monitor) {
        return set.byRow ? new RowElimination(set, monitor) : new AtomElimination(set, monitor);
    }

    /**
     * Sets D and R, which must then stay as they are.
     *
     * @param miss the total by which a solution may miss the equations
     */
    final void weigh(double[] weights, double[] damping, double miss) {
        eliminate(weights, damping);
        allowedMiss = miss;
        affordableSteps = affordableSteps();
        if (factor == null && affordableSteps >= FEWEST_STEPS) {
            diagonal(diagonal);
        } else {
            factorise();
        }
    }

    /**
     * Replaces r by z.
     *
     * @param masses v
     * @param slacks gets −Aᵀz, by which z changes the slacks
     */
    abstract void solve(double[] right, double[] masses, double[] slacks);

    abstract void eliminate(double[] weights, double[] damping);

    /** Writes the diagonal of the system that is left. */
    abstract void diagonal(double[] entries);

    /** Writes that system times v. */
    abstract void multiply(double[] v, double[] product);

    /** Writes that system into a matrix of zeros. */
    abstract void assemble(PanelCholesky matrix);

    /** Solves that system in place. */
    final void solveReduced(double[] right) {
        if (factor != null) {
            factor.solve(right);
        } else if (!conjugateGradients(right)) {
            factorise().solve(right);
        }
    }

    /** The steps for each of about three solves that cost as much as one factor. Its dense loops run seven times as fast. */
    private int affordableSteps() {
        double terms = (double) block * set.size;
        double assembly = terms * terms / (set.start.length - 1) / (set.byRow ? block : 1) / 4;
        return (int) ((Math.pow(size, 3) / 6 / 7 + assembly) / terms / 3);
    }

    private PanelCholesky factorise() {
        PanelCholesky matrix = factor == null ? new PanelCholesky(size) : factor;
        factor = matrix;
        for (; ; ridge *= 10) {
            matrix.clear();
            assemble(matrix);
            if (matrix.factorise(ridge, monitor) || ridge > WIDEST_RIDGE) {
                return matrix;
            }
        }
    }

    /** Leaves the right side as it is if they do not converge in time. */
    private boolean conjugateGradients(double[] right) {
        double[] solution = new double[size];
        double[] residual = right.clone();
        double[] direction = new double[size];
        double[] product = new double[size];
        double first = 0;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= affordableSteps; step++) {
            monitor.checkpoint();
            for (int u = 0; u < size; u++) {
                product[u] = residual[u] / diagonal[u];
            }
            double error = Vectors.dot(residual, product);
            first = step == 0 ? error : first;
            if (error <= FORCING * first && Vectors.norm(residual) <= allowedMiss) {
                System.arraycopy(solution, 0, right, 0, size);

                return true;
            }
            double carried = error / before;
            for (int u = 0; u < size; u++) {
                direction[u] = product[u] + carried * direction[u];
            }
            multiply(direction, product);
            double length = error / Vectors.dot(direction, product);
            if (!(length > 0)) {
                return false;
            }
            Vectors.add(solution, length, direction);
            Vectors.add(residual, -length, product);
            before = error;
        }
        return false;
    }
}
