package dev.motquant.coupling;

import dev.motquant.measure.Covariances;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MultiLognormalLaw;
import dev.motquant.measure.MultiNormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.Roundoff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The noise between normal laws, or the factor between lognormal ones: its covariance is the growth of theirs. */
public final class GaussianIncrements {

    private GaussianIncrements() {}

    /** How noise acts between these laws, if all are normal or all are lognormal. */
    public static Optional<NoiseKind> kind(List<Law> laws) {
        return Arrays.stream(NoiseKind.values())
                .filter(kind ->
                        laws.stream().allMatch(law -> covariance(law, kind).isPresent()))
                .findFirst();
    }

    /** The noise of each step, if the laws are of the kind's family and their covariance grows. */
    public static Optional<List<Law>> of(List<Law> laws, NoiseKind kind) {
        List<Law> noises = new ArrayList<>();
        for (int t = 1; t < laws.size(); t++) {
            Optional<double[][]> later = covariance(laws.get(t), kind);
            Optional<Law> noise = covariance(laws.get(t - 1), kind)
                    .flatMap(earlier -> later.flatMap(covariance -> growth(earlier, covariance)))
                    .map(growth -> noise(growth, kind));
            if (noise.isEmpty()) {
                return Optional.empty();
            }
            noises.add(noise.get());
        }
        return Optional.of(noises);
    }

    private static Optional<double[][]> growth(double[][] earlier, double[][] later) {
        int d = later.length;
        double[] units = Covariances.deviations(later);
        double[][] growth = new double[d][d];
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                double gap = later[k][l] - earlier[k][l];
                growth[k][l] = Math.abs(gap) > Roundoff.ARITHMETIC * units[k] * units[l] ? gap : 0;
            }
        }
        boolean grows = d == 1
                ? growth[0][0] >= 0
                : Covariances.negativeDirection(growth, units).isEmpty();
        return grows ? Optional.of(growth) : Optional.empty();
    }

    private static Law noise(double[][] covariance, NoiseKind kind) {
        double[] means = new double[covariance.length];
        Arrays.fill(means, kind.neutral());
        Law law = kind == NoiseKind.ADDITIVE
                ? new MultiNormalLaw(means, covariance)
                : new MultiLognormalLaw(means, covariance);
        return means.length == 1 ? law.margin(0) : law;
    }

    /** The covariance of a normal law, or that of the logarithms of a lognormal one. A known price is both. */
    private static Optional<double[][]> covariance(Law law, NoiseKind kind) {
        if (law instanceof MultiNormalLaw normal && kind == NoiseKind.ADDITIVE) {
            return Optional.of(normal.covariance());
        }
        if (law instanceof MultiLognormalLaw lognormal && kind == NoiseKind.MULTIPLICATIVE) {
            return Optional.of(lognormal.logCovariance());
        }
        List<LineLaw> margins = Laws.margins(law);
        double[][] covariance = new double[margins.size()][margins.size()];
        for (int k = 0; k < covariance.length; k++) {
            covariance[k][k] = Math.pow(deviation(margins.get(k), kind), 2);
            if (Double.isNaN(covariance[k][k])
                    || (covariance[k][k] > 0 && Laws.independentFactors(law).isEmpty())) {
                return Optional.empty();
            }
        }
        return Optional.of(covariance);
    }

    /** NaN for a law outside the family. */
    public static double deviation(LineLaw law, NoiseKind kind) {
        if (law instanceof NormalLaw normal && kind == NoiseKind.ADDITIVE) {
            return normal.deviation();
        }
        if (law instanceof LognormalLaw lognormal && kind == NoiseKind.MULTIPLICATIVE) {
            return lognormal.deviation();
        }
        return law.lower() == law.upper() ? 0 : Double.NaN;
    }
}
