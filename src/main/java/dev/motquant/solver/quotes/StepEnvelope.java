package dev.motquant.solver.quotes;

import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Facets;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A term of the payoff, with the search for its best kernels.
 *
 * <p>With u(y) the value of arriving at y, the value of leaving x is the convex envelope of y ↦ c(x, y) + u(y) at the
 * conditional forward. The envelope's two contact points are the best kernel, and its slope is the delta.
 */
final class StepEnvelope extends StepTerm {

    /** The best kernel from a price, its value, and the slope of the envelope. */
    record Choice(Kernel kernel, double value, double slope) {}

    private static final int MOST_PIVOTS = 200;

    /** A point must be lower by this share of its terms to replace another, or pivots could cycle. */
    private static final double ROUNDING = 1e-14;

    final Seams seams;

    /** Whether the term bends between its kinks. The best arrivals can then lie between the strikes and the landmarks. */
    final boolean curvedInX;

    final boolean curvedInY;

    private final double[][] fixed = new double[2][1];
    private final double[][][] columns = {null, new double[1][]};

    private double[] ys = new double[0];
    private double[] values = new double[0];
    private final Map<Double, double[]> landmarks = new HashMap<>();
    private int count;
    private double slope;

    private StepEnvelope(StepTerm step) {
        super(step.from, step.to, step.term, step.sign);
        seams = new Seams(from, to);
        Facets facets = new Facets(term);
        curvedInX = facets.curvedIn(0);
        curvedInY = facets.curvedIn(1);
    }

    /** New steps, for the use of one thread. */
    static List<StepEnvelope> of(QuotedSteps claim, Side side) {
        return claim.steps(side).stream().map(StepEnvelope::new).toList();
    }

    /** Each sweep asks at the same prices again, so the answers are kept. */
    @Override
    public double[] landmarks(double x) {
        return landmarks.computeIfAbsent(x, super::landmarks);
    }

    double cost(Kernel kernel) {
        return kernel.mean(cost(kernel.x(), kernel.down()), cost(kernel.x(), kernel.up()));
    }

    /** The term from x to {@code shared} and then to {@code extras}. The array is scratch space, and may be longer. */
    double[] costs(double x, double[] shared, double[] extras) {
        count = shared.length + extras.length;
        reserve(count);
        System.arraycopy(shared, 0, ys, 0, shared.length);
        System.arraycopy(extras, 0, ys, shared.length, extras.length);
        fixed[0][0] = x;
        columns[1][0] = ys;
        evaluator.block(fixed, columns, 0, count, values, 0);
        for (int j = 0; j < count; j++) {
            if (!Double.isFinite(values[j])) {
                throw notFinite(x, ys[j]);
            }
            values[j] *= sign;
        }
        return values;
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
        return ROUNDING * (Math.abs(values[j]) + Math.abs(slope * (ys[j] - mean)));
    }

    private void tabulate(double x, Polyline arrival, double[] extras, Map<Double, Double> feared) {
        int knots = arrival.knots.length;
        reserve(knots + extras.length + feared.size());
        costs(x, arrival.knots, extras);
        Vectors.add(values, 1, arrival.values, knots);
        for (int j = knots; j < count; j++) {
            values[j] += arrival.at(ys[j]);
        }
        feared.forEach((y, value) -> {
            ys[count] = y;
            values[count++] = value;
        });
    }

    private void reserve(int size) {
        if (ys.length < size) {
            ys = new double[2 * size];
            values = new double[ys.length];
        }
    }
}
