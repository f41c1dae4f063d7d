package dev.motquant.accuracy;

import dev.motquant.measure.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A law to draw normal scores from, for importance sampling: a mixture of unit normals around some centres. The first
 * centre is the origin, whose fixed share bounds every weight.
 */
record ImportanceMixture(double[][] centres, double[] shares) {

    private static final double AT_ORIGIN = 0.25;

    /** A centre with less than this share of the claim is dropped. */
    private static final double IDLE = 1e-3;

    /** The standard normal law itself. */
    static ImportanceMixture plain(int dimension) {
        return new ImportanceMixture(new double[1][dimension], new double[] {1});
    }

    /** Centres near and far, both ways along each axis and along the diagonal. */
    static ImportanceMixture exploring(int dimension) {
        List<double[]> centres = new ArrayList<>(List.of(new double[dimension]));
        for (double distance : new double[] {-5, -2.5, 2.5, 5}) {
            for (int axis = 0; axis <= dimension; axis++) {
                double[] centre = new double[dimension];
                int own = axis;
                Arrays.setAll(
                        centre, j -> own == dimension ? distance / Math.sqrt(dimension) : own == j ? distance : 0);
                centres.add(centre);
            }
        }
        double[] shares = new double[centres.size()];
        Arrays.fill(shares, (1 - AT_ORIGIN) / (shares.length - 1));
        shares[0] = AT_ORIGIN;
        return new ImportanceMixture(centres.toArray(double[][]::new), shares);
    }

    /** Writes the scores for some uniform numbers, of which the last chooses the centre. */
    void draw(double[] uniforms, double[] scores) {
        int chosen = 0;
        for (double left = uniforms[scores.length] - shares[0]; left > 0 && chosen + 1 < shares.length; ) {
            left -= shares[++chosen];
        }
        for (int j = 0; j < scores.length; j++) {
            scores[j] = centres[chosen][j] + StandardNormal.quantile(uniforms[j]);
        }
    }

    /** The standard normal density over this one. {@code parts} receives each centre's part of the reciprocal. */
    double weight(double[] scores, double[] parts) {
        double sum = 0;
        for (int c = 0; c < shares.length; c++) {
            double exponent = 0;
            for (int j = 0; j < scores.length; j++) {
                exponent += centres[c][j] * (scores[j] - centres[c][j] / 2);
            }
            parts[c] = shares[c] * Math.exp(exponent);
            sum += parts[c];
        }
        return 1 / sum;
    }

    /**
     * One step of the cross-entropy method: each centre moves to the mean of its part of the claim.
     *
     * @param importance each draw's weight times the size of its payment
     */
    ImportanceMixture fitted(double[][] draws, double[] importance) {
        double[] parts = new double[shares.length];
        double[] mass = new double[shares.length];
        double[][] sums = new double[shares.length][centres[0].length];
        for (int i = 0; i < draws.length; i++) {
            double scale = importance[i] * weight(draws[i], parts);
            for (int c = 1; c < parts.length && scale > 0; c++) {
                mass[c] += scale * parts[c];
                for (int j = 0; j < sums[c].length; j++) {
                    sums[c][j] += scale * parts[c] * draws[i][j];
                }
            }
        }
        double all = Arrays.stream(mass).sum();
        if (!(all > 0)) {
            return this;
        }
        int[] kept = IntStream.range(0, mass.length)
                .filter(c -> c == 0 || mass[c] >= IDLE * all)
                .toArray();
        double held = Arrays.stream(kept).mapToDouble(c -> mass[c]).sum();
        return new ImportanceMixture(
                Arrays.stream(kept)
                        .mapToObj(c -> c == 0
                                ? centres[0]
                                : Arrays.stream(sums[c])
                                        .map(sum -> sum / mass[c])
                                        .toArray())
                        .toArray(double[][]::new),
                Arrays.stream(kept)
                        .mapToDouble(c -> c == 0 ? AT_ORIGIN : (1 - AT_ORIGIN) * mass[c] / held)
                        .toArray());
    }
}
