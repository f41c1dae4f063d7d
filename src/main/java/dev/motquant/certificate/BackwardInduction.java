package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.ConvexHull;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Interval;
import dev.motquant.payoff.Mode;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.OptionHoldings;
import java.util.Arrays;

/**
 * Finds the deltas of a {@link MemoryHedge}, and proves how much cash it can hold and still stay under the signed payoff
 * on every path in the domain, however the holder exercises.
 *
 * <p>Going back from the last date, take one memory. What the date pays, less its options, plus what is sure to follow,
 * is a function of the price. A tangent to its convex envelope lies under it: the tangent's slope is the delta, and its
 * height at the conditional forward is what is sure from the date before. Between nodes of the memory, both are
 * interpolated. {@link CellFloor} lowers the nodes' functions until that is safe.
 */
public final class BackwardInduction {

    /** Covers the rounding of sums and hulls, relative to the amounts in them. */
    private static final double ROUNDING = 1e-13;

    /** With no numbers in the memory, a payment's enclosure is narrowed to this share of the scale. */
    private static final double SHARP = 1e-10;

    /** With some, the enclosures of all dates may lose this share of the scale, over the resolution. */
    private static final double LOSS = 0.05;

    private final MemoryClaim claim;
    private final MemoryHedge hedge;
    private final Histories histories;
    private final Monitor monitor;
    private final ProofGrid grid;
    private final OptionHoldings signed;
    private final double[] weights;
    private final double boxes;
    private double done;
    private double firstDelta;

    private BackwardInduction(MemoryClaim claim, MemoryHedge hedge, Histories histories, Monitor monitor) {
        this.claim = claim;
        this.hedge = hedge;
        this.histories = histories;
        this.monitor = monitor;
        double sign = hedge.side().sign();
        signed = new OptionHoldings(hedge.holdings().times(sign).positions(), 0);
        grid = new ProofGrid(claim, signed, hedge.resolution());
        boxes = grid.boxes();
        weights = new double[1 + hedge.quantities().length];
        Arrays.setAll(weights, c -> c == 0 ? sign : -sign * hedge.quantities()[c - 1]);
    }

    /** The hedge with the cash and the forward that make it hold. */
    public static MemoryHedge completed(MemoryClaim claim, MemoryHedge hedge, Monitor monitor) {
        return completed(claim, hedge, new Histories(claim, new double[0][], new int[0]), monitor);
    }

    /** The same, which also fills in what is held along some paths. */
    static MemoryHedge completed(MemoryClaim claim, MemoryHedge hedge, Histories histories, Monitor monitor) {
        return new BackwardInduction(claim, hedge, histories, monitor).run();
    }

    /** The bound that the payoff's form gives with no trade at all, such as 0 for an option. It may be infinite. */
    static double cashAlone(MemoryClaim claim, Side side) {
        Interval range = claim.problem.claims().get(0).payoff().range();
        return claim.discount() * (side == Side.LOWER ? range.low() : range.high()) + 0.0;
    }

    private MemoryHedge run() {
        WorthTable[] later = {new WorthTable(new double[0][], grid.prices[claim.dates() - 1].length)};
        for (int t = claim.dates() - 1; t >= 0; t--) {
            WorthTable[] tables = new WorthTable[claim.machine.modes(t).size()];
            for (int mode = 0; mode < tables.length; mode++) {
                tables[mode] = new Step(t, mode, later).table();
            }
            later = tables;
        }
        double cash = hedge.side().sign() * claim.discount() * later[0].values[0][0] + 0.0;
        OptionHoldings holdings = new OptionHoldings(hedge.holdings().positions(), firstDelta + 0.0);
        double alone = cashAlone(claim, hedge.side());
        if (hedge.holdsNoClaims() && hedge.side().sign() * (alone - cash) >= 0) {
            Arrays.stream(histories.positions).forEach(units -> Arrays.fill(units, 0));
            return MemoryHedge.idle(hedge.side(), alone, hedge.quantities().length, hedge.resolution());
        }
        return new MemoryHedge(hedge.side(), cash, holdings, hedge.quantities(), hedge.resolution());
    }

    /** One date, from one mode. */
    private final class Step {
        private final int date;
        private final double[] prices;

        /** The conditional forward from each price of the date before. */
        private final double[] starts;

        private final double[] options;
        private final double[][] nodes;
        private final boolean latest;
        private final CellFloor floor;
        private final WorthTable table;
        private final Histories.Visit[] visits;
        private final double[] left;
        private final ConvexHull hull;
        private final double toUnits;

        /** Where the latest price is remembered, the delta at each node. */
        private final double[][] deltas;

        Step(int date, int index, WorthTable[] later) {
            this.date = date;
            QuotedOptions slice = claim.timeline.get(date);
            Mode mode = claim.machine.modes(date).get(index);
            prices = grid.prices[date];
            starts = date == 0
                    ? new double[] {slice.forward}
                    : Arrays.stream(grid.prices[date - 1]).map(this::carried).toArray();
            Polyline paid = signed.paid(slice, claim.discount(), date);
            options = Arrays.stream(prices).map(paid::at).toArray();
            nodes = grid.nodes(date, index);
            latest = mode.holdsLatest();
            double share = claim.machine.numbers() == 0 ? SHARP : LOSS / hedge.resolution() / claim.dates();
            floor = new CellFloor(claim, date, mode, prices, weights, later, share * claim.scales[0]);
            table = new WorthTable(Arrays.copyOf(nodes, nodes.length - (latest ? 1 : 0)), starts.length);
            deltas = new double[latest ? table.values.length : 0][starts.length];
            visits = histories.visits(date, index, nodes);
            left = new double[prices.length];
            hull = new ConvexHull(prices, left);
            toUnits = hedge.side().sign() * claim.discount() / slice.discount;
        }

        private double carried(double price) {
            return price * claim.problem.growth(date, 0);
        }

        /** Sweeps along the last number, with the nodes of any other side by side, so that few rows are open at once. */
        WorthTable table() {
            double[] outer = nodes.length == 0 ? new double[1] : nodes[nodes.length - 1];
            double[] inner = nodes.length == 2 ? nodes[0] : new double[1];
            double[][] near = new double[inner.length][prices.length];
            double[][] far = new double[inner.length][prices.length];
            reset(near);
            for (int o = 0; o < outer.length; o++) {
                reset(far);
                if (o + 1 < outer.length || o == 0) {
                    int end = Math.min(o + 1, outer.length - 1);
                    lower(inner, outer[o], outer[end], near, end == o ? near : far);
                }
                for (int i = 0; i < inner.length; i++) {
                    finish(near[i], i, o, inner.length);
                }
                double[][] swapped = near;
                near = far;
                far = swapped;
                done += (double) inner.length * prices.length;
                monitor.checkpoint();
                if (o % 64 == 0) {
                    monitor.fraction(Math.min(1, done / boxes));
                }
            }
            if (latest) {
                allowForInterpolatedDeltas();
            }
            return table;
        }

        private void lower(double[] inner, double from, double to, double[][] near, double[][] far) {
            if (nodes.length < 2) {
                double[][] corners = nodes.length == 0 ? near : new double[][] {near[0], far[0]};
                floor.lower(new double[] {from}, new double[] {to}, corners);
                return;
            }
            for (int i = 0; i == 0 || i + 1 < inner.length; i++) {
                int end = Math.min(i + 1, inner.length - 1);
                floor.lower(new double[] {inner[i], from}, new double[] {inner[end], to}, new double[][] {
                    near[i], near[end], far[i], far[end]
                });
            }
        }

        private static void reset(double[][] rows) {
            Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        }

        /** Takes the envelope at one node, once all the cells around it have lowered its values. */
        private void finish(double[] values, int inner, int outer, int inners) {
            hull.clear();
            for (int j = 0; j < prices.length; j++) {
                left[j] = values[j] - options[j] - ROUNDING * (Math.abs(values[j]) + Math.abs(options[j]));
                hull.add(j);
            }
            int node = inner + outer * inners;
            int fixedEdge = latest ? hull.edge(starts[outer]) : 0;
            if (latest) {
                table.values[inner][outer] = sure(starts[outer], fixedEdge);
                deltas[inner][outer] = hull.slope(fixedEdge);
            } else if (date == 0) {
                table.values[0][0] = sure(starts[0], hull.edge(starts[0]));
                firstDelta = toUnits * hull.slope(hull.edge(starts[0]));
            } else {
                tabulate(table.values[node]);
            }
            for (Histories.Visit visit = visits[node]; visit != null; visit = visit.next()) {
                double start = date == 0 ? starts[0] : carried(histories.paths[visit.path()][date - 1]);
                int edge = latest ? fixedEdge : hull.edge(start);
                histories.positions[visit.path()][date] += visit.weight() * toUnits * hull.slope(edge);
            }
        }

        /** Between two starts, the envelope lies above the tangent at their middle. */
        private void tabulate(double[] worth) {
            Arrays.fill(worth, Double.POSITIVE_INFINITY);
            for (int i = 1, edge = 0; i < starts.length; i++) {
                while (edge + 2 < hull.size() && 2 * hull.x(edge + 1) <= starts[i - 1] + starts[i]) {
                    edge++;
                }
                worth[i - 1] = WorthTable.lesser(worth[i - 1], sure(starts[i - 1], edge));
                worth[i] = sure(starts[i], edge);
            }
        }

        private double sure(double start, int edge) {
            double slope = hull.slope(edge);
            double worth = hull.y(edge) + slope * (start - hull.x(edge));
            return worth - ROUNDING * (Math.abs(hull.y(edge)) + Math.abs(slope) * (start + hull.x(edge + 1)));
        }

        /** Two tangents, mixed as the latest price lies between their starts, sag by a quarter of this product. */
        private void allowForInterpolatedDeltas() {
            for (int i = 0; i < deltas.length; i++) {
                double before = 0;
                for (int j = 0; j < starts.length; j++) {
                    int next = Math.min(j + 1, starts.length - 1);
                    double after = Math.max(0, (deltas[i][next] - deltas[i][j]) * (starts[next] - starts[j]) / 4);
                    table.values[i][j] -= Math.max(before, after);
                    before = after;
                }
            }
        }
    }
}
