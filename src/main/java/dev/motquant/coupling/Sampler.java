package dev.motquant.coupling;

import dev.motquant.measure.Covariances;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.MultiLognormalLaw;
import dev.motquant.measure.MultiMixtureLaw;
import dev.motquant.measure.MultiNormalLaw;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleToIntFunction;

/** Turns uniform numbers into a path of prices. Every path of one length takes equally many of them. */
@FunctionalInterface
public interface Sampler {

    /** Fills a path of shape (dates, assets). */
    void draw(DoubleSupplier uniforms, double[][] path);

    /** How many uniform numbers it takes to fill a path of this shape. */
    default int uniforms(double[][] path) {
        int[] count = {0};
        draw(
                () -> {
                    count[0]++;
                    return 0.5;
                },
                path);
        return count[0];
    }

    /** Draws the first date of a path from a law. Assets whose dependence is free are drawn independently. */
    static Sampler of(Law law) {
        if (law instanceof MultiNormalLaw normal) {
            return normal(normal.means(), normal.covariance());
        }
        if (law instanceof MultiLognormalLaw lognormal) {
            return lognormal(lognormal);
        }
        if (law instanceof DiscreteMeasure atoms) {
            return discrete(atoms);
        }
        if (law instanceof MultiMixtureLaw mixture) {
            return mixture(mixture);
        }
        // What is left is known by each asset's own law.
        List<LineLaw> factors = Laws.margins(law);
        return (uniforms, path) -> Arrays.setAll(path[0], k -> factors.get(k).quantile(uniforms.getAsDouble()));
    }

    private static Sampler normal(double[] means, double[][] covariance) {
        double[][] root = Covariances.root(covariance);
        return (uniforms, path) -> {
            System.arraycopy(means, 0, path[0], 0, means.length);
            for (int j = 0; j < root[0].length; j++) {
                double z = StandardNormal.quantile(uniforms.getAsDouble());
                for (int k = 0; k < means.length; k++) {
                    path[0][k] += root[k][j] * z;
                }
            }
        };
    }

    private static Sampler lognormal(MultiLognormalLaw law) {
        double[] means = new double[law.dimension()];
        Arrays.setAll(means, k -> -0.5 * law.logCovariance()[k][k]);
        Sampler logs = normal(means, law.logCovariance());
        return (uniforms, path) -> {
            logs.draw(uniforms, path);
            Arrays.setAll(path[0], k -> law.forwards()[k] * Math.exp(path[0][k]));
        };
    }

    private static Sampler discrete(DiscreteMeasure atoms) {
        DoubleToIntFunction choice = choice(atoms.weights());
        return (uniforms, path) -> {
            int atom = choice.applyAsInt(uniforms.getAsDouble());
            Arrays.setAll(path[0], k -> atoms.axes()[k][atom]);
        };
    }

    /** One uniform chooses the component, and one for each asset is set aside, however few the component takes. */
    private static Sampler mixture(MultiMixtureLaw law) {
        DoubleToIntFunction choice = choice(law.weights());
        List<Sampler> components = law.components().stream().map(Sampler::of).toList();
        return (uniforms, path) -> {
            Sampler chosen = components.get(choice.applyAsInt(uniforms.getAsDouble()));
            double[] own = new double[law.dimension()];
            Arrays.setAll(own, k -> uniforms.getAsDouble());
            chosen.draw(Arrays.stream(own).iterator()::nextDouble, path);
        };
    }

    /** Takes a uniform number to an index, with chances in proportion to the weights. */
    private static DoubleToIntFunction choice(double[] weights) {
        double[] levels = weights.clone();
        for (int i = 1; i < levels.length; i++) {
            levels[i] += levels[i - 1];
        }
        return uniform -> Sorted.countBelow(levels, uniform * levels[levels.length - 1]);
    }
}
