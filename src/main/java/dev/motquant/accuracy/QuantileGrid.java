package dev.motquant.accuracy;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Prices at which to look at a payoff: a law's quantiles at evenly spaced normal scores, ascending and distinct. */
final class QuantileGrid {

    /** Beyond this score lies a chance of 6e-16, which no discrete problem can weigh. */
    private static final double NEAR = 8;

    /** Beyond this one lies less than the smallest double. */
    private static final double FAR = 36;

    private QuantileGrid() {}

    /** The range that a discretisation can cover, closely enough to place knots by. */
    static double[] near(LineLaw law) {
        return quantiles(law, NEAR, 0.125);
    }

    /** The whole law, loosely. */
    static double[] far(LineLaw law) {
        return quantiles(law, FAR, 1);
    }

    /** The probes with more prices among them, but none beyond them. */
    static double[] with(double[] probes, double[] more) {
        return Sorted.union(
                probes,
                Arrays.stream(more)
                        .filter(price -> price > probes[0] && price < probes[probes.length - 1])
                        .toArray());
    }

    /** An end of the support is left out unless it is an atom, since a payoff such as log(x) need not be finite there. */
    private static double[] quantiles(LineLaw law, double reach, double step) {
        double[] inside = DoubleStream.iterate(0, score -> score <= reach, score -> score + step)
                .map(StandardNormal::survival)
                .flatMap(level -> DoubleStream.of(law.quantile(level), law.upperQuantile(level)))
                .filter(price -> price > law.lower() && price < law.upper() || law.atom(price) > 0)
                .toArray();
        return inside.length == 0 ? new double[] {law.mean()} : Sorted.union(inside);
    }
}
