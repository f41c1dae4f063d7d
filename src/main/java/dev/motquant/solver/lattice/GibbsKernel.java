package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Cholesky;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * The smoothed {@link NodeEnvelope}: the greatest −ε log Σⱼ rⱼ exp(−(wⱼ − h·Δⱼ)/ε) − penalty(h) over positions h, where r
 * is the atoms' law. Its kernel qⱼ is proportional to the terms of that sum.
 *
 * <p>Under an exact martingale the penalty is a faint ρ|h|²/2, which keeps h finite on the edge of the moves' hull.
 * Under a relaxed one it is ε Σ e±, where e± = budget × exp((±h − cap)/ε) is the drift spent either way on an axis.
 */
final class GibbsKernel {

    /** A term this far below the largest, in the exponent, counts as 0. */
    private static final double CUT = -30;

    private static final int MOST_STEPS = 60;

    /** ρ in units of ε. It is too faint to move a position that the kernel determines. */
    private static final double PENALTY = 1e-5;

    /** Lighter atoms count as this heavy in the reference law, which keeps their payments moderate. */
    private static final double LEAST_WEIGHT = 1e-30;

    /** A Newton step that promises less than this, in ε, is not taken. */
    private static final double CONVERGED = 1e-10;

    /** A short step that promises less than this is taken on trust. */
    private static final double QUADRATIC = 1e-5;

    /** The kernel's atoms, in the first {@link #count} places, with their probabilities in {@link #q}. */
    final int[] atoms;

    final double[] q;
    int count;

    final double[][] moves;

    /** The kernel's mean move. */
    final double[] mean;

    /** The curvature in h/ε, upper triangle: the covariance of the moves, plus the penalty's. */
    final double[][] curvature;

    /** e₊ + e₋ on each axis. */
    final double[] spent;

    /** e₊ − e₋ on each axis. */
    final double[] net;

    private final ScaledMoves step;
    private final int d;
    private final double epsilon;
    private final double rho;
    private final double[] caps;
    private final double[] logWeights;
    private final double[] base;
    private final double[] exponents;
    private final double[] h;
    private final double[] gradient;
    private final double[] direction;
    private final Cholesky factor;
    private int from = -1;

    GibbsKernel(ScaledProblem program, int layer, double[] dual, double epsilon) {
        this.epsilon = epsilon;
        step = program.steps[layer];
        d = step.d;
        rho = PENALTY * epsilon;
        caps = new double[d];
        Arrays.setAll(caps, k -> step.budget > 0 ? program.cap(dual, layer, k) : 0);
        logWeights = Arrays.stream(program.law(layer).atoms().weights())
                .map(weight -> Math.log(Math.max(weight, LEAST_WEIGHT)))
                .toArray();
        atoms = new int[step.n];
        q = new double[step.n];
        base = new double[step.n];
        exponents = new double[step.n];
        moves = new double[d][step.n];
        mean = new double[d];
        spent = new double[d];
        net = new double[d];
        h = new double[d];
        gradient = new double[d];
        direction = new double[d];
        curvature = new double[d][d];
        factor = new Cholesky(d);
    }

    /** Sets the kernel of a node at the position that {@code holdings} has for it, and returns the value there. */
    double at(double[] w, int atom, double[] holdings, int node) {
        if (atom != from) {
            step.moves(atom, moves);
            from = atom;
        }
        double inverse = 1 / epsilon;
        for (int j = 0; j < base.length; j++) {
            base[j] = logWeights[j] - w[j] * inverse;
        }
        System.arraycopy(holdings, node * d, h, 0, d);
        return evaluate();
    }

    /** Moves a node's position in {@code holdings} to the best one, by damped Newton steps, and returns its value. */
    double maximise(double[] w, int atom, double[] holdings, int node) {
        for (int k = 0; k < d && step.budget > 0; k++) {
            double wall = Math.max(0, caps[k] - epsilon * Math.log(step.budget));
            holdings[node * d + k] = Math.max(-wall, Math.min(wall, holdings[node * d + k]));
        }
        double value = at(w, atom, holdings, node);
        double radius = 100;
        for (int steps = 0; d > 0 && steps < MOST_STEPS; steps++) {
            double decrement = newton(radius);
            double length = Math.sqrt(Vectors.dot(direction, direction));
            if (!(decrement > CONVERGED)) {
                break;
            }
            Vectors.add(h, -epsilon, direction);
            if (decrement < QUADRATIC && length < 0.3) { // The quadratic model is as good as another evaluation.
                System.arraycopy(h, 0, holdings, node * d, d);
                return value + epsilon * decrement / 2;
            }
            double trial = evaluate();
            while (!(trial > value || Vectors.dot(direction, gradient) > 0) && decrement > CONVERGED) {
                Vectors.add(h, 0.75 * epsilon, direction);
                Vectors.add(direction, -0.75, direction);
                length /= 4;
                decrement /= 4;
                radius = length / 2;
                trial = evaluate();
            }
            radius = Math.max(radius, 6 * length);
            value = trial;
            System.arraycopy(h, 0, holdings, node * d, d);
        }
        return value;
    }

    /** Sets the direction, damped so that it is no longer than the radius, and returns the decrement. */
    private double newton(double radius) {
        double damping = Math.sqrt(Vectors.dot(gradient, gradient)) / radius;
        factor.factorise(curvature, damping, Monitor.NONE);
        System.arraycopy(gradient, 0, direction, 0, d);
        factor.solve(direction);
        return Vectors.dot(direction, gradient);
    }

    private double evaluate() {
        int n = base.length;
        System.arraycopy(base, 0, exponents, 0, n);
        for (int k = 0; k < d; k++) {
            Vectors.add(exponents, h[k] / epsilon, moves[k]);
        }
        double top = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < n; j++) {
            top = exponents[j] > top ? exponents[j] : top;
        }
        double sum = 0;
        int kept = 0;
        for (int j = 0; j < n; j++) {
            if (exponents[j] - top > CUT) {
                atoms[kept] = j;
                q[kept] = Math.exp(exponents[j] - top);
                sum += q[kept++];
            }
        }
        count = kept;
        double inverse = 1 / sum;
        for (int i = 0; i < kept; i++) {
            q[i] *= inverse;
        }
        moments();
        return -epsilon * (top + Math.log(sum)) - penalty();
    }

    private void moments() {
        for (int k = 0; k < d; k++) {
            double[] move = moves[k];
            double centre = 0;
            for (int i = 0; i < count; i++) {
                centre += q[i] * move[atoms[i]];
            }
            mean[k] = centre;
            for (int l = 0; l <= k; l++) {
                double[] other = moves[l];
                double otherCentre = mean[l];
                double covariance = 0;
                for (int i = 0; i < count; i++) {
                    covariance += q[i] * (move[atoms[i]] - centre) * (other[atoms[i]] - otherCentre);
                }
                curvature[l][k] = covariance;
            }
        }
    }

    /** Returns the penalty, and adds its derivatives to those of the kernel. */
    private double penalty() {
        double penalty = 0;
        for (int k = 0; k < d; k++) {
            if (step.budget > 0) {
                double up = step.budget * Math.exp(Math.min(200, (h[k] - caps[k]) / epsilon));
                double down = step.budget * Math.exp(Math.min(200, (-h[k] - caps[k]) / epsilon));
                spent[k] = up + down;
                net[k] = up - down;
            }
            penalty += rho * h[k] * h[k] / 2 + epsilon * spent[k];
            gradient[k] = mean[k] + rho * h[k] + net[k];
            curvature[k][k] += rho * epsilon + spent[k];
        }
        return penalty;
    }
}
