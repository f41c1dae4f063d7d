package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The DampedNewton system of the smoothed dual, in units of ε: H = Σⱼ bⱼ Cov(vᵢⱼ) + damping, where the covariance is over i
 * with the shares qᵢⱼ, and vᵢⱼ puts (1, yⱼ − xᵢ) in row i's place.
 *
 * <p>While atoms are shared widely, H is dense but well conditioned, and a few conjugate gradient steps solve it. As ε
 * falls it turns sparse and ill conditioned, and a Cholesky factor is the cheaper way.
 */
final class NewtonSystem {

    /** Conjugate gradients are not tried where a factorisation costs fewer of their steps than this. */
    private static final int FEWEST_STEPS = 15;

    private static final int MOST_STEPS = 400;

    /** Conjugate gradients stop at this share of the squared residual. A Newton step needs no more. */
    private static final double FORCING = 1e-3;

    private final CostTable table;
    private final SmoothedDual point;
    private final SharedAtoms shares;
    private final double[] diagonal;
    private final Monitor monitor;
    private final double[] scratch;
    private final SparseFactor factor;
    private int affordableSteps;
    private double @Nullable [] jacobi;

    /** @param stiff whether conjugate gradients have already failed on a system like this one */
    NewtonSystem(CostTable table, SmoothedDual point, Damping damping, boolean stiff, Monitor monitor) {
        this.table = table;
        this.point = point;
        this.monitor = monitor;
        shares = damping.ties().size == 0 ? point.shares() : SharedAtoms.join(List.of(damping.ties(), point.shares()));
        diagonal = Vectors.plus(
                damping.diagonal(), table.budget.amount(), point.budget().square());
        scratch = new double[table.n];
        factor = new SparseFactor(table, shares, diagonal, monitor);
        double stepWork = 3.0 * (1 + table.d) * (shares.entries() + table.n);
        affordableSteps = (int) Math.min(MOST_STEPS, factor.work() / stepWork / (stiff ? 4 : 1));
    }

    /** Whether the solves so far needed the factor. */
    boolean factorised() {
        return factor.factorised();
    }

    double[] solve(double[] right) {
        if (affordableSteps >= FEWEST_STEPS) {
            double[] solution = new double[right.length];
            if (conjugateGradients(right, solution, this::divideByDiagonal, affordableSteps) || !factor.fits()) {
                return solution;
            }
            affordableSteps = 0;
        }
        if (table.budget.amount() == 0) {
            return factor.solve(right);
        }
        double[] solution = new double[right.length];
        conjugateGradients(right, solution, factor::solve, 3); // The factor lacks only one term, of rank one.
        return solution;
    }

    /** How the maximiser moves as ε falls: the dual that best replicates −log qᵢⱼ, so that the shares stay put. */
    double[] tangent() {
        double[] right = Vectors.times(table.budget.amount(), point.budget().tilt());
        for (int c = 0; c < shares.size; c++) {
            int first = shares.start[c];
            for (int e = first; e < shares.start[c + 1]; e++) {
                scratch[e - first] = -Math.log(shares.share[e]);
            }
            addCovariance(c, right);
        }
        return solve(right);
    }

    private boolean conjugateGradients(
            double[] right, double[] solution, UnaryOperator<double[]> preconditioner, int steps) {
        double[] residual = right.clone();
        double[] direction = preconditioner.apply(residual);
        double size = Vectors.dot(residual, direction);
        double goal = FORCING * size;
        for (int step = 0; step < steps && size > goal; step++) {
            monitor.checkpoint();
            double[] image = times(direction);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0)) {
                return false;
            }
            Vectors.add(solution, size / curvature, direction, solution.length);
            Vectors.add(residual, -size / curvature, image, solution.length);
            double[] preconditioned = preconditioner.apply(residual);
            double next = Vectors.dot(residual, preconditioned);
            direction = Vectors.plus(preconditioned, next / size, direction);
            size = next;
        }
        return size <= goal;
    }

    private double[] times(double[] v) {
        double[] mean = point.budget().mean();
        double[] image = Vectors.times(-table.budget.amount() * Vectors.dot(mean, v), mean);
        for (int index = 0; index < v.length; index++) {
            image[index] += diagonal[index] * v[index];
        }
        int[] row = shares.row;
        for (int c = 0; c < shares.size; c++) {
            int first = shares.start[c];
            int count = shares.start[c + 1] - first;
            for (int e = 0; e < count; e++) {
                scratch[e] = v[row[first + e]];
            }
            for (int k = 0, h = table.n; k < table.d; k++, h += table.n) {
                double[] x = table.x[k];
                double y = shares.y[k][c];
                for (int e = 0; e < count; e++) {
                    int i = row[first + e];
                    scratch[e] += v[h + i] * (y - x[i]);
                }
            }
            addCovariance(c, image);
        }
        return image;
    }

    /** Adds the c-th atom's mass times the covariance of v with the values in the scratch array. */
    private void addCovariance(int c, double[] sum) {
        int[] row = shares.row;
        int first = shares.start[c];
        int count = shares.start[c + 1] - first;
        double mean = Vectors.dot(scratch, 0, shares.share, first, count);
        double mass = shares.mass[c];
        for (int e = 0; e < count; e++) {
            scratch[e] = mass * shares.share[first + e] * (scratch[e] - mean);
            sum[row[first + e]] += scratch[e];
        }
        for (int k = 0, h = table.n; k < table.d; k++, h += table.n) {
            double[] x = table.x[k];
            double y = shares.y[k][c];
            for (int e = 0; e < count; e++) {
                int i = row[first + e];
                sum[h + i] += scratch[e] * (y - x[i]);
            }
        }
    }

    private double[] divideByDiagonal(double[] v) {
        double[] divisor = jacobi == null ? diagonalOfH() : jacobi;
        jacobi = divisor;
        double[] quotient = new double[v.length];
        Arrays.setAll(quotient, index -> v[index] / divisor[index]);
        return quotient;
    }

    private double[] diagonalOfH() {
        double[] sum = diagonal.clone();
        for (int c = 0; c < shares.size; c++) {
            for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                int i = shares.row[e];
                double variance = shares.mass[c] * shares.share[e] * (1 - shares.share[e]);
                sum[i] += variance;
                for (int k = 0; k < table.d; k++) {
                    double move = shares.y[k][c] - table.x[k][i];
                    sum[(1 + k) * table.n + i] += variance * move * move;
                }
            }
        }
        return sum;
    }
}
