package dev.motquant.solver.quotes;

import dev.motquant.numerics.Polyline;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Brings into play the arcs of one step on which the hedge is nearest to the payoff: from each node the best way down,
 * the best way up, and the bottoms of other dips. None ever leaves, since even the lightest helps to fit some quote.
 */
final class ArcChoice {

    /** Where plans tie, every node has the same dips. Each then takes about this many at a time, drawn at random. */
    private static final double MOST_DIPS = 2;

    /** A new arc starts with at least this share of the gap as its slack. */
    private static final double LEAST_SLACK = 0.1;

    /** It starts with this share of a central mass, so that the plan still nearly fits. */
    private static final double LIGHT = 0.3;

    private final StepEnvelope step;
    private final Polyline arrival;
    private final double gap;
    private final double centre;
    private final SplittableRandom random;
    private final double[] room;
    private final int[] dips;

    /** {@code centre} is the mean product of an arc's mass and its slack. */
    ArcChoice(StepEnvelope step, Polyline arrival, double gap, double centre, SplittableRandom random) {
        this.step = step;
        this.arrival = arrival;
        this.gap = gap;
        this.centre = centre;
        this.random = random;
        room = new double[arrival.knots.length];
        dips = new int[room.length];
    }

    /** Adds to a node's arcs, where the hedge leaves it at this level. It returns the least slack of all that it could have. */
    double extend(Departure node, double level, double[] extras) {
        double[] ys = arrival.knots;
        double[] costs = step.costs(node.price, ys, extras);
        double mean = step.growth * node.price;
        for (int j = 0; j < room.length; j++) {
            room[j] = costs[j] + arrival.values[j] - level - node.delta * (ys[j] - mean);
        }
        int above = Polyline.segment(ys, mean) + 1;
        int down = lowest(0, above);
        int up = lowest(above, room.length);
        double least = Math.min(room[down], room[up]);
        boolean fresh = node.arrivals.length == 0;
        for (int e = 0; e < extras.length; e++) {
            double cost = costs[room.length + e];
            double slack = cost + arrival.at(extras[e]) - level - node.delta * (extras[e] - mean);
            least = Math.min(least, slack);
            add(node, extras[e], cost, slack);
        }
        for (int j : new int[] {down, up}) {
            if (fresh || room[j] < gap) {
                add(node, ys[j], costs[j], room[j]);
            }
        }
        int count = findDips(node);
        for (int d = 0; d < count; d++) {
            if (random.nextDouble() * count < MOST_DIPS) {
                add(node, ys[dips[d]], costs[dips[d]], room[dips[d]]);
            }
        }
        return least;
    }

    private int lowest(int from, int to) {
        int lowest = from;
        double least = room[from];
        for (int j = from + 1; j < to; j++) {
            if (room[j] < least) {
                least = room[j];
                lowest = j;
            }
        }
        return lowest;
    }

    /** The local minima of the room that are under the gap and not in play. */
    private int findDips(Departure node) {
        int count = 0;
        for (int j = 0, arc = 0; j < room.length; j++) {
            if (room[j] < gap
                    && (j == 0 || room[j] <= room[j - 1])
                    && (j + 1 == room.length || room[j] <= room[j + 1])) {
                while (arc + 1 < node.arrivals.length && node.arrivals[arc] < arrival.knots[j]) {
                    arc++;
                }
                if (node.arrivals[arc] != arrival.knots[j]) {
                    dips[count++] = j;
                }
            }
        }
        return count;
    }

    private void add(Departure node, double y, double cost, double room) {
        int found = Arrays.binarySearch(node.arrivals, y);
        if (found < 0) {
            double slack = Math.max(Math.abs(room), LEAST_SLACK * gap);
            node.insert(-found - 1, y, cost, LIGHT * centre / slack, slack);
        }
    }
}
