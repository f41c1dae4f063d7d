package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.search.PrimalDual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The prices open on each expiry, the arcs in play among them, and an interior point on those arcs.
 *
 * <p>Prices and arcs are only ever added. Each arc keeps its mass and its slack when others join it, so that the search goes
 * on from where it was.
 */
final class ArcLattice {

    private static final int GRID = 32;

    private static final int FIRST_ARCS = 16;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** A time value starts at least this share of the law's width from its bid and its ask. */
    private static final double LEAST_SPREAD = 1e-3;

    final List<StepEnvelope> steps;
    final List<List<Departure>> nodes = new ArrayList<>();

    /** For each expiry, the open prices. On the last, each node has its landmarks besides. */
    final double[][] prices;

    private final QuotedSteps claim;
    private final Monitor monitor;
    private final SplittableRandom random = new SplittableRandom(1);
    private PrimalDual<GridProgram> point;

    /** {@code support} holds, for each expiry, prices on which some martingale fits the quotes. */
    ArcLattice(QuotedSteps claim, List<StepEnvelope> steps, List<double[]> support, Monitor monitor) {
        this.claim = claim;
        this.steps = steps;
        this.monitor = monitor;
        int last = steps.size();
        QuotedOptions end = claim.slices.get(last);
        prices = new double[last + 1][];
        prices[last] = steps.get(last - 1).curvedInY ? Sorted.union(end.knots, end.grid(GRID)) : end.knots;
        for (int t = 0; t < last; t++) {
            StepEnvelope step = steps.get(t);
            prices[t] = Sorted.union(
                    step.from.knots,
                    step.from.grid(GRID),
                    step.from.within(support.get(t)),
                    step.breaksInX(),
                    new double[] {step.from.forward});
            nodes.add(new ArrayList<>());
            for (double price : prices[t]) {
                monitor.checkpoint();
                nodes.get(t).add(new Departure(price, step.landmarks(price)));
            }
        }
        point = start();
    }

    PrimalDual<GridProgram> point() {
        return point;
    }

    /** What the point's static hedge pays on each expiry. */
    List<Polyline> statics() {
        return IntStream.rangeClosed(0, steps.size())
                .mapToObj(t -> new Polyline(
                        claim.slices.get(t).knots,
                        Arrays.copyOfRange(point.duals, point.program.strikeRow[t], point.program.firstRow[t + 1])))
                .toList();
    }

    /** What it is worth to arrive at each open price of a later expiry: minus what the hedge has then paid. */
    Polyline arrival(int t) {
        if (t == steps.size()) {
            Polyline paid = statics().get(t);
            return Polyline.of(prices[t], y -> -paid.at(y));
        }
        return new Polyline(
                prices[t], nodes.get(t).stream().mapToDouble(node -> -node.paid).toArray());
    }

    /** The arrivals that are open to this node alone. */
    double[] extras(int t, Departure node) {
        return t + 1 < steps.size() ? Departure.NONE : node.landmarks;
    }

    /** Opens a price to leave on this step, unless it is open. It has no arcs until they are next chosen. */
    void open(int t, Departure node) {
        int found = Arrays.binarySearch(prices[t], node.price);
        if (found < 0) {
            nodes.get(t).add(-found - 1, node);
            prices[t] = nodes.get(t).stream().mapToDouble(each -> each.price).toArray();
        }
    }

    void openLast(double... more) {
        prices[steps.size()] = Sorted.union(prices[steps.size()], more);
    }

    /** Copies the point to the nodes. This comes before any change to them. */
    void store() {
        GridProgram program = point.program;
        int arc = 2 * program.quotes;
        for (int t = 0; t < steps.size(); t++) {
            for (int i = 0; i < nodes.get(t).size(); i++) {
                Departure node = nodes.get(t).get(i);
                node.delta = point.duals[program.deltaRow[t] + i];
                node.paid = t == 0 ? 0 : point.duals[program.firstRow[t] + i];
                node.masses = Arrays.copyOfRange(point.masses, arc, arc + node.arrivals.length);
                node.slacks = Arrays.copyOfRange(point.slacks, arc, arc + node.arrivals.length);
                arc += node.arrivals.length;
            }
        }
    }

    /** Brings more arcs into play, and goes on with them. It returns by how much the hedge must fall to hold on the lattice. */
    double chooseArcs() {
        double gap = point.gap();
        double centre = gap / point.masses.length;
        List<Polyline> statics = statics();
        Polyline best = arrival(steps.size());
        double least = 0;
        for (int t = steps.size() - 1; t >= 0; t--) {
            StepEnvelope step = steps.get(t);
            ArcChoice choice = new ArcChoice(step, arrival(t + 1), gap, centre, random);
            double[] values = new double[prices[t].length];
            for (int i = 0; i < values.length; i++) {
                monitor.checkpoint();
                Departure node = nodes.get(t).get(i);
                double paid = statics.get(t).at(node.price);
                double room = choice.extend(node, paid - node.paid, extras(t, node));
                // The hedge will have the best deltas, which can only leave more room than the point's.
                if (steps.size() > 1 || room < least) {
                    values[i] = step.best(node.price, best, extras(t, node)).value() - paid;
                    least = t == 0 ? Math.min(least, values[i]) : 0;
                }
            }
            best = new Polyline(prices[t], values);
        }
        point = resumed(point);
        return -least;
    }

    /** A node's first arrivals: both ends, the nearest, and an even spread that starts elsewhere for each node. */
    private static double[] skeleton(double[] prices, double mean, int turn) {
        int stride = Math.max(1, prices.length / FIRST_ARCS);
        int phase = (int) (turn * GOLDEN % 1 * stride);
        int near = Polyline.segment(prices, mean);
        return IntStream.range(0, prices.length)
                .filter(j ->
                        j % stride == phase || j == 0 || j == prices.length - 1 || (j >= near - 1 && j <= near + 2))
                .mapToDouble(j -> prices[j])
                .toArray();
    }

    /** A central point that need fit nothing. The long and the remote arcs are light. */
    private PrimalDual<GridProgram> start() {
        double weight = 0;
        int turn = 0;
        for (int t = 0; t < steps.size(); t++) {
            StepEnvelope step = steps.get(t);
            double unit = step.to.forward * step.to.width();
            double typical = step.cost(step.from.forward, step.to.forward);
            for (Departure node : nodes.get(t)) {
                monitor.checkpoint();
                double mean = step.growth * node.price;
                node.arrivals = Sorted.union(skeleton(prices[t + 1], mean, turn++), extras(t, node));
                int count = node.arrivals.length;
                node.costs = Arrays.copyOf(step.costs(node.price, node.arrivals, Departure.NONE), count);
                node.slacks = new double[count];
                for (int j = 0; j < count; j++) {
                    double distance = (Math.abs(node.arrivals[j] - mean) + Math.abs(mean - step.to.forward)) / unit;
                    node.slacks[j] = claim.scale * (1 + distance) + Math.abs(node.costs[j] - typical);
                    weight += 1 / node.slacks[j];
                }
            }
        }
        PrimalDual<GridProgram> start = new PrimalDual<>(new GridProgram(steps, nodes));
        GridProgram program = start.program;
        double centre = steps.size() / weight;
        int column = 0;
        for (; column < 2 * program.quotes; column++) {
            double distance = Math.max(
                    program.targets[program.spreadRow + column / 2] / 2,
                    LEAST_SPREAD * claim.slices.get(0).width());
            start.slacks[column] = centre / distance;
        }
        for (List<Departure> leaving : nodes) {
            for (Departure node : leaving) {
                System.arraycopy(node.slacks, 0, start.slacks, column, node.slacks.length);
                column += node.slacks.length;
            }
        }
        Arrays.setAll(start.masses, j -> centre / start.slacks[j]);
        return start;
    }

    /** The point on the nodes' present arcs, with the quotes' part of an earlier one. */
    private PrimalDual<GridProgram> resumed(PrimalDual<GridProgram> earlier) {
        GridProgram before = earlier.program;
        GridProgram program = new GridProgram(steps, nodes);
        PrimalDual<GridProgram> resumed = new PrimalDual<>(program);
        int arc = 2 * program.quotes;
        System.arraycopy(earlier.masses, 0, resumed.masses, 0, arc);
        System.arraycopy(earlier.slacks, 0, resumed.slacks, 0, arc);
        System.arraycopy(earlier.duals, before.spreadRow, resumed.duals, program.spreadRow, program.quotes);
        for (int t = 0; t <= steps.size(); t++) {
            int strikes = claim.slices.get(t).knots.length;
            System.arraycopy(earlier.duals, before.strikeRow[t], resumed.duals, program.strikeRow[t], strikes);
        }
        for (int t = 0; t < steps.size(); t++) {
            for (int i = 0; i < nodes.get(t).size(); i++) {
                Departure node = nodes.get(t).get(i);
                resumed.duals[program.deltaRow[t] + i] = node.delta;
                if (t > 0) {
                    resumed.duals[program.firstRow[t] + i] = node.paid;
                }
                System.arraycopy(node.masses, 0, resumed.masses, arc, node.masses.length);
                System.arraycopy(node.slacks, 0, resumed.slacks, arc, node.slacks.length);
                arc += node.masses.length;
            }
        }
        return resumed;
    }
}
