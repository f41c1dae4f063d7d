package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.solver.search.StandardForm;

/**
 * The normal equations of a {@link GridProgram}. With the rows of the spreads and the martingale conditions eliminated,
 * they are block tridiagonal, with a {@link Front} for each step.
 */
final class GridEquations implements StandardForm.Equations {

    private final GridProgram program;
    private final Front[] fronts;

    /** What eliminating a martingale condition or a spread leaves for the solves: its weights, and its pivot's reciprocal. */
    private final double[] tilt;

    private final double[] deltaInverse;
    private final double[] spreadShare;
    private final double[] spreadInverse;

    GridEquations(GridProgram program) {
        this.program = program;
        fronts = new Front[program.steps];
        tilt = new double[program.costs.length];
        deltaInverse = new double[program.spreadRow - program.deltaRow[0]];
        spreadShare = new double[program.quotes];
        spreadInverse = new double[program.quotes];
    }

    @Override
    public void factorise(double[] weights, Monitor monitor) {
        int q = 0;
        for (int t = 0; t < program.steps; t++) {
            // Made on first use, when those of the program before are garbage.
            fronts[t] = fronts[t] == null ? front(t) : fronts[t];
            Front front = fronts[t];
            front.clear();
            if (t > 0) {
                front.inherit(fronts[t - 1]);
            }
            for (;
                    q < program.quotes && (t + 1 == program.steps || program.quoteRow[q] < program.firstRow[t + 1]);
                    q++) {
                addQuote(front.upper, program.quoteRow[q] - program.firstRow[t], q, weights[2 * q], weights[2 * q + 1]);
            }
            Arrivals arrivals = new Arrivals(front.upper.length);
            for (int i = 0; i < program.nodeRow[t].length; i++) {
                addNode(t, i, weights, arrivals);
            }
            front.factorise(monitor);
        }
    }

    @Override
    public void solve(double[] rows) {
        for (int q = 0; q < program.quotes; q++) {
            program.addSecondDifference(rows, q, -spreadShare[q] * rows[program.spreadRow + q]);
        }
        for (int t = 0; t < program.steps; t++) {
            for (int i = 0; i < program.nodeRow[t].length; i++) {
                int row = program.deltaRow[t] + i;
                double amount = -deltaInverse[row - program.deltaRow[0]] * rows[row];
                double mass = 0;
                for (int arc = program.firstArc[t][i], end = program.firstArc[t][i + 1]; arc < end; arc++) {
                    mass += amount * tilt[arc];
                    GridProgram.share(rows, program.arcRow[arc], program.arcShare[arc], amount * tilt[arc]);
                }
                program.leave(rows, t, i, mass);
            }
            fronts[t].forward(rows, program.firstRow[t]);
        }
        for (int t = program.steps - 1; t >= 0; t--) {
            fronts[t].backward(rows, program.firstRow[t]);
            for (int i = 0; i < program.nodeRow[t].length; i++) {
                int row = program.deltaRow[t] + i;
                double level = program.level(rows, t, i);
                double rest = rows[row];
                for (int arc = program.firstArc[t][i], end = program.firstArc[t][i + 1]; arc < end; arc++) {
                    rest -= tilt[arc] * (level + GridProgram.between(rows, program.arcRow[arc], program.arcShare[arc]));
                }
                rows[row] = deltaInverse[row - program.deltaRow[0]] * rest;
            }
        }
        for (int q = 0; q < program.quotes; q++) {
            rows[program.spreadRow + q] =
                    spreadInverse[q] * rows[program.spreadRow + q] - spreadShare[q] * program.secondDifference(rows, q);
        }
    }

    /** The ends' rows fix the mass and the mean, which later expiries inherit from the first. */
    private Front front(int t) {
        boolean last = t + 1 == program.steps;
        int size = (last ? program.firstRow[t + 2] : program.strikeRow[t + 1]) - program.firstRow[t];
        Front front = new Front(
                size, last ? size : program.firstRow[t + 1] - program.firstRow[t], t == 0 ? program.firstRow[1] : 0);
        for (int date = Math.max(t, 1); date <= (last ? t + 1 : t); date++) {
            front.pinned[program.strikeRow[date] - program.firstRow[t]] = true;
            front.pinned[program.firstRow[date + 1] - 1 - program.firstRow[t]] = true;
        }
        return front;
    }

    /** The row of a quote's spread is eliminated here. */
    private void addQuote(double[][] upper, int row, int q, double overBid, double underAsk) {
        spreadInverse[q] = 1 / (overBid + underAsk);
        spreadShare[q] = overBid * spreadInverse[q];
        double weight = spreadShare[q] * underAsk;
        double[] entries = {-program.below[q], program.below[q] + program.above[q], -program.above[q]};
        for (int r = 0; r < 3; r++) {
            for (int c = r; c < 3; c++) {
                upper[row + r][row + c] += weight * entries[r] * entries[c];
            }
        }
    }

    /** The row of a node's martingale condition is eliminated here, which joins each two of its arrivals. */
    private void addNode(int t, int i, double[] weights, Arrivals arrivals) {
        double[][] upper = fronts[t].upper;
        int shift = program.firstRow[t];
        double total = 0;
        double moved = 0;
        double squared = 0;
        arrivals.clear();
        for (int arc = program.firstArc[t][i], end = program.firstArc[t][i + 1]; arc < end; arc++) {
            int row = program.arcRow[arc] - shift;
            double weight = weights[arc];
            double share = program.arcShare[arc];
            tilt[arc] = weight * program.drift[arc];
            total += weight;
            moved += tilt[arc];
            squared += tilt[arc] * program.drift[arc];
            arrivals.add(row, weight * (1 - share), program.drift[arc]);
            upper[row][row] += weight * (1 - share) * (1 - share);
            if (share != 0) {
                arrivals.add(row + 1, weight * share, program.drift[arc]);
                upper[row][row + 1] += weight * share * (1 - share);
                upper[row + 1][row + 1] += weight * share * share;
            }
        }
        double inverse = squared > 0 ? 1 / squared : 0;
        deltaInverse[program.deltaRow[t] + i - program.deltaRow[0]] = inverse;
        arrivals.subtractSquare(upper, inverse);
        int[] rows = {i, program.nodeRow[t][i] - shift, program.nodeRow[t][i] - shift + 1};
        double[] entries = {-1, 1 - program.nodeShare[t][i], program.nodeShare[t][i]};
        for (int r = t == 0 ? 1 : 0; r < 3; r++) {
            for (int c = r; c < 3; c++) {
                upper[rows[r]][rows[c]] += (total - moved * moved * inverse) * entries[r] * entries[c];
            }
            arrivals.addTo(upper[rows[r]], entries[r], moved * inverse);
        }
    }

    /** The weight of one node's arcs on each row that they reach, alone and times their drift. */
    private static final class Arrivals {
        /** A vectorised pass over a row is the quicker once more than one entry in so many is set. */
        private static final int DENSE = 4;

        private final int[] rows;
        private final double[] weights;
        private final double[] tilts;
        private int count;

        Arrivals(int size) {
            rows = new int[size];
            weights = new double[size];
            tilts = new double[size];
        }

        void clear() {
            for (int k = 0; k < count; k++) {
                weights[rows[k]] = 0;
                tilts[rows[k]] = 0;
            }
            count = 0;
        }

        /** Rows come in ascending order, but for repeats. */
        void add(int row, double weight, double drift) {
            if (count == 0 || row > rows[count - 1]) {
                rows[count++] = row;
            }
            weights[row] += weight;
            tilts[row] += weight * drift;
        }

        void subtractSquare(double[][] upper, double inverse) {
            for (int k = 0; k < count; k++) {
                int from = rows[k];
                int to = rows[count - 1] + 1;
                double[] row = upper[from];
                double factor = inverse * tilts[from];
                if (DENSE * (count - k) > to - from + 16) {
                    Front.subtract(row, factor, tilts, from, to);
                } else {
                    for (int l = k; l < count; l++) {
                        row[rows[l]] -= factor * tilts[rows[l]];
                    }
                }
            }
        }

        void addTo(double[] row, double entry, double lean) {
            for (int k = 0; k < count && entry != 0; k++) {
                row[rows[k]] += entry * (weights[rows[k]] - lean * tilts[rows[k]]);
            }
        }
    }
}
