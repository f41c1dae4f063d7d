package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Cholesky;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * Minus ε times the Hessian of a {@link SmoothedInduction} value: the covariance of what the conditions measure on a path, less
 * the part that trading can hedge.
 *
 * <p>With φ what they measure on one arc, and G(v) its expected sum from node v on, that is
 *
 * <pre>Σ arcs flow × (φφᵀ + φG(end)ᵀ + G(end)φᵀ) − G(root)G(root)ᵀ − Σ nodes mass × BS⁻¹Bᵀ,</pre>
 *
 * where S is the covariance of a node's moves, and B their covariance with φ + G(end). One backward pass finds it all.
 * A layer's vectors cover only the conditions from its own date on.
 */
final class Hessian {

    private static final double[] NONE = {};

    /** Keeps S invertible at a node whose kernel is a single move. */
    private static final double LEAST_VARIANCE = 1e-13;

    private final SmoothedInduction point;
    private final ScaledProblem program;
    private final double[][] matrix;

    private Hessian(SmoothedInduction point) {
        this.point = point;
        program = point.program;
        matrix = new double[program.size][program.size];
    }

    /** The upper triangle. */
    static double[][] at(SmoothedInduction point, Monitor monitor) {
        Hessian hessian = new Hessian(point);
        double[][] expected = {NONE};
        for (int t = point.program.dates() - 1; t >= 0; t--) {
            expected = hessian.new Layer(t, expected).sweep(monitor);
        }
        hessian.addSquare(-1, expected[0], 0);
        for (int i = 0; i < point.program.size; i++) {
            hessian.matrix[i][i] += point.rangeCurvature[i];
        }
        return hessian.matrix;
    }

    /** Adds a multiple of vvᵀ, where v covers the conditions from {@code first} on. */
    private void addSquare(double factor, double[] v, int first) {
        int end = v.length;
        while (end > 0 && v[end - 1] == 0) {
            end--;
        }
        for (int i = 0; i < end; i++) {
            if (v[i] != 0) {
                double[] row = matrix[first + i];
                double multiple = factor * v[i];
                for (int j = i; j < end; j++) {
                    row[first + j] += multiple * v[j];
                }
            }
        }
    }

    /** Adds a multiple of evᵀ + veᵀ, where e picks one condition and v covers those from {@code first} on. */
    private void addCross(int condition, double factor, double[] v, int first) {
        for (int j = 0; j < v.length && first + j <= condition; j++) {
            matrix[first + j][condition] += factor * v[j];
        }
        double[] row = matrix[condition];
        for (int j = Math.max(0, condition - first); j < v.length; j++) {
            row[first + j] += factor * v[j];
        }
    }

    private final class Layer {
        private final int t;
        private final int first;
        private final int later;
        private final ScaledMoves step;
        private final int[][] payment;
        private final double[][] onward;
        private final double[][] covariances;
        private final double[] claims;
        private final double[] visits;
        private final Cholesky factor;

        Layer(int t, double[][] onward) {
            this.t = t;
            this.onward = onward;
            first = program.first[t];
            later = program.first[t + 1];
            step = program.steps[t];
            payment = program.law(t).payment;
            covariances = new double[step.d][program.size - first];
            claims = new double[program.constraints()];
            visits = new double[step.n];
            factor = new Cholesky(step.d);
        }

        /** Adds this layer's terms, and returns G for each of its nodes. */
        double[][] sweep(Monitor monitor) {
            double[] masses = point.masses[t];
            double[][] expected = new double[masses.length][];
            for (int v = 0; v < masses.length; v++) {
                monitor.checkpoint();
                expected[v] = masses[v] > SmoothedInduction.NEGLIGIBLE ? node(v, masses[v]) : NONE;
            }
            for (int part = 0; part < payment.length; part++) {
                for (int other = part; other < payment.length; other++) {
                    for (int j = 0; j < visits.length; j++) {
                        matrix[first + payment[part][j]][first + payment[other][j]] += visits[j];
                    }
                }
                for (int w = 0; w < onward.length && t + 1 < program.dates(); w++) {
                    int condition = first + payment[part][program.lattice.atom(t + 1, w)];
                    addCross(condition, point.masses[t + 1][w], onward[w], later);
                }
            }
            return expected;
        }

        private double[] node(int v, double mass) {
            GibbsKernel kernel = point.kernel(t, v);
            double[] expected = new double[program.size - first];
            for (double[] covariance : covariances) {
                Arrays.fill(covariance, 0);
            }
            for (int i = 0; i < kernel.count; i++) {
                int j = kernel.atoms[i];
                double q = kernel.q[i];
                double[] after = onward[program.lattice.target(t, v, j)];
                visits[j] += mass * q;
                if (claims.length > 0) {
                    addClaims(v, j, mass * q, after);
                }
                measure(expected, q, j, after);
                for (int k = 0; k < step.d; k++) {
                    measure(covariances[k], q * (kernel.moves[k][j] - kernel.mean[k]), j, after);
                }
            }
            if (step.budget > 0) {
                addDrift(kernel, mass, expected);
            }
            subtractHedged(kernel.curvature, mass);
            return expected;
        }

        /** Adds a multiple of φ + G(end) to {@code sum}. */
        private void measure(double[] sum, double factor, int atom, double[] after) {
            for (int[] triggered : payment) {
                sum[triggered[atom]] += factor;
            }
            for (int c = 0; c < claims.length; c++) {
                sum[program.firstConstraint - first + c] += factor * claims[c];
            }
            for (int i = 0, shift = later - first; i < after.length; i++) {
                sum[shift + i] += factor * after[i];
            }
        }

        private void addClaims(int v, int atom, double flow, double[] after) {
            for (int c = 0; c < claims.length; c++) {
                claims[c] = program.claim(c, t, v, atom);
                if (claims[c] != 0) {
                    addCross(program.firstConstraint + c, flow * claims[c], after, later);
                    for (int[] triggered : payment) {
                        matrix[first + triggered[atom]][program.firstConstraint + c] += flow * claims[c];
                    }
                }
            }
            addSquare(flow, claims, program.firstConstraint);
        }

        /** The drift is spent at the node itself, and varies as its own exponential does. */
        private void addDrift(GibbsKernel kernel, double mass, double[] expected) {
            int budget = program.budget(t);
            double spent = Vectors.dot(step.toll, kernel.spent);
            addCross(budget, mass * spent, expected, first);
            matrix[budget][budget] += mass * spent * spent;
            expected[budget - first] += spent;
            for (int k = 0; k < step.d; k++) {
                matrix[budget][budget] += mass * step.toll[k] * step.toll[k] * kernel.spent[k];
                covariances[k][budget - first] += step.toll[k] * kernel.net[k];
            }
        }

        private void subtractHedged(double[][] curvature, double mass) {
            factor.factorise(curvature, LEAST_VARIANCE, Monitor.NONE);
            for (int k = 0; k < step.d; k++) {
                for (int l = 0; l < k; l++) {
                    Vectors.add(covariances[k], -factor.multiplier(k, l), covariances[l]);
                }
                addSquare(-mass * factor.inversePivot(k), covariances[k], first);
            }
        }
    }
}
