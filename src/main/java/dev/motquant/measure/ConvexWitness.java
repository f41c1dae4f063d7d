package dev.motquant.measure;

/**
 * The convex function f(z) = maxₚ (slopes[p]·z + intercepts[p]). When its mean is larger under an earlier law than
 * under a later one, no martingale joins them.
 */
public record ConvexWitness(double[][] slopes, double[] intercepts) {

    public double at(double[] z) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < intercepts.length; p++) {
            double value = intercepts[p];
            for (int k = 0; k < z.length; k++) {
                value += slopes[p][k] * z[k];
            }
            highest = Math.max(highest, value);
        }
        return highest;
    }

    public double mean(DiscreteMeasure measure) {
        double[] values = new double[measure.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = at(measure.point(i));
        }
        return measure.expectation(values);
    }
}
