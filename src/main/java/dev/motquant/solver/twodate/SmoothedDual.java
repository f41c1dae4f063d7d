package dev.motquant.solver.twodate;

import dev.motquant.numerics.Vectors;
import dev.motquant.solver.twodate.CostTable.Tile;
import java.util.Arrays;
import java.util.List;

/**
 * The dual at one point, with each minimum over i replaced by the soft minimum −ε log Σᵢ exp(−rᵢⱼ/ε).
 *
 * <p>That is smooth and concave. It describes the plan pᵢⱼ = bⱼqᵢⱼ with qᵢⱼ ∝ exp(−rᵢⱼ/ε), which has the right second
 * marginal, and its gradient is what that plan still misses of the first marginal and of the martingale condition.
 */
record SmoothedDual(
        double[] dual, double epsilon, double value, double[] gradient, SharedAtoms shares, SoftBudget budget) {

    private static final double LEAST_SHARE = Math.exp(-Sweep.REACH);
    private static final double NEGLIGIBLE = 1e-4 * Sweep.LEAST_MASS;

    /** Below this, log(1 + x) is x in double precision. */
    private static final double LINEAR = 1e-8;

    static SmoothedDual at(Sweep sweep, double[] dual, double epsilon) {
        CostTable table = sweep.table;
        List<Band> bands = sweep.run(dual, epsilon, () -> new Band(table, epsilon));
        SoftBudget budget = SoftBudget.at(table.budget, dual, epsilon);
        double value = Vectors.dot(table.a, dual) + budget.value();
        double[] gradient = Arrays.copyOf(table.a, dual.length);
        Vectors.add(gradient, -table.budget.amount(), budget.mean(), dual.length);
        for (Band band : bands) {
            value += band.value;
            Vectors.add(gradient, -1, band.flow, dual.length);
        }
        SharedAtoms shares =
                SharedAtoms.join(bands.stream().map(band -> band.shares).toList());
        return new SmoothedDual(dual, epsilon, value, gradient, shares, budget);
    }

    /** Turns a window's excesses into exp(−excess/ε) in place, and writes their sum over the rows to {@code total}. */
    static void weigh(Sweep.Window window, double epsilon, double[] total) {
        int width = window.tile.width();
        Arrays.fill(total, 0);
        for (int s = 0; s < window.count; s++) {
            Vectors.decay(window.excess[s], epsilon, width);
            Vectors.add(total, 1, window.excess[s], width);
        }
    }

    private static final class Band implements Sweep.Visitor {
        private final CostTable table;
        private final double epsilon;
        private final double[] total = new double[CostTable.TILE];
        private final double[] weight = new double[CostTable.TILE];
        private final double[] moment = new double[CostTable.TILE];
        private final double[] flow;
        private final SharedAtoms shares;
        private double value;

        Band(CostTable table, double epsilon) {
            this.table = table;
            this.epsilon = epsilon;
            flow = new double[table.unknowns()];
            shares = new SharedAtoms(table.d);
        }

        @Override
        public void visit(Sweep.Window window) {
            Tile tile = window.tile;
            weigh(window, epsilon, total);
            for (int j = 0; j < tile.width(); j++) {
                double spread = total[j] - 1;
                value += tile.b()[j] * (window.psi[j] - epsilon * (spread < LINEAR ? spread : Math.log(total[j])));
                weight[j] = tile.b()[j] / total[j];
            }
            addFlow(window);
            addShares(window);
        }

        private void addFlow(Sweep.Window window) {
            int width = window.tile.width();
            double[] masses = new double[window.count];
            for (int s = 0; s < window.count; s++) {
                masses[s] = Vectors.dot(weight, 0, window.excess[s], 0, width);
                flow[window.rows[s]] += masses[s];
            }
            for (int k = 0; k < table.d; k++) {
                double[] y = window.tile.y()[k];
                for (int j = 0; j < width; j++) {
                    moment[j] = weight[j] * y[j];
                }
                for (int s = 0; s < window.count; s++) {
                    int i = window.rows[s];
                    flow[(1 + k) * table.n + i] +=
                            Vectors.dot(moment, 0, window.excess[s], 0, width) - masses[s] * table.x[k][i];
                }
            }
        }

        /** Lists the shared atoms, in runs that leave at least three for each row. */
        private void addShares(Sweep.Window window) {
            double[] b = window.tile.b();
            int longest = Math.max(1, table.m / (3 * table.n));
            for (int from = 0; from < b.length; ) {
                int to = from + 1;
                while (to < b.length && to - from < longest && alike(window, from, to)) {

                    to++;
                }
                addRun(window, from, to);
                from = to;
            }
        }

        /** Whether two atoms are both shared, and in much the same way. */
        private boolean alike(Sweep.Window window, int j, int other) {
            if (total[j] < 1.01 || total[other] < 1.01) {
                return false;
            }
            double distance = 0;
            double rate = 1 / total[j];
            double otherRate = 1 / total[other];
            for (int s = 0; s < window.count; s++) {
                distance += Math.abs(rate * window.excess[s][j] - otherRate * window.excess[s][other]);
            }
            return distance < 0.3;
        }

        /** Lists the atoms from {@code from} up to {@code to} as one. */
        private void addRun(Sweep.Window window, int from, int to) {
            double[] b = window.tile.b();
            double mass = 0;
            for (int j = from; j < to; j++) {
                mass += b[j];
            }
            shares.open(window.count);
            int first = shares.entries();
            int end = first;
            double kept = 0;
            for (int s = 0; s < window.count; s++) {
                double[] weights = window.excess[s];
                double taken = weight[from] * weights[from];
                for (int j = from + 1; j < to; j++) {
                    taken += weight[j] * weights[j];
                }
                if (taken > LEAST_SHARE * mass || taken > LEAST_SHARE * (table.a[window.rows[s]] + Sweep.LEAST_MASS)) {
                    shares.row[end] = window.rows[s];
                    shares.share[end++] = taken;
                    kept += taken;
                }
            }
            if (end - first > 1 && mass > NEGLIGIBLE) {
                for (int e = first; e < end; e++) {
                    shares.share[e] /= kept;
                }
                for (int k = 0; k < table.d; k++) {
                    shares.y[k][shares.size] = Vectors.dot(b, from, window.tile.y()[k], from, to - from) / mass;
                }
                shares.close(to - from, mass, end);
            }
        }
    }
}
