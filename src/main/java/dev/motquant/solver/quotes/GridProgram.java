package dev.motquant.solver.quotes;

import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.solver.search.StandardForm;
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
final class GridProgram implements StandardForm {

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

    final int steps;

    /** For each quote, the row before its strike's, and the weights of its second difference. */
    final int[] quoteRow;

    final double[] below;
    final double[] above;

    /** For each step and node, its first column. */
    final int[][] firstArc;

    /** A node's mass, or an arc's on the last expiry, is shared between a row and the next. */
    final int[][] nodeRow;

    final double[][] nodeShare;
    final int[] arcRow;
    final double[] arcShare;
    final double[] drift;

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
        firstArc = new int[steps][];
        nodeRow = new int[steps][];
        nodeShare = new double[steps][];
        arcRow = new int[columns];
        arcShare = new double[columns];
        drift = new double[columns];
        writeQuotes(terms);
        for (int t = 0; t < steps; t++) {
            writeArcs(t, terms.get(t), nodes);
        }
    }

    @Override
    public double[] costs() {
        return costs;
    }

    @Override
    public double[] targets() {
        return targets;
    }

    @Override
    public GridEquations equations() {
        return new GridEquations(this);
    }

    @Override
    public void times(double[] p, double[] rows) {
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

    @Override
    public void transposedTimes(double[] y, double[] columns) {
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

    void leave(double[] rows, int t, int i, double mass) {
        share(rows, nodeRow[t][i], nodeShare[t][i], mass);
        if (t > 0) {
            rows[firstRow[t] + i] -= mass;
        }
    }

    double level(double[] y, int t, int i) {
        return between(y, nodeRow[t][i], nodeShare[t][i]) - (t > 0 ? y[firstRow[t] + i] : 0);
    }

    double secondDifference(double[] y, int q) {
        int row = quoteRow[q];
        return below[q] * (y[row + 1] - y[row]) + above[q] * (y[row + 1] - y[row + 2]);
    }

    void addSecondDifference(double[] rows, int q, double amount) {
        rows[quoteRow[q]] -= below[q] * amount;
        rows[quoteRow[q] + 1] += (below[q] + above[q]) * amount;
        rows[quoteRow[q] + 2] -= above[q] * amount;
    }

    static void share(double[] rows, int row, double share, double mass) {
        if (share == 0) {
            rows[row] += mass;
        } else {
            rows[row] += (1 - share) * mass;
            rows[row + 1] += share * mass;
        }
    }

    static double between(double[] y, int row, double share) {
        return (1 - share) * y[row] + share * y[row + 1];
    }

    private static double fraction(double[] knots, int k, double price) {
        return (price - knots[k]) / (knots[k + 1] - knots[k]);
    }
}
