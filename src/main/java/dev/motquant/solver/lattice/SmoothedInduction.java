package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * The {@link Induction} with every envelope {@linkplain GibbsKernel smoothed}, at one dual and one ε. Its value is a smooth
 * concave function of the dual. The kernels form a martingale, and the gradient is what that misses of each condition.
 */
final class SmoothedInduction {

    /** A node with less mass plays no part in the derivatives. */
    static final double NEGLIGIBLE = 1e-14;

    final ScaledProblem program;
    final double[] dual;
    final double epsilon;
    final double value;
    final double[][] holdings;
    final double[][] masses;
    final double[] gradient;

    /** The curvature that the ranges add to their own conditions. */
    final double[] rangeCurvature;

    private final double[][] values;
    private final double[][] charges;
    private final GibbsKernel[] kernels;
    private final double[] row;

    /** @param start the positions from which each node's search begins */
    SmoothedInduction(ScaledProblem program, double[] dual, double epsilon, double[][] start, Monitor monitor) {
        this.program = program;
        this.dual = dual;
        this.epsilon = epsilon;
        int dates = program.dates();
        holdings = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
        values = new double[dates + 1][1];
        masses = new double[dates + 1][];
        charges = new double[dates][];
        kernels = new GibbsKernel[dates];
        gradient = new double[program.size];
        rangeCurvature = new double[program.size];
        row = new double
                [Arrays.stream(program.steps).mapToInt(step -> step.n).max().orElseThrow()];
        for (int t = dates - 1; t >= 0; t--) {
            induce(t, monitor);
        }
        value = values[0][0] + worth();
        masses[0] = new double[] {1};
        for (int t = 0; t < dates; t++) {
            spread(t, monitor);
        }
    }

    /** A node's kernel. It is valid until the next call for that layer. */
    GibbsKernel kernel(int layer, int node) {
        program.row(layer, node, dual, charges[layer], values[layer + 1], row);
        kernels[layer].at(row, program.lattice.atom(layer, node), holdings[layer], node);
        return kernels[layer];
    }

    private void induce(int t, Monitor monitor) {
        kernels[t] = new GibbsKernel(program, t, dual, epsilon);
        charges[t] = program.charges(t, dual);
        values[t] = new double[program.lattice.nodes(t)];
        for (int v = 0; v < values[t].length; v++) {
            if (v % 64 == 0) {
                monitor.checkpoint();
            }
            if (!program.lattice.isEmpty(t, v)) {
                program.row(t, v, dual, charges[t], values[t + 1], row);
                values[t][v] = kernels[t].maximise(row, program.lattice.atom(t, v), holdings[t], v);
            }
        }
    }

    /** The smoothed min(λ × least, λ × most), summed over the conditions. It starts the gradient. */
    private double worth() {
        double worth = program.worth(dual);
        for (int i = 0; i < dual.length; i++) {
            double width = program.most[i] - program.least[i];
            double odds = Math.exp(-Math.abs(dual[i]) * width / epsilon);
            double inward = width * odds / (1 + odds);
            worth -= width == 0 ? 0 : epsilon * Math.log1p(odds);
            gradient[i] = dual[i] > 0 ? program.least[i] + inward : program.most[i] - inward;
            rangeCurvature[i] = inward * (width - inward);
        }
        return worth;
    }

    private void spread(int t, Monitor monitor) {
        ScaledMoves step = program.steps[t];
        double[] visits = new double[step.n];
        masses[t + 1] = new double[program.lattice.nodes(t + 1)];
        for (int v = 0; v < masses[t].length; v++) {
            double mass = masses[t][v];
            if (mass > NEGLIGIBLE) {
                monitor.checkpoint();
                GibbsKernel kernel = kernel(t, v);
                for (int i = 0; i < kernel.count; i++) {
                    int j = kernel.atoms[i];
                    double flow = mass * kernel.q[i];
                    visits[j] += flow;
                    masses[t + 1][program.lattice.target(t, v, j)] += flow;
                    for (int c = 0; c < program.constraints(); c++) {
                        gradient[program.firstConstraint + c] -= flow * program.claim(c, t, v, j);
                    }
                }
                if (step.budget > 0) {
                    gradient[program.budget(t)] -= mass * Vectors.dot(step.toll, kernel.spent);
                }
            }
        }
        for (int[] triggered : program.law(t).payment) {
            for (int j = 0; j < visits.length; j++) {
                gradient[program.first[t] + triggered[j]] -= visits[j];
            }
        }
    }
}
