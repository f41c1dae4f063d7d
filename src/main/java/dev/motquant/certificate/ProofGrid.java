package dev.motquant.certificate;

import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.Switches;
import dev.motquant.problem.Axis;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.OptionHoldings;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The prices and the memories that cut the domain into the boxes of a {@link BackwardInduction}.
 *
 * <p>Each date's prices hold its own traded strikes, kinks and jumps, and all the next date's prices over their forward.
 * Where the memory has no numbers and the payments are piecewise linear, the induction is then exact.
 */
public final class ProofGrid {

    public static final int COARSEST = 50;
    public static final int FINEST = 3200;

    /** These many take some seconds. A stored hedge may have as many, so neither limit can be lowered. */
    private static final double MOST_BOXES = 5e8;

    /** Of one date's tables. Two dates' are held at once. */
    private static final double MOST_ENTRIES = 1.4e7;

    /** A new hedge stays under the limit by this much, so that rounding on another machine cannot take it past. */
    static final double USUAL_ENTRIES = 0.9 * MOST_ENTRIES;

    /** A later price this near to one of the date's own is the same, but for rounding. */
    private static final double SAME = 1e-12;

    /** The prices in the resolution for each node of a lone number, of one beside a whole price, and of one of two. */
    private static final double ALONE = 1.5;

    private static final double BESIDE_PRICE = 22;
    private static final double OF_TWO = 6;

    final double[][] prices;
    private final MemoryClaim claim;
    private final int resolution;

    public ProofGrid(MemoryClaim claim, OptionHoldings holdings, int resolution) {
        this.claim = claim;
        this.resolution = resolution;
        int dates = claim.dates();
        prices = new double[dates][];
        double[] later = claim.prices(resolution);
        for (int t = dates - 1; t >= 0; t--) {
            int date = t;
            QuotedOptions slice = claim.timeline.get(t);
            double[] own = Sorted.union(
                    new double[] {slice.lower, slice.upper},
                    Switches.sides(claim.switches(t)),
                    holdings.positions().stream()
                            .filter(position -> position.date() == date)
                            .mapToDouble(position -> position.quote().strike())
                            .toArray());
            double growth = t + 1 < dates ? claim.problem.growth(t + 1, 0) : 1;
            double[] carried = Arrays.stream(later)
                    .map(price -> price / growth)
                    .filter(price -> Sorted.distance(own, price) > SAME * price)
                    .toArray();
            prices[t] = Sorted.union(own, slice.within(Sorted.thinned(carried, SAME)));
            later = prices[t];
        }
    }

    /** Whether an induction of this resolution stays within the limits on its time and memory. */
    public static boolean affords(MemoryClaim claim, OptionHoldings holdings, int resolution) {
        if (resolution < COARSEST || resolution > FINEST) {
            return false;
        }
        return resolution == COARSEST || new ProofGrid(claim, holdings, resolution).isWithin(MOST_BOXES, MOST_ENTRIES);
    }

    /** Whether it has at most so many boxes, and its tables are well within their limit. */
    public boolean isWithin(double boxes) {
        return isWithin(boxes, USUAL_ENTRIES);
    }

    private boolean isWithin(double boxes, double entries) {
        return boxes() <= boxes && entries() <= entries;
    }

    /** The nodes of each number of a mode, just before a date. */
    double[][] nodes(int date, int mode) {
        Axis[] axes = claim.axes(date, mode);
        Mode own = claim.machine.modes(date).get(mode);
        int count =
                (int) Math.max(8, resolution / (axes.length < 2 ? ALONE : own.keepsWhole(1) ? BESIDE_PRICE : OF_TWO));
        double[][] nodes = new double[axes.length][];
        Arrays.setAll(nodes, k -> own.keepsWhole(k) ? prices[own.held(k)] : axes[k].nodes(count));
        return nodes;
    }

    /** The boxes of all dates, which the time is in proportion to. */
    public double boxes() {
        return IntStream.range(0, prices.length).mapToDouble(this::boxes).sum();
    }

    private double boxes(int date) {
        double boxes = 0;
        for (int m = 0; m < claim.machine.modes(date).size(); m++) {
            Mode mode = claim.machine.modes(date).get(m);
            boxes += (mode.decides() ? 2 : 1) * (double) Axis.count(nodes(date, m)) * prices[date].length;
        }
        return boxes;
    }

    /** The entries in the largest date's tables, which the memory is in proportion to. */
    double entries() {
        return IntStream.range(1, prices.length)
                .mapToDouble(t -> IntStream.range(0, claim.machine.modes(t).size())
                        .mapToDouble(m -> (double) Axis.count(nodes(t, m))
                                * (claim.machine.modes(t).get(m).holdsLatest() ? 1 : prices[t - 1].length))
                        .sum())
                .max()
                .orElse(0);
    }
}
