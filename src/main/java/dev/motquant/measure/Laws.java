package dev.motquant.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What can be told of a law whatever its type. */
public final class Laws {

    private Laws() {}

    /** The measure as a law: a {@link DiscreteLaw} on the line, so that every law of one asset is a {@link LineLaw}. */
    public static Law of(DiscreteMeasure measure) {
        return measure.dimension() == 1 ? new DiscreteLaw(measure) : measure;
    }

    /** The atoms of a law that is held as a list of them, in the order given. A product is not multiplied out. */
    public static Optional<DiscreteMeasure> atoms(Law law) {
        if (law instanceof DiscreteLaw line) {
            return Optional.of(line.measure());
        }
        return law instanceof DiscreteMeasure measure ? Optional.of(measure) : Optional.empty();
    }

    /** How many atoms {@link #enumerate} would give, as a double since a product can have any number; else infinity. */
    public static double atomCount(Law law) {
        if (law instanceof ProductLaw product) {
            return product.factors().stream().mapToDouble(Laws::atomCount).reduce(1, (a, b) -> a * b);
        }
        return atoms(law).map(measure -> (double) measure.size()).orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether a law is a list of atoms, or a product of such lists. */
    public static boolean isDiscrete(Law law) {
        return Double.isFinite(atomCount(law));
    }

    /** The atoms of a law that {@linkplain #isDiscrete is discrete}. In a product the last asset varies fastest. */
    public static DiscreteMeasure enumerate(Law law) {
        if (!(law instanceof ProductLaw product)) {
            return atoms(law).orElseThrow();
        }
        int n = (int) atomCount(law);
        double[][] axes = new double[law.dimension()][n];
        double[] weights = new double[n];
        Arrays.fill(weights, 1);
        int stride = n;
        for (int k = 0; k < axes.length; k++) {
            DiscreteMeasure factor = enumerate(product.margin(k));
            stride /= factor.size();
            for (int i = 0; i < n; i++) {
                int atom = i / stride % factor.size();
                axes[k][i] = factor.axes()[0][atom];
                weights[i] *= factor.weights()[atom];
            }
        }
        return new DiscreteMeasure(axes, weights);
    }

    /** The law of each asset, if the assets are independent by construction. */
    public static Optional<List<LineLaw>> independentFactors(Law law) {
        boolean independent = law.dimension() == 1
                || law instanceof ProductLaw
                || law instanceof MultiNormalLaw normal && Covariances.isDiagonal(normal.covariance())
                || law instanceof MultiLognormalLaw lognormal && Covariances.isDiagonal(lognormal.logCovariance());
        return independent ? Optional.of(margins(law)) : Optional.empty();
    }

    /** The atoms of all the measures, one after another, with each measure's mass in proportion to its share. */
    static DiscreteMeasure pool(List<DiscreteMeasure> measures, double[] shares) {
        double total = Arrays.stream(shares).sum();
        double[][] axes = new double[measures.get(0).dimension()][];
        Arrays.setAll(
                axes,
                k -> measures.stream()
                        .flatMapToDouble(m -> Arrays.stream(m.axes()[k]))
                        .toArray());
        double[] weights = IntStream.range(0, shares.length)
                .boxed()
                .flatMapToDouble(c -> Arrays.stream(measures.get(c).weights()).map(w -> w * (shares[c] / total)))
                .toArray();
        return new DiscreteMeasure(axes, weights);
    }

    /** The own law of each asset. */
    public static List<LineLaw> margins(Law law) {
        return IntStream.range(0, law.dimension()).mapToObj(law::margin).toList();
    }

    /** Whether the assets are independent under each of these laws. */
    public static boolean haveIndependentAssets(List<Law> laws) {
        return laws.stream().allMatch(law -> independentFactors(law).isPresent());
    }

    /** The law with one asset's margin replaced. A law of dependent assets has no margin to swap, and is kept. */
    public static Law withMargin(Law law, int asset, LineLaw margin) {
        if (law instanceof Factored factored) {
            List<LineLaw> factors = new ArrayList<>(factored.factors());
            factors.set(asset, margin);
            return factored.withFactors(factors);
        }
        return law.dimension() == 1 ? margin : law;
    }

    /** Whether each of these laws says no more than each asset's own law: the assets are independent, or free. */
    public static boolean areSeparable(List<Law> laws) {
        return laws.stream()
                .allMatch(
                        law -> law instanceof Margins || independentFactors(law).isPresent());
    }
}
