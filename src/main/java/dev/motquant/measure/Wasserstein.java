package dev.motquant.measure;

import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Wasserstein distance on the line, W_p(μ, ν)ᵖ = ∫₀¹ |Q_μ(u) − Q_ν(u)|ᵖ du, where Q is the quantile function.
 *
 * <p>Each half of (0, 1) is measured from its own end, so that remote atoms of tiny mass count. Two discrete laws take
 * a finite sum, and so does W₁ from a discrete law to any other. The rest is quadrature in the normal score of u,
 * split wherever a quantile function jumps or bends.
 */
public final class Wasserstein {

    /** Quadrature runs down to a tail probability of 1e-284. */
    private static final int LAST_SCORE = 36;

    /** One half of a law: the quantile at each tail probability, and the tail probability beyond each point. */
    private record Half(LineLaw law, boolean lower) {

        double quantile(double level) {
            return lower ? law.quantile(level) : law.upperQuantile(level);
        }

        double level(double x) {
            return lower ? law.cdf(x) : law.survival(x);
        }

        /** The levels, on both sides of any atom, at which the quantile function passes the points. */
        double[] levels(double[] points) {
            return Arrays.stream(points)
                    .flatMap(x -> law.atom(x) > 0
                            ? DoubleStream.of(level(x), level(Math.nextDown(x)))
                            : DoubleStream.of(level(x)))
                    .filter(level -> level < 0.5)
                    .toArray();
        }

        /** The price of the option that pays on this side of x, which is the integral of the level up to x. */
        double option(double x) {
            return lower ? law.put(x) : law.call(x);
        }

        /** ∫|F − G| dx from this end up to the median atom of a discrete law G. Each atom costs one option. */
        double area(DiscreteLaw atoms) {
            double[] points = atoms.points();
            int median = Sorted.countBelow(points, atoms.quantile(0.5));
            int step = lower ? 1 : -1;
            int i = lower ? 0 : points.length - 1;
            double outerOption = option(points[i]);
            double outerLevel = level(points[i]);
            double area = outerOption;
            for (double flat = 0; i != median; i += step) {
                flat += atoms.weights()[i];
                double outer = points[i];
                double inner = points[i + step];
                double innerOption = option(inner);
                double innerLevel = level(inner);
                if (outerLevel < flat && flat < innerLevel) {
                    double crossing =
                            Math.max(Math.min(outer, inner), Math.min(Math.max(outer, inner), quantile(flat)));
                    double option = option(crossing);
                    area += Math.abs(option - outerOption - flat * Math.abs(crossing - outer));
                    outer = crossing;
                    outerOption = option;
                }
                area += Math.abs(innerOption - outerOption - flat * Math.abs(inner - outer));
                outerOption = innerOption;
                outerLevel = innerLevel;
            }
            return area;
        }
    }

    private Wasserstein() {}

    /** W_p between a law and a discrete measure on the line, for an order p ≥ 1. */
    public static double distance(LineLaw law, DiscreteMeasure measure, double order) {
        return distance(law, new DiscreteLaw(measure), order);
    }

    /** W_p between two laws, for an order p ≥ 1. It counts as infinite if either has no such moment. */
    public static double distance(LineLaw first, LineLaw second, double order) {
        if (first instanceof DiscreteLaw && !(second instanceof DiscreteLaw)) {
            return distance(second, first, order);
        }
        if (!first.hasMoment(order) || !second.hasMoment(order)) {
            return Double.POSITIVE_INFINITY;
        }
        if (order == 1 && second instanceof DiscreteLaw atoms && !(first instanceof DiscreteLaw)) {
            return new Half(first, true).area(atoms) + new Half(first, false).area(atoms);
        }
        // Lengths are measured in this unit so that a high power of them neither overflows nor vanishes.
        double unit = first.spread() + second.spread() + Math.abs(first.mean() - second.mean());
        if (unit == 0) {
            return 0;
        }
        double sum = half(new Half(first, true), new Half(second, true), order, unit)
                + half(new Half(first, false), new Half(second, false), order, unit);
        return unit * Math.pow(sum, 1 / order);
    }

    private static double half(Half first, Half second, double order, double unit) {
        double[] knots = Sorted.union(first.law.knots(), second.law.knots());
        double[] levels = Sorted.union(new double[] {0, 0.5}, first.levels(knots), second.levels(second.law.knots()));
        DoubleUnaryOperator gap = u -> Math.abs(first.quantile(u) - second.quantile(u)) / unit;
        if (!(first.law instanceof DiscreteLaw)) {
            return quadrature(gap, order, levels);
        }
        return IntStream.range(1, levels.length)
                .mapToDouble(i -> (levels[i] - levels[i - 1])
                        * Math.pow(gap.applyAsDouble(0.5 * (levels[i - 1] + levels[i])), order))
                .sum();
    }

    private static double quadrature(DoubleUnaryOperator gap, double order, double[] levels) {
        double[] edges = Sorted.union(
                Arrays.stream(levels)
                        .map(StandardNormal::quantile)
                        .filter(z -> z > -LAST_SCORE)
                        .toArray(),
                IntStream.rangeClosed(-LAST_SCORE, 0).asDoubleStream().toArray());
        // In logarithms, a huge power of a remote quantile meets its tiny density before it can overflow.
        DoubleUnaryOperator cost =
                z -> Math.exp(order * Math.log(gap.applyAsDouble(StandardNormal.cdf(z))) - 0.5 * z * z);
        return StandardNormal.density(0) * Quadrature.integrate(cost, edges);
    }
}
