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
import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The call prices of a martingale that miss the quotes least, as a linear program. Curves of call prices belong to a
 * martingale exactly when each is convex and, with strikes over forwards, lies under the next.
 *
 * <p>Each curve is linear between knots. With knots at an expiry's own strikes and at those of all later ones, nothing
 * is lost. Its own strikes alone give a smaller program, which usually still holds a martingale that fits.
 *
 * <p>Whether the quotes fit is for {@link Conflicts} to say. This finds a model to start from, and prices for dropped quotes.
 */
public final class CallCurves implements AutoCloseable {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Knots closer than this, over the forward, are one. */
    private static final double APART = 1e-7;

    /** Time values are counted in this share of the forward, which puts HiGHS's tolerance far under any tick. */
    private static final double UNIT = 1e-3;

    /** A smaller change of slope is the solver's rounding, and no mass. */
    private static final double LEAST_MASS = 1e-12;

    /** Dividing a strike by the forward and multiplying again moves it by less than this share. */
    private static final double SNAP = 1e-14;

    private final List<QuotedOptions> slices;
    private final LinearProgram program;
    private final double[][] knots;
    private final int[] firstColumn;
    private final int quotes;
    private boolean solved;

    public CallCurves(List<QuotedOptions> slices, boolean exact, Monitor monitor) {
        this.slices = slices;
        program = new LinearProgram(monitor);
        knots = new double[slices.size()][];
        firstColumn = new int[slices.size()];
        quotes = slices.stream().mapToInt(slice -> slice.quotes().size()).sum();
        Batch columns = new Batch();
        IntStream.range(0, 2 * quotes).forEach(miss -> columns.column(0, 0, INFINITY));
        for (int t = slices.size() - 1; t >= 0; t--) {
            knots[t] = knots(slices.get(t), exact && t + 1 < slices.size() ? knots[t + 1] : new double[] {1});
            firstColumn[t] = columns.size();
            for (int k = 0; k < knots[t].length; k++) {
                columns.column(0, 0, k == 0 || k == knots[t].length - 1 ? 0 : INFINITY);
            }
        }
        program.addColumns(columns);
        Batch rows = new Batch();
        int quote = 0;
        for (int t = 0; t < slices.size(); t++) {
            convexity(rows, t);
            if (t > 0) {
                calendar(rows, t);
            }
            QuotedOptions slice = slices.get(t);
            for (Quote q : slice.quotes()) {
                rows.row(slice.timeValue(q, q.bid()) / UNIT, slice.timeValue(q, q.ask()) / UNIT);
                interpolate(rows, t, q.strike() / slice.forward, 1);
                rows.entry(2 * quote, 1).entry(2 * quote + 1, -1);
                quote++;
            }
        }
        program.addRows(rows);
    }

    /** The number of quotes, which are numbered through the expiries in order. */
    public int size() {
        return quotes;
    }

    /** How far each quote is missed, over its forward, when the weighted sum of those is least. */
    public double[] solve(double[] weights) {
        double[] costs = new double[2 * quotes];
        Arrays.setAll(costs, miss -> weights[miss / 2]);
        program.setCosts(0, costs);
        if (!Retry.solve(program, solved ? Method.PRIMAL_SIMPLEX : Method.DUAL_SIMPLEX, Method.INTERIOR_POINT)) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    "/expiries",
                    "The quotes could not be checked for arbitrage. See that prices, strikes and forwards are in one"
                            + " currency.");
        }
        solved = true;
        double[] primal = program.primal();
        return IntStream.range(0, quotes)
                .mapToDouble(quote -> UNIT * (primal[2 * quote] + primal[2 * quote + 1]))
                .toArray();
    }

    /** The time value of each quote in the last solve. */
    double[] timeValues() {
        return IntStream.range(0, slices.size())
                .boxed()
                .flatMapToDouble(t -> {
                    Polyline curve = curve(t);
                    QuotedOptions slice = slices.get(t);
                    return slice.quotes().stream().mapToDouble(quote -> curve.at(quote.strike() / slice.forward));
                })
                .toArray();
    }

    /** For each expiry, the prices at which the last solve's law has mass. */
    List<double[]> support() {
        List<double[]> support = new ArrayList<>();
        for (int t = 0; t < slices.size(); t++) {
            Polyline curve = curve(t);
            QuotedOptions slice = slices.get(t);
            support.add(IntStream.range(1, curve.knots.length - 1)
                    .filter(k -> curve.knots[k] == 1 || curve.slope(k) - curve.slope(k - 1) > LEAST_MASS)
                    .mapToDouble(k -> snapped(slice, slice.forward * curve.knots[k]))
                    .toArray());
        }
        return support;
    }

    @Override
    public void close() {
        program.close();
    }

    private static double snapped(QuotedOptions slice, double price) {
        int k = Polyline.segment(slice.knots, price * (1 + SNAP));
        return price - slice.knots[k] < SNAP * price ? slice.knots[k] : price;
    }

    private Polyline curve(int t) {
        return new Polyline(
                        knots[t],
                        Arrays.copyOfRange(program.primal(), firstColumn[t], firstColumn[t] + knots[t].length))
                .times(UNIT);
    }

    /** The forward is always a knot, since the time value has a kink there. */
    private static double[] knots(QuotedOptions slice, double[] others) {
        double[] own = Sorted.union(
                Arrays.stream(slice.knots).map(k -> k / slice.forward).toArray(), new double[] {1});
        double[] apart = Arrays.stream(others)
                .filter(k -> {
                    int segment = Polyline.segment(own, k);
                    return k > own[segment] + APART && k < own[segment + 1] - APART;
                })
                .toArray();
        return Sorted.union(own, apart);
    }

    /** Each knot's mass is not negative. The row is that mass times the narrower gap, so its entries are at most 2. */
    private void convexity(Batch rows, int t) {
        double[] k = knots[t];
        for (int i = 1; i < k.length - 1; i++) {
            double gap = Math.min(k[i] - k[i - 1], k[i + 1] - k[i]);
            double below = gap / (k[i] - k[i - 1]);
            double above = gap / (k[i + 1] - k[i]);
            rows.row(k[i] == 1 ? -gap / UNIT : 0, INFINITY)
                    .entry(firstColumn[t] + i - 1, below)
                    .entry(firstColumn[t] + i, -below - above)
                    .entry(firstColumn[t] + i + 1, above);
        }
    }

    /** A convex curve is under a piecewise linear one as soon as it is under its knots. */
    private void calendar(Batch rows, int t) {
        double[] earlier = knots[t - 1];
        for (int i = 0; i < knots[t].length; i++) {
            double k = knots[t][i];
            if (k > earlier[0] && k < earlier[earlier.length - 1]) {
                interpolate(rows.row(0, INFINITY).entry(firstColumn[t] + i, 1), t - 1, k, -1);
            }
        }
    }

    private void interpolate(Batch row, int t, double k, double sign) {
        int i = Polyline.segment(knots[t], k);
        double share = (k - knots[t][i]) / (knots[t][i + 1] - knots[t][i]);
        row.entry(firstColumn[t] + i, sign * (1 - share)).entry(firstColumn[t] + i + 1, sign * share);
    }
}
