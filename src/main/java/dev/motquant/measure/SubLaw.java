package dev.motquant.measure;

import java.util.List;

/** The joint law of some of a law's assets. */
public final class SubLaw {

    private SubLaw() {}

    /** The law of these assets, in this order. */
    public static Law of(Law law, List<Integer> assets) {
        if (assets.size() == 1) {
            return law.margin(assets.get(0));
        } else if (law instanceof Factored factored) {
            return factored.withFactors(assets.stream().map(law::margin).toList());
        } else if (law instanceof MultiNormalLaw normal) {
            return new MultiNormalLaw(pick(normal.means(), assets), pick(normal.covariance(), assets));
        } else if (law instanceof MultiLognormalLaw lognormal) {
            return new MultiLognormalLaw(pick(lognormal.forwards(), assets), pick(lognormal.logCovariance(), assets));
        } else if (law instanceof MultiMixtureLaw mixture) {
            return new MultiMixtureLaw(
                    mixture.components().stream().map(part -> of(part, assets)).toList(), mixture.weights());
        }
        DiscreteMeasure atoms = (DiscreteMeasure) law;
        return new DiscreteMeasure(assets.stream().map(k -> atoms.axes()[k]).toArray(double[][]::new), atoms.weights());
    }

    private static double[] pick(double[] values, List<Integer> assets) {
        return assets.stream().mapToDouble(k -> values[k]).toArray();
    }

    private static double[][] pick(double[][] matrix, List<Integer> assets) {
        return assets.stream().map(k -> pick(matrix[k], assets)).toArray(double[][]::new);
    }
}
