package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.SparseCholesky;
import dev.motquant.numerics.SparseColumns;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.search.StandardForm;

/**
 * The normal equations of a sparse program. A walk's rows are a fourth difference, whose factor loses many digits, so
 * conjugate gradients finish each solve.
 */
final class RefinedEquations implements StandardForm.Equations {

    private static final int MOST_STEPS = 6;

    /** Once it persists, a solve takes up to so many steps, and goes on through so many that gain little. */
    private static final int PERSISTENT_STEPS = 30;

    private static final int PATIENCE = 8;

    /** What a solve leaves is mass that the plan misplaces. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final double OF_RIGHT_SIDE = 1e-8;

    private final SparseColumns matrix;
    private final SparseCholesky factor;
    private final double[] columns;
    private double[] weights = {};
    private boolean persistent;

    RefinedEquations(SparseColumns matrix, Monitor monitor) {
        this.matrix = matrix;
        factor = new SparseCholesky(matrix, monitor);
        columns = new double[matrix.columns()];
    }

    /** Makes the solves from now on try much harder, for the digits that close or uneven knots take from the factor. */
    void persist() {
        persistent = true;
    }

    @Override
    public void factorise(double[] weights, Monitor monitor) {
        this.weights = weights;
        factor.factorise(weights, monitor);
    }

    @Override
    public void solve(double[] rows) {
        double enough = Math.max(NEGLIGIBLE, OF_RIGHT_SIDE * Vectors.norm(rows));
        double[] residual = rows.clone();
        double[] solution = new double[rows.length];
        double[] direction = new double[rows.length];
        double[] image = new double[rows.length];
        double least = Double.POSITIVE_INFINITY;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < (persistent ? PERSISTENT_STEPS : MOST_STEPS) && least > enough; step++) {

            double[] guess = residual.clone();
            factor.solve(guess);
            double now = Vectors.dot(guess, residual);
            Vectors.add(guess, now / before, direction);
            direction = guess;
            before = now;
            matrix.transposedTimes(direction, columns);
            for (int column = 0; column < columns.length; column++) {
                columns[column] *= weights[column];
            }
            matrix.times(columns, image);
            double length = now > 0 ? now / Vectors.dot(direction, image) : 0;
            Vectors.add(solution, length, direction);
            Vectors.add(residual, -length, image);
            double left = Vectors.norm(residual);
            if (left < least) {
                System.arraycopy(solution, 0, rows, 0, rows.length);
            }
            idle = left < least / 2 ? 0 : idle + 1;
            if (idle > (persistent ? PATIENCE : 0) || Double.isNaN(left)) {
                return;
            }
            least = Math.min(least, left);
        }
    }
}
