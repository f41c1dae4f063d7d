package dev.motquant.measure;

import dev.motquant.numerics.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A weighted mixture of laws on the line, at least one of which has a density. */
public final class MixtureLaw implements LineLaw {

    /** About how many quantiles of the components seed the table of the mixture's own. */
    private static final int SEEDS = 512;

    private final List<LineLaw> components;
    private final double[] weights;
    private final double[] knots;
    private final double mean;
    private final QuantileTable quantiles;

    private MixtureLaw(List<LineLaw> components, double[] weights) {
        this.components = List.copyOf(components);
        this.weights = weights;
        knots = Sorted.union(components.stream().map(LineLaw::knots).toArray(double[][]::new));
        mean = average(LineLaw::mean);
        quantiles = new QuantileTable(this, seeds(components));
    }

    /**
     * The mixture with weights that sum to 1, in its simplest form: components of zero weight are dropped, discrete
     * ones become a single {@link DiscreteLaw}, and a lone component is returned as it is.
     */
    public static LineLaw of(List<? extends LineLaw> components, double[] weights) {
        List<LineLaw> kept = new ArrayList<>();
        DoubleStream.Builder keptWeights = DoubleStream.builder();
        List<DiscreteMeasure> discrete = new ArrayList<>();
        DoubleStream.Builder discreteWeights = DoubleStream.builder();
        for (int c = 0; c < weights.length; c++) {
            if (weights[c] > 0 && components.get(c) instanceof DiscreteLaw atoms) {
                discrete.add(atoms.measure());
                discreteWeights.add(weights[c]);
            } else if (weights[c] > 0) {
                kept.add(components.get(c));
                keptWeights.add(weights[c]);
            }
        }
        if (!discrete.isEmpty()) {
            double[] shares = discreteWeights.build().toArray();
            kept.add(new DiscreteLaw(Laws.pool(discrete, shares)));
            keptWeights.add(Arrays.stream(shares).sum());
        }
        return kept.size() == 1
                ? kept.get(0)
                : new MixtureLaw(kept, keptWeights.build().toArray());
    }

    /** Quantiles of each component at normal scores from −8 to 8. */
    private static double[] seeds(List<LineLaw> components) {
        int steps = SEEDS / (2 * components.size());
        return components.stream()
                .flatMapToDouble(law -> IntStream.rangeClosed(0, steps)
                        .mapToDouble(i -> StandardNormal.survival(8.0 * i / Math.max(1, steps)))
                        .flatMap(level -> DoubleStream.of(law.quantile(level), law.upperQuantile(level))))
                .toArray();
    }

    public List<LineLaw> components() {
        return components;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return average(law -> law.variance() + (law.mean() - mean) * (law.mean() - mean));
    }

    @Override
    public boolean hasMoment(double order) {
        return components.stream().allMatch(law -> law.hasMoment(order));
    }

    @Override
    public double lower() {
        return components.stream().mapToDouble(LineLaw::lower).min().orElseThrow();
    }

    @Override
    public double upper() {
        return components.stream().mapToDouble(LineLaw::upper).max().orElseThrow();
    }

    @Override
    public double mass(double a, double b) {
        return Math.min(1, average(law -> law.mass(a, b)));
    }

    @Override
    public double moment(double a, double b) {
        return average(law -> law.moment(a, b));
    }

    @Override
    public double quantile(double p) {
        return quantiles.quantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return quantiles.upperQuantile(q);
    }

    @Override
    public double call(double strike) {
        return average(law -> law.call(strike));
    }

    @Override
    public double put(double strike) {
        return average(law -> law.put(strike));
    }

    @Override
    public double logOption(int sign, double strike) {
        double[] logs = IntStream.range(0, weights.length)
                .mapToDouble(c -> Math.log(weights[c]) + components.get(c).logOption(sign, strike))
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return Double.isFinite(largest)
                ? largest
                        + Math.log(Arrays.stream(logs)
                                .map(log -> Math.exp(log - largest))
                                .sum())
                : largest;
    }

    @Override
    public double density(double x) {
        return average(law -> law.density(x));
    }

    @Override
    public double roughness(double a, double b) {
        return average(law -> law.roughness(a, b));
    }

    @Override
    public double[] knots() {
        return knots;
    }

    @Override
    public double atom(double x) {
        return average(law -> law.atom(x));
    }

    @Override
    public LineLaw affine(double scale, double shift) {
        return of(components.stream().map(law -> law.affine(scale, shift)).toList(), weights);
    }

    @Override
    public LineLaw withMean(double target) {
        return lower() == 0 && target > 0 ? affine(target / mean, 0) : affine(1, target - mean);
    }

    private double average(ToDoubleFunction<LineLaw> value) {
        double sum = 0;
        for (int c = 0; c < weights.length; c++) {
            sum += weights[c] * value.applyAsDouble(components.get(c));
        }
        return sum;
    }
}
