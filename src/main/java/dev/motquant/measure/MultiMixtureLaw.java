package dev.motquant.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A weighted mixture of joint laws of two or more assets.
 *
 * @param components none of which is a mixture itself
 * @param weights the positive weight of each component
 */
public record MultiMixtureLaw(List<Law> components, double[] weights) implements Law {

    public MultiMixtureLaw {
        components = List.copyOf(components);
    }

    /**
     * The mixture with nested ones spelt out and components of zero weight dropped; a {@link DiscreteMeasure} if all the
     * rest are.
     */
    public static Law of(List<Law> components, double[] weights) {
        List<Law> kept = new ArrayList<>();
        DoubleStream.Builder keptWeights = DoubleStream.builder();
        for (int c = 0; c < weights.length; c++) {
            double weight = weights[c];
            if (weight > 0 && components.get(c) instanceof MultiMixtureLaw nested) {
                kept.addAll(nested.components);
                Arrays.stream(nested.weights).forEach(own -> keptWeights.add(weight * own));
            } else if (weight > 0) {
                kept.add(components.get(c));
                keptWeights.add(weight);
            }
        }
        double[] shares = keptWeights.build().toArray();
        if (kept.stream().allMatch(DiscreteMeasure.class::isInstance)) {
            return Laws.pool(kept.stream().map(DiscreteMeasure.class::cast).toList(), shares);
        }
        return kept.size() == 1 ? kept.get(0) : new MultiMixtureLaw(kept, shares);
    }

    @Override
    public int dimension() {
        return components.get(0).dimension();
    }

    @Override
    public double[] means() {
        double[] means = new double[dimension()];
        for (int c = 0; c < weights.length; c++) {
            double[] own = components.get(c).means();
            for (int k = 0; k < means.length; k++) {
                means[k] += weights[c] * own[k];
            }
        }
        return means;
    }

    @Override
    public LineLaw margin(int asset) {
        return MixtureLaw.of(components.stream().map(law -> law.margin(asset)).toList(), weights);
    }

    @Override
    public MultiMixtureLaw scaled(double[] factors) {
        return new MultiMixtureLaw(
                components.stream().map(law -> law.scaled(factors)).toList(), weights);
    }

    @Override
    public MultiMixtureLaw withMeans(double[] targets) {
        double[] means = means();
        return new MultiMixtureLaw(
                components.stream()
                        .map(law -> {
                            double[] moved = law.means().clone();
                            Arrays.setAll(moved, k -> moved[k] + (targets[k] - means[k]));
                            return law.withMeans(moved);
                        })
                        .toList(),
                weights);
    }
}
