package dev.motquant.market.fit;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.Retry;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mixture of {@link Tents} that fits one expiry and whose density bends least, as a linear program. Its columns
 * are the control polygon, the masses, and a pair of slacks for each bend and each price.
 *
 * <p>Misses first have a high price. If some are still bought, they are made as small as the tents allow, and only then
 * is the density smoothed.
 */
public final class TentFit {

    /**
     * The mixture that was found.
     *
     * @param calls the control polygon, which is convex and over the earlier one whatever the solver's tolerance
     * @param pinches the strikes at which these tents are too coarse; none if every price is met
     */
    public record Fit(double[] calls, double[] pinches) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Calls and masses are counted in thousandths, which puts HiGHS's tolerance far under any tick. */
    private static final double UNIT = 1e-3;

    /** The cost of missing a quote by the expiry's width, where all the bends of a bell curve cost about 3. */
    private static final double MISS = 1e6;

    /** A miss under this share of the forward is the solver's rounding. */
    private static final double MET = 2e-11;

    /** Bends between very close knots cost no more than this, which keeps the costs in HiGHS's range. */
    private static final double DEAREST_BEND = 1e6;

    /** HiGHS's tolerances. The primal one, in {@link #UNIT}s, is half of {@link #MET}. */
    private static final double PRIMAL_TOLERANCE = 1e-8;

    private static final double DUAL_TOLERANCE = 1e-7;

    /** A price binds if its dual value is above this, which is clear of the dual tolerance. */
    private static final double BINDING = 1e-6;

    private final Tents tents;
    private final QuotedOptions slice;
    private final double width;
    private final double[] earlier;
    private final int count;
    private final Batch columns = new Batch();
    private final Batch rows = new Batch();
    private final List<Double> slackCosts = new ArrayList<>();
    private final List<Double> strikes = new ArrayList<>();

    /**
     * The fit stays over the control polygon {@code earlier}, and if it can, under the curve {@code later}.
     *
     * @param clearance the share of each spread, on either side, to keep clear
     */
    public TentFit(Tents tents, QuotedOptions slice, double[] earlier, Polyline later, double clearance) {
        this.tents = tents;
        this.slice = slice;
        this.earlier = earlier;
        width = slice.width();
        count = tents.means.length;
        for (int i = 0; i < count; i++) {
            columns.column(0, earlier[i] / UNIT, i == 0 || i == count - 1 ? earlier[i] / UNIT : INFINITY);
        }
        for (int i = 0; i < count; i++) {
            columns.column(0, 0, INFINITY);
            mass(i);
        }
        for (int i = 0; i < count; i++) {
            bend(i);
        }
        for (Quote quote : slice.quotes()) {
            double strike = quote.strike() / slice.forward;
            double intrinsic = Math.max(1 - strike, 0);
            double clear = clearance * quote.spread();
            double bid = slice.timeValue(quote, quote.bid() > 0 ? quote.bid() + clear : 0);
            price(strike, intrinsic + bid, intrinsic + slice.timeValue(quote, quote.ask() - clear), MISS);
        }
        for (int k = 1; k < later.knots.length - 1; k++) {
            price(later.knots[k], -INFINITY, later.values[k], MISS / 100);
        }
    }

    public Fit solve(Monitor monitor) {
        try (LinearProgram program = new LinearProgram(monitor)) {
            program.tolerances(PRIMAL_TOLERANCE, DUAL_TOLERANCE);
            program.addColumns(columns);
            program.addRows(rows);
            if (optimise(program, Method.DUAL_SIMPLEX) && isMet(program.primal())) {
                return new Fit(calls(program.primal()), new double[0]);
            }
            double[] costs = new double[slackCosts.size()];
            Arrays.fill(costs, 2 * count, costs.length, 1);
            program.setCosts(2 * count, costs);
            if (!optimise(program, Method.PRIMAL_SIMPLEX)) {
                throw unfitted();
            }
            double[] closest = program.primal();
            double[] pinches = isMet(closest) ? new double[0] : binding(program.duals());
            double[] misses = misses(closest);
            program.setColumnBounds(4 * count, new double[misses.length], misses);
            Arrays.setAll(costs, slack -> slack < 2 * count ? slackCosts.get(slack) : 0);
            program.setCosts(2 * count, costs);
            return new Fit(calls(optimise(program, Method.PRIMAL_SIMPLEX) ? program.primal() : closest), pinches);
        }
    }

    private static boolean optimise(LinearProgram program, Method first) {
        Method other = first == Method.DUAL_SIMPLEX ? Method.PRIMAL_SIMPLEX : Method.DUAL_SIMPLEX;
        return Retry.solve(program, first, Method.INTERIOR_POINT, other);
    }

    private double[] misses(double[] primal) {
        return Arrays.stream(primal, 4 * count, primal.length)
                .map(miss -> Math.max(miss, 0))
                .toArray();
    }

    private boolean isMet(double[] primal) {
        return Arrays.stream(misses(primal)).allMatch(miss -> UNIT * miss <= MET);
    }

    /** The strikes of the prices that are missed, and of those that force them to be. */
    private double[] binding(double[] duals) {
        return IntStream.range(0, strikes.size())
                .filter(price -> Math.abs(duals[2 * count + price]) > BINDING)
                .mapToDouble(strikes::get)
                .distinct()
                .toArray();
    }

    private double[] calls(double[] primal) {
        double[] calls = earlier.clone();
        for (int i = 1; i < count - 1; i++) {
            calls[i] = Math.max(earlier[i], UNIT * primal[i]);
        }
        return Arrays.stream(tents.means)
                .map(new Polyline(tents.means, calls).convexHull()::at)
                .toArray();
    }

    private Refusal unfitted() {
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/marginals",
                "No marginal could be fitted to %s. See that its prices, strikes and forward are in one currency.",
                slice.expiry.name());
    }

    /** A mass is the change in the polygon's slope, which is −1 before the first mean and 0 after the last. */
    private void mass(int i) {
        double below = i > 0 ? 1 / (tents.means[i] - tents.means[i - 1]) : 0;
        double above = i < count - 1 ? 1 / (tents.means[i + 1] - tents.means[i]) : 0;
        double start = i == 0 ? 1 / UNIT : 0;
        rows.row(start, start)
                .entry(count + i, 1)
                .entry(i - 1, -below)
                .entry(i, below + above)
                .entry(i + 1, -above);
    }

    /** The change in the density's slope at a peak. It counts for more in the tails, where the density is small. */
    private void bend(int i) {
        double peak = tents.knots[i + 1];
        double below = 1 / (peak - tents.knots[i]);
        double above = 1 / (tents.knots[i + 2] - peak);
        double size = tents.height(i) * (below + above);
        rows.row(0, 0).entry(count + i, -1);
        if (i > 0) {
            rows.entry(count + i - 1, tents.height(i - 1) * below / size);
        }
        if (i < count - 1) {
            rows.entry(count + i + 1, tents.height(i + 1) * above / size);
        }
        slack(Math.min(DEAREST_BEND, UNIT * size * (width * width + (peak - 1) * (peak - 1))));
    }

    private void price(double strike, double least, double most, double penalty) {
        if (strike <= tents.means[0] || strike >= tents.means[count - 1]) {
            return;
        }
        int i = Polyline.segment(tents.means, strike);
        double share = (strike - tents.means[i]) / (tents.means[i + 1] - tents.means[i]);
        rows.row(least / UNIT, most / UNIT).entry(i, 1 - share).entry(i + 1, share);
        int knot = Polyline.segment(tents.knots, strike);
        for (int tent = Math.max(knot - 1, 0); tent <= Math.min(knot, count - 1); tent++) {
            rows.entry(count + tent, tents.timeValue(tent, strike));
        }
        strikes.add(strike);
        slack(UNIT * penalty / width);
    }

    private void slack(double cost) {
        rows.entry(columns.size(), 1).entry(columns.size() + 1, -1);
        columns.column(cost, 0, INFINITY).column(cost, 0, INFINITY);
        slackCosts.addAll(List.of(cost, cost));
    }
}
