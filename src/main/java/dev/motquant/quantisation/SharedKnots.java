package dev.motquant.quantisation;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * {@linkplain DualQuantisation Dual quantisation} of the laws of successive dates, bounded or not, in convex order.
 * Where the dates share their knots mass can stay put, and the error of a bound is of second order in their spacing.
 *
 * <p>Each tail is first replaced by one atom at its mean. That is a U-quantisation at one level for all dates, so it
 * keeps the order. Spreading on knots then keeps each call price at the knots, and interpolates it between them. Where
 * two dates have different knots, that could make the earlier call dearer than the later at some strike. The earlier
 * date then gets a knot at that strike.
 *
 * @param growth each date's forward over the first's; the order is that of the prices divided by it
 * @param lowerTail the mass that is gathered on the left, which is positive and at most that of a given law's first atom
 * @param upperTail the same on the right
 */
public record SharedKnots(List<LineLaw> laws, double[] growth, double lowerTail, double upperTail) {

    /** A weight under this share of a tail's mass is what rounding left when the tail was subtracted. */
    private static final double TAIL_REMAINDER = 1e-10;

    /** The least price that the measure of a date must reach: the mean of its lower tail. */
    public double lowest(int date) {
        LineLaw law = laws.get(date);
        double cut = law.quantile(lowerTail);
        return Math.max(law.lower(), cut - law.put(cut) / lowerTail);
    }

    public double highest(int date) {
        LineLaw law = laws.get(date);
        double cut = law.upperQuantile(upperTail);
        return Math.min(law.upper(), cut + law.call(cut) / upperTail);
    }

    /**
     * One measure for each date, with no atom of zero weight.
     *
     * @param knots for each date, in its own prices; none for a discrete law that is used as it is. A date whose knots
     *     do not span its {@link #lowest} and {@link #highest} prices gains those
     * @param ordered whether the laws are in convex order, so that the measures must be
     */
    public List<DiscreteMeasure> quantise(double[][] knots, boolean ordered) {
        DiscreteMeasure[] measures = new DiscreteMeasure[laws.size()];
        for (int t = measures.length - 1; t >= 0; t--) {
            if (knots[t].length == 0) {
                measures[t] = ((DiscreteLaw) laws.get(t)).measure();
                continue;
            }
            double[] own = DualQuantisation.spanning(knots[t], lowest(t), highest(t));
            measures[t] = spread(t, own);
            while (ordered && t + 1 < measures.length) {
                double[] more = Sorted.union(own, dearer(t, own, measures[t], measures[t + 1]));
                if (more.length == own.length) {
                    break;
                }
                own = more;
                measures[t] = spread(t, own);
            }
        }
        return List.of(measures);
    }

    /** Between each two knots, the strike at which the earlier option most exceeds the later one, if it does. */
    private double[] dearer(int date, double[] knots, DiscreteMeasure earlier, DiscreteMeasure later) {
        DiscreteLaw first = new DiscreteLaw(earlier);
        DiscreteLaw second = new DiscreteLaw(later);
        double carry = growth[date + 1] / growth[date];
        double noise = Roundoff.ARITHMETIC * (Math.abs(first.mean()) + second.spread());
        double[] excess = new double[knots.length + 1];
        double[] strikes = new double[excess.length];
        for (double atom : second.points()) {
            double strike = atom / carry;
            boolean low = strike < first.mean();
            double over =
                    low ? first.put(strike) - second.put(atom) / carry : first.call(strike) - second.call(atom) / carry;
            int cell = Sorted.countBelow(knots, strike);
            // At a knot the price is already the law's, and more knots cannot lower it.
            boolean isNew = (cell == 0 || strike - knots[cell - 1] > noise)
                    && (cell == knots.length || knots[cell] - strike > noise);
            double tail = low ? first.cdf(strike) : first.survival(strike);
            if (isNew && over > Math.max(excess[cell], noise * tail)) {
                excess[cell] = over;
                strikes[cell] = strike;
            }
        }
        return IntStream.range(0, excess.length)
                .filter(cell -> excess[cell] > 0)
                .mapToDouble(cell -> strikes[cell])
                .toArray();
    }

    private DiscreteMeasure spread(int date, double[] knots) {
        LineLaw law = laws.get(date);
        double from = law.quantile(lowerTail);
        double to = law.upperQuantile(upperTail);
        double[] weights = new double[knots.length];
        if (from >= to) {
            deposit(knots, weights, 1, law.mean());
            return held(knots, weights);
        }
        // A cut may fall on an atom, of which the tail then takes a part.
        deposit(knots, weights, lowerTail, lowest(date));
        deposit(knots, weights, upperTail, highest(date));
        deposit(knots, weights, law.cdf(from) - lowerTail, from);
        deposit(knots, weights, law.survival(to) + law.atom(to) - upperTail, to);
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(from, to), Arrays.stream(knots).filter(knot -> knot > from && knot < to))
                .sorted()
                .toArray();
        for (int j = 1; j < edges.length; j++) {
            double a = edges[j - 1];
            double b = edges[j];
            double atom = law.atom(b);
            double inside = law.mass(a, b) - atom;
            if (inside > Roundoff.ARITHMETIC * atom) {
                deposit(knots, weights, inside, Math.max(a, Math.min(b, (law.moment(a, b) - atom * b) / inside)));
            }
            deposit(knots, weights, b < to ? atom : 0, b);
        }
        return held(knots, weights);
    }

    /** Splits mass between the two knots around a price, in the proportions that keep its mean. */
    private static void deposit(double[] knots, double[] weights, double mass, double price) {
        int above = DualQuantisation.knotAbove(knots, price);
        double lowered = DualQuantisation.shareBelow(knots, above, price);
        weights[above] += mass * (1 - lowered);
        weights[Math.max(0, above - 1)] += mass * lowered;
    }

    /** Without the knots that got nothing, or only what rounding left over from a tail. */
    private DiscreteMeasure held(double[] knots, double[] weights) {
        return DiscreteMeasure.onLine(knots, weights).heavierThan(TAIL_REMAINDER * Math.min(lowerTail, upperTail));
    }
}
