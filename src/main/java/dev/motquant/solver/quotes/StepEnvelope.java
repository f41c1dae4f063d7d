package dev.motquant.solver.quotes;

import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Breaks;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.QuotedSteps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The payoff's term in one expiry and the next, signed so that the bound is a minimum. One thread uses it.
 *
 * <p>With u(y) the value of arriving at y, the value of leaving x is the convex envelope of y ↦ c(x, y) + u(y) at the
 * conditional forward. The envelope's two contact points are the best kernel, and its slope is the delta.
 */
public final class StepEnvelope {

    /** The best kernel from a price, its value, and the slope of the envelope. */
    record Choice(Kernel kernel, double value, double slope) {}

    private static final int PROBES = 24;
    private static final int MOST_PIVOTS = 200;

    public final QuotedOptions from;
    public final QuotedOptions to;
    public final Payoff term;
    public final double sign;
    public final double growth;
    final Seams seams;

    private final Evaluator evaluator;
    private final Breaks breaks;
    private final double[] probes;
    private final double[][] fixed = new double[2][1];
    private final double[][][] columns = {null, new double[1][]};
    private double @Nullable [] breaksInX;
    private double[] ys = new double[0];
    private double[] values = new double[0];
    private int count;
    private double slope;

    public StepEnvelope(QuotedOptions from, QuotedOptions to, Payoff term, double sign) {
        this.from = from;
        this.to = to;
        this.term = term;
        this.sign = sign;
        growth = to.forward / from.forward;
        seams = new Seams(from, to);
        evaluator = term.evaluator();
        breaks = new Breaks(term);
        probes = to.grid(PROBES);
    }

    public double years() {
        return to.expiry.maturity().clock() - from.expiry.maturity().clock();
    }

    public double cost(double x, double y) {
        double value = evaluator.value(x, y);
        if (!Double.isFinite(value)) {
            throw QuotedSteps.notFinite(this, x, y);
        }
        return sign * value;
    }

    public double cost(Kernel kernel) {
        return kernel.mean(cost(kernel.x(), kernel.down()), cost(kernel.x(), kernel.up()));
    }

    /** The prices on either side of each kink or jump in x. */
    public double[] breaksInX() {
        if (breaksInX == null) {
            breaksInX = breaks.inX(Sorted.union(from.knots, from.grid(4 * PROBES)), probes);
        }
        return breaksInX;
    }

    /** The arrivals from x that no fixed grid holds: its conditional forward, and the term's kinks and jumps. */
    public double[] landmarks(double x) {
        double[] stay = {growth * x};
        return Sorted.union(stay, breaks.inY(x, Sorted.union(probes, stay)));
    }

    /** The best kernel from x to the knots of {@code arrival} and to {@code extras}. */
    Choice best(double x, Polyline arrival, double[] extras) {
        return best(x, arrival, extras, Map.of());
    }

    /** The same with further arrivals, each with the value to count there in place of c(x, y) + u(y). */
    Choice best(double x, Polyline arrival, double[] extras, Map<Double, Double> feared) {
        tabulate(x, arrival, extras, feared);
        double mean = growth * x;
        int down = -1;
        int up = -1;
        // A simplex method on two rows: take the lowest point on each side as seen along the slope, and join them.
        for (int pivot = 0; pivot < MOST_PIVOTS; pivot++) {
            int left = Math.max(down, 0);
            int right = up < 0 ? arrival.knots.length - 1 : up;
            double leftHeight = height(left, mean) - noise(left, mean);
            double rightHeight = height(right, mean) - noise(right, mean);
            for (int j = 0; j < count; j++) {
                double height = height(j, mean);
                if (ys[j] <= mean) {
                    if (height < leftHeight) {
                        leftHeight = height;
                        left = j;
                    }
                } else if (height < rightHeight) {
                    rightHeight = height;
                    right = j;
                }
            }
            if (left == down && right == up) {
                break;
            }
            down = left;
            up = right;
            slope = (values[up] - values[down]) / (ys[up] - ys[down]);
        }
        return new Choice(Kernel.of(x, ys[down], ys[up], mean), height(down, mean), slope);
    }

    /** The middle of the slopes that keep a line through {@code level} under the points of the last {@link #best}. */
    double middleSlope(double x, double level) {
        double mean = growth * x;
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            if (ys[j] < mean) {
                least = Math.max(least, (values[j] - level) / (ys[j] - mean));
            } else if (ys[j] > mean) {
                most = Math.min(most, (values[j] - level) / (ys[j] - mean));
            }
        }
        return (least + most) / 2;
    }

    private double height(int j, double mean) {
        return values[j] - slope * (ys[j] - mean);
    }

    private double noise(int j, double mean) {
        return 1e-14 * (Math.abs(values[j]) + Math.abs(slope * (ys[j] - mean)));
    }

    private void tabulate(double x, Polyline arrival, double[] extras, Map<Double, Double> feared) {
        int knots = arrival.knots.length;
        count = knots + extras.length;
        if (ys.length < count + feared.size()) {
            ys = new double[2 * (count + feared.size())];
            values = new double[ys.length];
        }
        System.arraycopy(arrival.knots, 0, ys, 0, knots);
        System.arraycopy(extras, 0, ys, knots, extras.length);
        fixed[0][0] = x;
        columns[1][0] = ys;
        evaluator.block(fixed, columns, 0, count, values, 0);
        for (int j = 0; j < count; j++) {
            if (!Double.isFinite(values[j])) {
                throw QuotedSteps.notFinite(this, x, ys[j]);
            }
            values[j] = sign * values[j] + (j < knots ? arrival.values[j] : arrival.at(ys[j]));
        }
        feared.forEach((y, value) -> {
            ys[count] = y;
            values[count++] = value;
        });
    }
}
