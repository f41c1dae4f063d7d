package dev.motquant.service.marginals;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.Fields;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.Point;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Covariances;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MultiLognormalLaw;
import dev.motquant.measure.MultiNormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.UniformLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the uniform, normal and lognormal families. */
final class ParametricMarginals {

    /** At this deviation of the log price, half of the mean comes from events of probability 1e-9. */
    private static final double MAX_LOG_DEVIATION = 6;

    /** How far, in units of correlation, a matrix may be from symmetric or from a unit diagonal. */
    private static final double ASYMMETRY = 1e-9;

    private ParametricMarginals() {}

    static Law uniform(Marginal.Uniform uniform) {
        double[] lower = Fields.point(uniform.lower(), "/lower");
        double[] upper = Fields.point(uniform.upper(), "/upper");
        if (lower.length != upper.length) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    "/upper",
                    "lower has %d entries and upper has %d. Give each one entry per asset.",
                    lower.length,
                    upper.length);
        }
        List<LineLaw> sides = new ArrayList<>();
        for (int k = 0; k < lower.length; k++) {
            String pointer = Fields.coordinate("/upper", uniform.upper(), k);
            if (upper[k] < lower[k]) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        pointer,
                        "upper is %s, below lower at %s. Swap them.",
                        show(upper[k]),
                        show(lower[k]));
            }
            Fields.spread(upper[k] - lower[k], upper[k], pointer);
            sides.add(UniformLaw.of(lower[k], upper[k]));
        }
        return sides.size() == 1 ? sides.get(0) : new ProductLaw(sides);
    }

    static Law normal(Marginal.Normal normal) {
        double[] means = Fields.point(normal.mean(), "/mean");
        double[][] covariance = covariance(normal, means.length);
        double[] deviations = Covariances.deviations(covariance);
        for (int k = 0; k < means.length; k++) {
            Fields.spread(deviations[k], means[k], normal.variance() == null ? "/covariance" : "/variance");
        }
        return means.length == 1 ? NormalLaw.of(means[0], deviations[0]) : new MultiNormalLaw(means, covariance);
    }

    static Law lognormal(Marginal.Lognormal lognormal) {
        double[] forwards = Fields.point(lognormal.forward(), "/forward");
        int assets = forwards.length;
        double[] volatilities = Fields.perAsset(lognormal.volatility(), assets, "/volatility");
        double expiry = Fields.nonNegative(lognormal.expiry(), "/expiry");
        double[] deviations = new double[assets];
        for (int k = 0; k < assets; k++) {
            Fields.positive(forwards[k], Fields.coordinate("/forward", lognormal.forward(), k));
            deviations[k] =
                    logDeviation(volatilities[k], expiry, Fields.coordinate("/volatility", lognormal.volatility(), k));
        }
        double[][] correlation = correlation(lognormal, assets);
        return assets == 1
                ? LognormalLaw.of(forwards[0], deviations[0])
                : new MultiLognormalLaw(forwards, Covariances.scaled(correlation, deviations));
    }

    /** The deviation of the log price, volatility × √expiry. */
    static double logDeviation(double volatility, double expiry, String pointer) {
        double deviation = Fields.nonNegative(volatility, pointer) * Math.sqrt(expiry);
        if (deviation > MAX_LOG_DEVIATION) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "volatility × √expiry is %s, and at most %s can be computed with. Give the volatility as a"
                            + " fraction, 0.2 for 20%%, and the expiry in years.",
                    show(deviation),
                    show(MAX_LOG_DEVIATION));
        }
        return Fields.spread(deviation, 1, pointer);
    }

    private static double[][] covariance(Marginal.Normal normal, int assets) {
        Point variance = normal.variance();
        double[][] covariance = normal.covariance();
        if (variance != null && covariance != null) {
            throw Refusal.of(Code.INVALID_VALUE, "/covariance", "Give variance or covariance, not both.");
        }
        if (covariance != null) {
            return semidefinite(covariance, assets, "/covariance");
        }
        if (variance == null) {
            throw Refusal.of(Code.MISSING_FIELD, "/variance", "A normal law needs variance or covariance. Give one.");
        }
        double[] variances = Fields.perAsset(variance, assets, "/variance");
        for (int k = 0; k < assets; k++) {
            Fields.nonNegative(variances[k], Fields.coordinate("/variance", variance, k));
        }
        return Covariances.diagonal(variances);
    }

    private static double[][] correlation(Marginal.Lognormal lognormal, int assets) {
        double[][] given = lognormal.correlation();
        if (given == null) {
            double[] ones = new double[assets];
            Arrays.fill(ones, 1);
            return Covariances.diagonal(ones);
        }
        double[][] correlation = semidefinite(given, assets, "/correlation");
        for (int k = 0; k < assets; k++) {
            if (Math.abs(correlation[k][k] - 1) > ASYMMETRY) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/correlation/" + k + "/" + k,
                        "An asset's correlation with itself is 1, not %s. Give correlations, not covariances.",
                        show(correlation[k][k]));
            }
        }
        return correlation;
    }

    private static double[][] semidefinite(double[][] given, int assets, String pointer) {
        requireSquare(given, assets, pointer);
        double[] units = Covariances.deviations(given);
        double[][] matrix = new double[assets][assets];
        for (int k = 0; k < assets; k++) {
            for (int l = 0; l <= k; l++) {
                String entry = pointer + "/" + k + "/" + l;
                double most = units[k] * units[l];
                if (Math.abs(given[k][l] - given[l][k]) > ASYMMETRY * most) {
                    throw Refusal.of(
                            Code.INVALID_VALUE,
                            entry,
                            "This entry is %s and its mirror image is %s. Make the matrix symmetric.",
                            show(given[k][l]),
                            show(given[l][k]));
                }
                if (Math.abs(given[k][l]) > (1 + ASYMMETRY) * most) {
                    throw Refusal.of(
                            Code.INVALID_VALUE,
                            entry,
                            "The matrix is not positive semidefinite: %s means a correlation beyond ±1. Keep this"
                                    + " entry within ±%s.",
                            show(given[k][l]),
                            show(most));
                }
                matrix[k][l] = 0.5 * (given[k][l] + given[l][k]);
                matrix[l][k] = matrix[k][l];
            }
        }
        Covariances.negativeDirection(matrix, units).ifPresent(direction -> {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "The matrix is not positive semidefinite: the portfolio %s would have a negative variance. Shrink"
                            + " the entries off the diagonal.",
                    show(direction));
        });
        return matrix;
    }

    private static void requireSquare(double[][] matrix, int assets, String pointer) {
        if (matrix.length != assets) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "There are %d rows for %d assets. Give one row for each.",
                    matrix.length,
                    assets);
        }
        for (int k = 0; k < assets; k++) {
            String row = pointer + "/" + k;
            if (Fields.numbers(matrix[k], row).length != assets) {
                throw Refusal.of(
                        Code.DIMENSION_MISMATCH,
                        row,
                        "This row has %d entries for %d assets. Give one for each.",
                        matrix[k].length,
                        assets);
            }
            Fields.spread(Math.sqrt(Fields.nonNegative(matrix[k][k], row + "/" + k)), 0, row + "/" + k);
        }
    }
}
