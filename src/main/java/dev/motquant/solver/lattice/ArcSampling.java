package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Matrices;
import dev.motquant.problem.Arc;
import dev.motquant.problem.FixedLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Picks the arcs that a linear program starts from, by rounding a {@link SmoothedInduction} plan to a sparse one.
 *
 * <p>A payoff with flat or linear pieces ties whole regions of arcs, far too many to hand over, though a few would do.
 * So each flow below a quantum becomes 0 or a whole quantum, at random and without bias, by the cube method of Deville
 * and Tillé. That keeps every node's mass and mean move, so the arcs carry a martingale whose marginals are about right.
 */
final class ArcSampling {

    /** The quanta in each atom's mass. */
    private static final double QUANTA = 8;

    /** A flow below this, or below a small share of its node's mass and of its quantum, is left for pricing to find. */
    private static final double SPECK = 1e-13;

    /** Moves that are this near to dependent, in spreads, count as dependent. */
    private static final double LEAST_PIVOT = 1e-10;

    /** The small share of a node's mass, and of a quantum, that makes a flow a speck. */
    private static final double SMALL_SHARE = 1e-4;

    private final SmoothedInduction point;
    private final ScaledProblem program;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Arc> arcs = new ArrayList<>();

    private ArcSampling(SmoothedInduction point) {
        this.point = point;
        program = point.program;
    }

    static List<Arc> arcs(SmoothedInduction point, Monitor monitor) {
        ArcSampling thinning = new ArcSampling(point);
        double[] masses = {1};
        for (int t = 0; t < point.program.dates(); t++) {
            masses = thinning.thin(t, masses, monitor);
        }
        return thinning.arcs;
    }

    private double[] thin(int t, double[] masses, Monitor monitor) {
        FixedLaw grid = program.law(t);
        double[] next = new double[program.lattice.nodes(t + 1)];
        double[] flows = new double[grid.size()];
        double[] quanta = new double[grid.size()];
        for (int v = 0; v < masses.length; v++) {
            if (masses[v] > 0) {
                monitor.checkpoint();
                GibbsKernel kernel = point.kernel(t, v);
                for (int i = 0; i < kernel.count; i++) {
                    flows[i] = masses[v] * kernel.q[i];
                    quanta[i] = grid.prices[grid.rarest(kernel.atoms[i])] / QUANTA;
                }
                round(kernel, flows, quanta);
                for (int i = 0; i < kernel.count; i++) {
                    if (flows[i] > SPECK && flows[i] > SMALL_SHARE * Math.min(masses[v], quanta[i])) {
                        arcs.add(new Arc(t, v, kernel.atoms[i]));
                        next[program.lattice.target(t, v, kernel.atoms[i])] += flows[i];
                    }
                }
            }
        }
        return next;
    }

    /** Leaves at most 1 + d flows strictly between 0 and their quanta. */
    private void round(GibbsKernel kernel, double[] flows, double[] quanta) {
        int rows = 1 + kernel.moves.length;
        int[] open = new int[rows + 1];
        int size = 0;
        for (int i : shuffled(kernel.count)) {
            if (flows[i] > SPECK && flows[i] < quanta[i]) {
                open[size++] = i;
            }
            if (size == open.length) {
                shift(open, balanced(kernel, open), flows, quanta);
                size = 0;
                for (int kept : open) {
                    if (flows[kept] > 0 && flows[kept] < quanta[kept]) {
                        open[size++] = kept;
                    }
                }
            }
        }
    }

    private int[] shuffled(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** A change of the open flows that has no mass and no mean move. */
    private static double[] balanced(GibbsKernel kernel, int[] open) {
        double[][] matrix = new double[open.length - 1][open.length];
        for (int r = 0; r < matrix.length; r++) {
            for (int c = 0; c < open.length; c++) {
                matrix[r][c] = r == 0 ? 1 : kernel.moves[r - 1][kernel.atoms[open[c]]];
            }
        }
        int dependent = Matrices.reduce(matrix, matrix.length, LEAST_PIVOT);
        double[] change = new double[open.length];
        for (int c = 0; c < dependent; c++) {
            change[c] = -matrix[c][dependent];
        }
        change[dependent] = 1;
        return change;
    }

    /** Goes along the change or against it until a flow is settled, with odds that keep each flow's mean. */
    private void shift(int[] open, double[] change, double[] flows, double[] quanta) {
        double[] room = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        int[] blocking = new int[2];
        for (int c = 0; c < open.length; c++) {
            for (int way = 0; way < 2 && change[c] != 0; way++) {
                boolean rises = (change[c] > 0) == (way == 0);
                double length = (rises ? quanta[open[c]] - flows[open[c]] : flows[open[c]]) / Math.abs(change[c]);
                if (length < room[way]) {
                    room[way] = length;
                    blocking[way] = c;
                }
            }
        }
        int way = random.nextDouble() * (room[0] + room[1]) < room[1] ? 0 : 1;
        for (int c = 0; c < open.length; c++) {
            flows[open[c]] += (way == 0 ? room[0] : -room[1]) * change[c];
        }
        int settled = open[blocking[way]];
        flows[settled] = (change[blocking[way]] > 0) == (way == 0) ? quanta[settled] : 0;
    }
}
