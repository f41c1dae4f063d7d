package dev.motquant.quantisation;

import dev.motquant.measure.StandardNormal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.Sum;

/** A division of (0, 1) into ranges of quantile levels. Each edge is known from both ends, for the sake of the tails. */
public final class QuantileLevels {

    private final double[] masses;
    private final double[] below;
    private final double[] above;

    private QuantileLevels(double[] masses) {
        int n = masses.length;
        this.masses = masses;
        below = new double[n + 1];
        above = new double[n + 1];
        Sum left = Sum.create();
        Sum right = Sum.create();
        for (int i = 0; i < n; i++) {
            below[i + 1] = left.add(masses[i]).getAsDouble();
            above[n - 1 - i] = right.add(masses[n - 1 - i]).getAsDouble();
        }
    }

    /** Ranges of these positive lengths, which sum to 1. */
    public static QuantileLevels of(double[] masses) {
        return new QuantileLevels(masses);
    }

    /** Baker's n ranges of length 1/n. */
    public static QuantileLevels equal(int n) {
        double[] masses = new double[n];
        Arrays.fill(masses, 1.0 / n);
        return new QuantileLevels(masses);
    }

    /**
     * n ranges that shorten towards both ends, with edges Φ(√3·Φ⁻¹(i/n)). For a normal law their cells have a density
     * proportional to φ^⅓, which as n grows gives the least W₂ error.
     */
    public static QuantileLevels denseInTails(int n) {
        double[] masses = new double[n];
        for (int i = 0; 2 * i < n; i++) {
            masses[i] = StandardNormal.mass(score(i, n), score(i + 1, n));
            masses[n - 1 - i] = masses[i];
        }
        return new QuantileLevels(masses);
    }

    private static double score(int edge, int n) {
        return Math.sqrt(3) * StandardNormal.quantile((double) edge / n);
    }

    /** These ranges, each cut into equal parts no longer than 1/n. */
    public QuantileLevels refined(int n) {
        return new QuantileLevels(Arrays.stream(masses)
                .flatMap(mass -> {
                    int parts = (int) Math.ceil(mass * n);
                    return DoubleStream.generate(() -> mass / parts).limit(parts);
                })
                .toArray());
    }

    /** The number of ranges. */
    public int size() {
        return masses.length;
    }

    /** The length of each range. The array is shared. */
    public double[] masses() {
        return masses;
    }

    /** The level of an edge, from 0 at edge 0 to 1 at edge {@link #size}. */
    public double below(int edge) {
        return below[edge];
    }

    /** One minus the level of an edge. */
    public double above(int edge) {
        return above[edge];
    }
}
