package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import java.util.Arrays;
import java.util.List;

/**
 * The program of {@link KernelProgram} with a column for each arc, as min cᵀp with Ap = b and p ≥ 0. A few arcs from a
 * price span all the kernels among them, at the cost of one row for its martingale condition.
 *
 * <p>The rows run through the expiries, each with the balances of its nodes, if it is a middle one, and then its strikes.
 * The martingale conditions follow, and last the spreads. The columns are each time value's distances from its bid and
 * its ask, and then the arcs.
 */
final class GridProgram {

    /** Quotes are widened by this share of the forward, so that those with no spread leave an interior. */
    private static final double ROOM = 1e-10;

    final double[] costs;
    final double[] targets;
    final int quotes;

    /** For each expiry, its first row and that of its strikes, and for each step that of its martingale conditions. */
    final int[] firstRow;

    final int[] strikeRow;
    final int[] deltaRow;
    final int spreadRow;

    private final int steps;
    private final Front[] fronts;

    /** For each quote, the row before its strike's, and the weights of its second difference. */
    private final int[] quoteRow;

    private final double[] below;
    private final double[] above;

    /** For each step and node, its first column. */
    private final int[][] firstArc;

    /** A node's mass, or an arc's on the last expiry, is shared between a row and the next. */
    private final int[][] nodeRow;

    private final double[][] nodeShare;
    private final int[] arcRow;
    private final double[] arcShare;
    private final double[] drift;

    /** What eliminating a martingale condition or a spread leaves for the solves: its weights, and its pivot's reciprocal. */
    private final double[] tilt;

    private final double[] deltaInverse;
    private final double[] spreadShare;
    private final double[] spreadInverse;

    GridProgram(List<StepEnvelope> terms, List<List<Departure>> nodes) {
        steps = terms.size();
        firstRow = new int[steps + 2];
        strikeRow = new int[steps + 1];
        deltaRow = new int[steps + 1];
        int strikes = 0;
        for (int t = 0; t <= steps; t++) {
            strikeRow[t] =
                    firstRow[t] + (t == 0 || t == steps ? 0 : nodes.get(t).size());
            firstRow[t + 1] = strikeRow[t] + slice(terms, t).knots.length;
            strikes += slice(terms, t).knots.length - 2;
        }
        quotes = strikes;
        deltaRow[0] = firstRow[steps + 1];
        int columns = 2 * quotes;
        for (int t = 0; t < steps; t++) {
            deltaRow[t + 1] = deltaRow[t] + nodes.get(t).size();
            columns +=
                    nodes.get(t).stream().mapToInt(node -> node.arrivals.length).sum();
        }
        spreadRow = deltaRow[steps];
        targets = new double[spreadRow + quotes];
        costs = new double[columns];
        quoteRow = new int[quotes];
        below = new double[quotes];
        above = new double[quotes];
        spreadShare = new double[quotes];
        spreadInverse = new double[quotes];
        firstArc = new int[steps][];
        nodeRow = new int[steps][];
        nodeShare = new double[steps][];
        arcRow = new int[columns];
        arcShare = new double[columns];
        drift = new double[columns];
        tilt = new double[columns];
        deltaInverse = new double[spreadRow - deltaRow[0]];
        fronts = new Front[steps];
        writeQuotes(terms);
        for (int t = 0; t < steps; t++) {
            writeArcs(t, terms.get(t), nodes);
        }
    }

    /** Writes Ap to {@code rows}. */
    void times(double[] p, double[] rows) {
        Arrays.fill(rows, 0);
        for (int q = 0; q < quotes; q++) {
            addSecondDifference(rows, q, p[2 * q]);
            rows[spreadRow + q] = p[2 * q] + p[2 * q + 1];
        }
        for (int t = 0; t < steps; t++) {
            for (int i = 0; i < nodeRow[t].length; i++) {
                double mass = 0;
                double moved = 0;
                for (int arc = firstArc[t][i], end = firstArc[t][i + 1]; arc < end; arc++) {
                    mass += p[arc];
                    moved += p[arc] * drift[arc];
                    share(rows, arcRow[arc], arcShare[arc], p[arc]);
                }
                leave(rows, t, i, mass);
                rows[deltaRow[t] + i] = moved;
            }
        }
    }

    /** Writes Aᵀy to {@code columns}. */
    void transposedTimes(double[] y, double[] columns) {
        for (int q = 0; q < quotes; q++) {
            columns[2 * q] = secondDifference(y, q) + y[spreadRow + q];
            columns[2 * q + 1] = y[spreadRow + q];
        }
        for (int t = 0; t < steps; t++) {
            for (int i = 0; i < nodeRow[t].length; i++) {
                double level = level(y, t, i);
                double delta = y[deltaRow[t] + i];
                for (int arc = firstArc[t][i], end = firstArc[t][i + 1]; arc < end; arc++) {
                    columns[arc] = level + delta * drift[arc] + between(y, arcRow[arc], arcShare[arc]);
                }
            }
        }
    }

    /** Factorises A·diag(weights)·Aᵀ. */
    void factorise(double[] weights, Monitor monitor) {
        int q = 0;
        for (int t = 0; t < steps; t++) {
            // Made on first use, when those of the program before are garbage.
            fronts[t] = fronts[t] == null ? front(t) : fronts[t];
            Front front = fronts[t];
            front.clear();
            if (t > 0) {
                front.inherit(fronts[t - 1]);
            }
            for (; q < quotes && (t + 1 == steps || quoteRow[q] < firstRow[t + 1]); q++) {
                addQuote(front.upper, quoteRow[q] - firstRow[t], q, weights[2 * q], weights[2 * q + 1]);
            }
            Arrivals arrivals = new Arrivals(front.upper.length);
            for (int i = 0; i < nodeRow[t].length; i++) {
                addNode(t, i, weights, arrivals);
            }
            front.factorise(monitor);
        }
    }

    /** Solves with the last factorisation, in place. */
    void solve(double[] rows) {
        for (int q = 0; q < quotes; q++) {
            addSecondDifference(rows, q, -spreadShare[q] * rows[spreadRow + q]);
        }
        for (int t = 0; t < steps; t++) {
            for (int i = 0; i < nodeRow[t].length; i++) {
                int row = deltaRow[t] + i;
                double amount = -deltaInverse[row - deltaRow[0]] * rows[row];
                double mass = 0;
                for (int arc = firstArc[t][i], end = firstArc[t][i + 1]; arc < end; arc++) {
                    mass += amount * tilt[arc];
                    share(rows, arcRow[arc], arcShare[arc], amount * tilt[arc]);
                }
                leave(rows, t, i, mass);
            }
            fronts[t].forward(rows, firstRow[t]);
        }
        for (int t = steps - 1; t >= 0; t--) {
            fronts[t].backward(rows, firstRow[t]);
            for (int i = 0; i < nodeRow[t].length; i++) {
                int row = deltaRow[t] + i;
                double level = level(rows, t, i);
                double rest = rows[row];
                for (int arc = firstArc[t][i], end = firstArc[t][i + 1]; arc < end; arc++) {
                    rest -= tilt[arc] * (level + between(rows, arcRow[arc], arcShare[arc]));
                }
                rows[row] = deltaInverse[row - deltaRow[0]] * rest;
            }
        }
        for (int q = 0; q < quotes; q++) {
            rows[spreadRow + q] = spreadInverse[q] * rows[spreadRow + q] - spreadShare[q] * secondDifference(rows, q);
        }
    }

    private static QuotedOptions slice(List<StepEnvelope> terms, int t) {
        return t == 0 ? terms.get(0).from : terms.get(t - 1).to;
    }

    private void writeQuotes(List<StepEnvelope> terms) {
        int q = 0;
        for (int t = 0; t <= steps; t++) {
            QuotedOptions slice = slice(terms, t);
            double[] knots = slice.knots;
            int atForward = Polyline.segment(knots, slice.forward);
            share(targets, strikeRow[t] + atForward, fraction(knots, atForward, slice.forward), 1);
            for (int k = 1; k < knots.length - 1; k++, q++) {
                quoteRow[q] = strikeRow[t] + k - 1;
                below[q] = slice.forward / (knots[k] - knots[k - 1]);
                above[q] = slice.forward / (knots[k + 1] - knots[k]);
                double bid = Math.min(slice.bid(k), slice.ask(k)) - ROOM;
                addSecondDifference(targets, q, -bid);
                targets[spreadRow + q] = slice.ask(k) + ROOM - bid;
            }
        }
    }

    private void writeArcs(int t, StepEnvelope term, List<List<Departure>> nodes) {
        List<Departure> leaving = nodes.get(t);
        boolean last = t + 1 == steps;
        double[] ends = last
                ? term.to.knots
                : nodes.get(t + 1).stream().mapToDouble(node -> node.price).toArray();
        firstArc[t] = new int[leaving.size() + 1];
        nodeRow[t] = new int[leaving.size()];
        nodeShare[t] = new double[leaving.size()];
        int arc = t == 0 ? 2 * quotes : firstArc[t - 1][nodeRow[t - 1].length];
        for (int i = 0; i < leaving.size(); i++) {
            Departure node = leaving.get(i);
            int segment = Polyline.segment(term.from.knots, node.price);
            nodeRow[t][i] = strikeRow[t] + segment;
            nodeShare[t][i] = fraction(term.from.knots, segment, node.price);
            firstArc[t][i] = arc;
            System.arraycopy(node.costs, 0, costs, arc, node.costs.length);
            int k = 0;
            for (double y : node.arrivals) {
                while (k + 2 < ends.length && ends[k + 1] <= y) {
                    k++;
                }
                arcRow[arc] = firstRow[t + 1] + k;
                arcShare[arc] = fraction(ends, k, y);
                drift[arc++] = y - term.growth * node.price;
            }
        }
        firstArc[t][leaving.size()] = arc;
    }

    /** The ends' rows fix the mass and the mean, which later expiries inherit from the first. */
    private Front front(int t) {
        boolean last = t + 1 == steps;
        int size = (last ? firstRow[t + 2] : strikeRow[t + 1]) - firstRow[t];
        Front front = new Front(size, last ? size : firstRow[t + 1] - firstRow[t], t == 0 ? firstRow[1] : 0);
        for (int date = Math.max(t, 1); date <= (last ? t + 1 : t); date++) {
            front.pinned[strikeRow[date] - firstRow[t]] = true;
            front.pinned[firstRow[date + 1] - 1 - firstRow[t]] = true;
        }
        return front;
    }

    /** The row of a quote's spread is eliminated here. */
    private void addQuote(double[][] upper, int row, int q, double overBid, double underAsk) {
        spreadInverse[q] = 1 / (overBid + underAsk);
        spreadShare[q] = overBid * spreadInverse[q];
        double weight = spreadShare[q] * underAsk;
        double[] entries = {-below[q], below[q] + above[q], -above[q]};
        for (int r = 0; r < 3; r++) {
            for (int c = r; c < 3; c++) {
                upper[row + r][row + c] += weight * entries[r] * entries[c];
            }
        }
    }

    /** The row of a node's martingale condition is eliminated here, which joins each two of its arrivals. */
    private void addNode(int t, int i, double[] weights, Arrivals arrivals) {
        double[][] upper = fronts[t].upper;
        int shift = firstRow[t];
        double total = 0;
        double moved = 0;
        double squared = 0;
        arrivals.clear();
        for (int arc = firstArc[t][i], end = firstArc[t][i + 1]; arc < end; arc++) {
            int row = arcRow[arc] - shift;
            double weight = weights[arc];
            double share = arcShare[arc];
            tilt[arc] = weight * drift[arc];
            total += weight;
            moved += tilt[arc];
            squared += tilt[arc] * drift[arc];
            arrivals.add(row, weight * (1 - share), drift[arc]);
            upper[row][row] += weight * (1 - share) * (1 - share);
            if (share != 0) {
                arrivals.add(row + 1, weight * share, drift[arc]);
                upper[row][row + 1] += weight * share * (1 - share);
                upper[row + 1][row + 1] += weight * share * share;
            }
        }
        double inverse = squared > 0 ? 1 / squared : 0;
        deltaInverse[deltaRow[t] + i - deltaRow[0]] = inverse;
        arrivals.subtractSquare(upper, inverse);
        int[] rows = {i, nodeRow[t][i] - shift, nodeRow[t][i] - shift + 1};
        double[] entries = {-1, 1 - nodeShare[t][i], nodeShare[t][i]};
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

    private void leave(double[] rows, int t, int i, double mass) {
        share(rows, nodeRow[t][i], nodeShare[t][i], mass);
        if (t > 0) {
            rows[firstRow[t] + i] -= mass;
        }
    }

    private double level(double[] y, int t, int i) {
        return between(y, nodeRow[t][i], nodeShare[t][i]) - (t > 0 ? y[firstRow[t] + i] : 0);
    }

    private double secondDifference(double[] y, int q) {
        int row = quoteRow[q];
        return below[q] * (y[row + 1] - y[row]) + above[q] * (y[row + 1] - y[row + 2]);
    }

    private void addSecondDifference(double[] rows, int q, double amount) {
        rows[quoteRow[q]] -= below[q] * amount;
        rows[quoteRow[q] + 1] += (below[q] + above[q]) * amount;
        rows[quoteRow[q] + 2] -= above[q] * amount;
    }

    private static void share(double[] rows, int row, double share, double mass) {
        if (share == 0) {
            rows[row] += mass;
        } else {
            rows[row] += (1 - share) * mass;
            rows[row + 1] += share * mass;
        }
    }

    private static double between(double[] y, int row, double share) {
        return (1 - share) * y[row] + share * y[row + 1];
    }

    private static double fraction(double[] knots, int k, double price) {
        return (price - knots[k]) / (knots[k + 1] - knots[k]);
    }
}
