package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.solver.quotes.StepEnvelope.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks between the open prices of one expiry for those at which the hedge comes nearer to the payoff.
 *
 * <p>The room at a price is the least slack of an arc to it plus that of a kernel from it. Between two open prices it is
 * tried at the middle, at the payoff's kinks, and at the bottom of the parabola that the middle and the ends give.
 */
final class Probes {

    /** A price with its room. Unless the expiry is the last, it has a node whose duals share the room out. */
    private record Probe(
            double price, double room, @Nullable Departure node) {}

    /** A parabola's bottom is kept this share of the interval from its ends. */
    private static final double CLEAR = 1.0 / 16;

    /** Prices nearer than this share of themselves are as good as one. */
    private static final double APART = 1e-7;

    /** A delta is taken from at least this share of the envelope under it. */
    private static final double ROUNDING = 1e-12;

    private final ArcLattice lattice;
    private final int t;
    private final boolean last;
    private final List<Polyline> statics;
    private final Polyline arrival;
    private final Monitor monitor;

    Probes(ArcLattice lattice, int t, Monitor monitor) {
        this.lattice = lattice;
        this.t = t;
        this.monitor = monitor;
        last = t == lattice.steps.size();
        statics = lattice.statics();
        arrival = lattice.arrival(last ? t : t + 1);
    }

    double roomAt(double price) {
        return at(new double[] {price})[0].room;
    }

    /** Opens these prices. */
    void open(double[] prices) {
        open(Arrays.asList(at(Sorted.union(prices))));
    }

    /** Opens the best price in each interval, if it has less room than {@code near}, and {@code dip} less than the ends. */
    void refine(double near, double dip) {
        if (last && !lattice.steps.get(t - 1).curvedInY) {
            return;
        }
        double[] open = lattice.prices[t];
        double[] room = Arrays.stream(at(open)).mapToDouble(Probe::room).toArray();
        int[] intervals = IntStream.range(0, open.length - 1)
                .filter(k -> open[k + 1] - open[k] > APART * open[k])
                .toArray();
        Probe[] middles = at(Arrays.stream(intervals)
                .mapToDouble(k -> (open[k] + open[k + 1]) / 2)
                .toArray());
        DoubleStream.Builder bottoms = DoubleStream.builder();
        for (int i = 0; i < intervals.length; i++) {
            int k = intervals[i];
            double curvature = 2 * (room[k] + room[k + 1] - 2 * middles[i].room);
            double rise = room[k + 1] - room[k];
            double share = (1 - rise / curvature) / 2;
            double bottom = room[k] - curvature * share * share;
            if (curvature > Math.abs(rise) && bottom < Math.min(near, Math.min(room[k], room[k + 1]) - dip / 2)) {
                bottoms.add(open[k] + Math.max(CLEAR, Math.min(1 - CLEAR, share)) * (open[k + 1] - open[k]));
            }
        }
        Probe[] best = new Probe[open.length];
        for (Probe[] probes : List.of(middles, at(Sorted.union(bottoms.build().toArray(), kinks(near))))) {
            for (Probe probe : probes) {
                int k = Polyline.segment(open, probe.price);
                double ceiling = Math.min(near, Math.min(room[k], room[k + 1]) - dip);
                if (probe.room < (best[k] == null ? ceiling : best[k].room)) {
                    best[k] = probe;
                }
            }
        }
        open(Arrays.stream(best).filter(Objects::nonNull).toList());
    }

    private void open(List<Probe> probes) {
        if (last) {
            lattice.openLast(probes.stream().mapToDouble(Probe::price).toArray());
        } else {
            probes.forEach(probe -> lattice.open(t, Objects.requireNonNull(probe.node)));
        }
    }

    /** The prices that move to a strike with the forward or without it, and the landmarks of the expiry before. */
    private double[] kinks(double near) {
        if (last) {
            return new double[0];
        }
        StepEnvelope step = lattice.steps.get(t);
        double[] ahead = t + 1 < lattice.steps.size() ? lattice.prices[t + 1] : step.to.knots;
        DoubleStream behind = t == 0
                ? DoubleStream.empty()
                : lattice.nodes.get(t - 1).stream()
                        .filter(node -> least(node) < near)
                        .flatMapToDouble(node -> Arrays.stream(node.landmarks));
        return Arrays.stream(step.from.within(Sorted.union(
                        ahead, Arrays.stream(ahead).map(y -> y / step.growth).toArray(), behind.toArray())))
                .filter(price -> Arrays.binarySearch(lattice.prices[t], price) < 0)
                .toArray();
    }

    private Probe[] at(double[] prices) {
        double[] arriving = t == 0 ? new double[prices.length] : arriving(prices);
        Probe[] probes = new Probe[prices.length];
        if (last) {
            Arrays.setAll(
                    probes,
                    j -> new Probe(prices[j], arriving[j] - statics.get(t).at(prices[j]), null));
            return probes;
        }
        StepEnvelope step = lattice.steps.get(t);
        for (int j = 0; j < prices.length; j++) {
            monitor.checkpoint();
            Departure node = new Departure(prices[j], step.landmarks(prices[j]));
            Choice choice = step.best(node.price, arrival, lattice.extras(t, node));
            double leaving = choice.value() - statics.get(t).at(node.price);
            node.paid = t == 0 ? 0 : (arriving[j] - leaving) / 2;
            node.delta = step.middleSlope(
                    node.price,
                    choice.value() - Math.abs(arriving[j] + leaving) / 2 - ROUNDING * Math.abs(choice.value()));
            probes[j] = new Probe(node.price, arriving[j] + leaving, node);
        }
        return probes;
    }

    /** The most that the hedge may have paid on arriving at each price. */
    private double[] arriving(double[] prices) {
        StepEnvelope step = lattice.steps.get(t - 1);
        double[] most = new double[prices.length];
        Arrays.fill(most, Double.POSITIVE_INFINITY);
        for (Departure node : lattice.nodes.get(t - 1)) {
            monitor.checkpoint();
            double[] costs = step.costs(node.price, prices, Departure.NONE);
            double level = statics.get(t - 1).at(node.price) - node.paid;
            double mean = step.growth * node.price;
            for (int j = 0; j < most.length; j++) {
                double paid = costs[j] - level - node.delta * (prices[j] - mean);
                if (paid < most[j]) {
                    most[j] = paid;
                }
            }
        }
        return most;
    }

    private static double least(Departure node) {
        double least = Double.POSITIVE_INFINITY;
        for (double slack : node.slacks) {
            least = slack < least ? slack : least;
        }
        return least;
    }
}
