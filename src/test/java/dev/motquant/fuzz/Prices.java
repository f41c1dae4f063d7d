package dev.motquant.fuzz;

import static dev.motquant.support.Audit.numbers;

import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import tools.jackson.databind.JsonNode;

/** Means and call prices from a marginal's description, by textbook formulas and none of the service's code. */
final class Prices {

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Prices() {}

    static double mean(JsonNode law, int asset) {
        return switch (law.path("type").asString()) {
            case "uniform" -> (entry(law, "lower", asset) + entry(law, "upper", asset)) / 2;
            case "normal" -> entry(law, "mean", asset);
            case "discrete" -> average(law, "points", point -> entry(point, asset));
            case "mixture" -> average(law, "components", part -> mean(part, asset));
            case "product", "margins" -> mean(law.path("factors").get(asset), 0);
            case "density" ->
                law.at("/points/0").asDouble()
                        + call(law, 0, law.at("/points/0").asDouble());
            default -> entry(law, "forward", asset);
        };
    }

    /** NaN where the description leaves the price to an interpolation. */
    static double call(JsonNode law, int asset, double strike) {
        return switch (law.path("type").asString()) {
            case "uniform" -> uniform(entry(law, "lower", asset), entry(law, "upper", asset), strike);
            case "normal" ->
                bachelier(
                        mean(law, asset) - strike,
                        Math.sqrt(
                                law.has("variance")
                                        ? entry(law, "variance", asset)
                                        : entry(law.path("covariance").get(asset), asset)));
            case "lognormal" ->
                black(mean(law, asset), strike, entry(law, "volatility", asset) * Math.sqrt(entry(law, "expiry", 0)));
            case "svi" -> black(mean(law, 0), strike, Math.sqrt(totalVariance(law, strike)));
            case "discrete" -> average(law, "points", point -> Math.max(entry(point, asset) - strike, 0));
            case "mixture" -> average(law, "components", part -> call(part, asset, strike));
            case "product", "margins" -> call(law.path("factors").get(asset), 0, strike);
            case "density" -> density(numbers(law.path("points")), numbers(law.path("values")), strike);
            default -> Double.NaN;
        };
    }

    static double totalVariance(JsonNode svi, double strike) {
        double k = Math.log(strike / mean(svi, 0)) - entry(svi, "m", 0);
        return entry(svi, "a", 0)
                + entry(svi, "b", 0) * (entry(svi, "rho", 0) * k + Math.hypot(k, entry(svi, "sigma", 0)));
    }

    /** The mean over the entries of a list, by the description's weights. */
    static double average(JsonNode law, String list, ToDoubleFunction<JsonNode> function) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < law.path(list).size(); i++) {
            double weight = law.path("weights").path(i).asDouble(1);
            sum += weight * function.applyAsDouble(law.path(list).get(i));
            total += weight;
        }
        return sum / total;
    }

    static double entry(JsonNode point, int asset) {
        return (point.isArray() ? point.get(asset) : point).asDouble();
    }

    private static double entry(JsonNode law, String field, int asset) {
        return entry(law.required(field), asset);
    }

    private static double uniform(double lower, double upper, double strike) {
        if (strike <= lower) {
            return (lower + upper) / 2 - strike;
        }
        return strike >= upper ? 0 : (upper - strike) * (upper - strike) / (2 * (upper - lower));
    }

    private static double bachelier(double moneyness, double deviation) {
        double d = moneyness / deviation;
        return deviation == 0
                ? Math.max(moneyness, 0)
                : moneyness * NORMAL.cumulativeProbability(d) + deviation * NORMAL.density(d);
    }

    private static double black(double forward, double strike, double deviation) {
        if (strike <= 0 || deviation == 0) {
            return Math.max(forward - strike, 0);
        }
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        return forward * NORMAL.cumulativeProbability(d) - strike * NORMAL.cumulativeProbability(d - deviation);
    }

    /** Simpson's rule, which is exact for a linear density times a linear payment. */
    private static double density(double[] points, double[] values, double strike) {
        double area = 0;
        double price = 0;
        for (int i = 1; i < points.length; i++) {
            double width = points[i] - points[i - 1];
            area += width * (values[i - 1] + values[i]) / 2;
            double from = Math.max(points[i - 1], strike);
            if (from < points[i]) {
                double start = values[i] + (values[i - 1] - values[i]) * (points[i] - from) / width;
                double near = from - strike;
                double far = points[i] - strike;
                price += (points[i] - from) / 6 * (start * near + (start + values[i]) * (near + far) + values[i] * far);
            }
        }
        return price / area;
    }
}
