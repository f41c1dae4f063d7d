package dev.motquant.measure.order;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Sorted;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the strike where D(k) = E(X − k)⁺ − E(Y − k)⁺ is largest, for two laws of one mean. Below the mean D is
 * computed from puts, so that it keeps its digits in both tails.
 *
 * <p>Calls are convex, so on an interval D ≤ max(D(a), D(b)) + (b − a)·P(a &lt; Y &lt; b)/4. The search starts from the
 * knots and quantiles of both laws, and splits the interval with the highest such ceiling until none can beat the best
 * strike so far. When either law is discrete, the starting strikes already hold the maximum.
 */
final class CallGap {

    /** Prices under this share of the spread are close to underflow, and say nothing. */
    private static final double UNDERFLOW = 1e-200;

    /** Laws whose calls touch over a whole range never close the ceiling; this ends their search. */
    private static final int MAX_SPLITS = 10_000;

    private static final int BISECTIONS = 50;

    /** Tail probabilities from 1/2 down to 1e-198, evenly spaced in normal score and closer in the middle. */
    private static final double[] LEVELS = DoubleStream.concat(
                    IntStream.range(0, 96).mapToDouble(i -> i / 16.0),
                    IntStream.rangeClosed(12, 60).mapToDouble(i -> i / 2.0))
            .map(StandardNormal::survival)
            .toArray();

    private record Span(double from, double to, double gapFrom, double gapTo, double ceiling) {}

    private final LineLaw first;
    private final LineLaw second;
    private final double mean;
    private final double unit;
    private final double tolerance;
    private final PriorityQueue<Span> open =
            new PriorityQueue<>(Comparator.comparingDouble(Span::ceiling).reversed());

    private double worst = Double.NaN;
    private double worstGap;

    CallGap(LineLaw first, LineLaw second) {
        this.first = first;
        this.second = second;
        mean = first.mean();
        unit = ConvexOrder.unit(first, second);
        tolerance = Roundoff.COMPUTED * unit + Roundoff.ARITHMETIC * Math.abs(mean);
    }

    /** The strike of the largest gap that rounding cannot explain, if there is one. */
    OptionalDouble worstStrike() {
        if (first instanceof NormalLaw && second instanceof NormalLaw) {
            gap(mean);
        } else if (first instanceof LognormalLaw earlier && second instanceof LognormalLaw later) {
            // The two distribution functions cross here, and nowhere else.
            gap(mean * Math.exp(0.5 * earlier.deviation() * later.deviation()));
        } else if (second instanceof DiscreteLaw atoms) {
            DoubleStream.of(atoms.points()).forEach(this::gap);
        } else if (first instanceof DiscreteLaw atoms) {
            DoubleStream.of(atoms.points()).forEach(this::tryWhereLevelsMeet);
        } else {
            search();
        }
        return Double.isNaN(worst) ? OptionalDouble.empty() : OptionalDouble.of(worst);
    }

    /** After an atom of the first law D is concave, and peaks where the second law reaches the same level. */
    private void tryWhereLevelsMeet(double atom) {
        double level = first.cdf(atom);
        gap(level <= 0.5 ? second.quantile(level) : second.upperQuantile(first.survival(atom)));
    }

    private void search() {
        double[] strikes = Sorted.union(first.knots(), second.knots(), quantiles(first), quantiles(second));
        double[] gaps = DoubleStream.of(strikes).map(this::gap).toArray();
        for (int i = 1; i < strikes.length; i++) {
            if (keep(strikes[i - 1], strikes[i], gaps[i - 1], gaps[i])) {
                climb(strikes[i - 1], strikes[i]);
            }
        }
        for (int splits = 0; splits < MAX_SPLITS && !open.isEmpty(); splits++) {
            Span span = open.remove();
            if (!promising(span.ceiling)) {
                return;
            }
            double middle = 0.5 * (span.from + span.to);
            double gap = gap(middle);
            keep(span.from, middle, span.gapFrom, gap);
            keep(middle, span.to, gap, span.gapTo);
        }
    }

    /** Queues the interval if it may hold a larger gap than any so far, and says whether it did. */
    private boolean keep(double from, double to, double gapFrom, double gapTo) {
        double ceiling = Math.max(gapFrom, gapTo) + 0.25 * (to - from) * second.mass(from, Math.nextDown(to));
        return promising(ceiling) && open.add(new Span(from, to, gapFrom, gapTo, ceiling));
    }

    private boolean promising(double ceiling) {
        return ceiling > worstGap + tolerance;
    }

    /** If D rises at one end of the interval and falls at the other, tries the peak between them. */
    private void climb(double from, double to) {
        double low = from;
        double high = Math.nextDown(to);
        if (slope(low) * (to - from) > tolerance && slope(high) < 0) {
            for (int step = 0; step < BISECTIONS; step++) {
                double middle = 0.5 * (low + high);
                if (slope(middle) > 0) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            gap(high);
        }
    }

    private double slope(double k) {
        return k < mean ? first.cdf(k) - second.cdf(k) : second.survival(k) - first.survival(k);
    }

    /** D(k), which is noted if it is the worst so far. */
    private double gap(double k) {
        if (!Double.isFinite(k)) {
            return 0;
        }
        double earlier = k < mean ? first.put(k) : first.call(k);
        double later = k < mean ? second.put(k) : second.call(k);
        double gap = earlier - later;
        if (gap > worstGap && (gap > tolerance || plainInTheTail(k, gap, later))) {
            worst = k;
            worstGap = gap;
        }
        return gap;
    }

    /** However small the prices, an option at twice the price of the later one is no accident of rounding. */
    private boolean plainInTheTail(double k, double gap, double later) {
        double tail = k < mean ? first.cdf(k) : first.survival(Math.nextDown(k));
        return gap > later + (tolerance + Roundoff.ARITHMETIC * Math.abs(k)) * tail + UNDERFLOW * unit;
    }

    private static double[] quantiles(LineLaw law) {
        return DoubleStream.concat(
                        DoubleStream.of(LEVELS).map(law::quantile),
                        DoubleStream.of(LEVELS).map(law::upperQuantile))
                .toArray();
    }
}
