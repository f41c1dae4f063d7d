package dev.motquant.continuum;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Marginals as requests give them, with textbook call prices and draws that reach far into the tails. */
final class Laws {

    record Known(String json, double forward, DoubleUnaryOperator call, ToDoubleFunction<Random> draw) {}

    private static final NormalDistribution Z = NormalDistribution.of(0, 1);

    private Laws() {}

    static Known uniform(double a, double b) {
        return new Known(
                "{\"type\": \"uniform\", \"lower\": %s, \"upper\": %s}".formatted(a, b),
                (a + b) / 2,
                k -> k < a ? (a + b) / 2 - k : Math.pow(Math.max(0, b - k), 2) / (2 * (b - a)),
                random -> a + (b - a) * random.nextDouble());
    }

    /** Bachelier's formula. */
    static Known normal(double mean, double deviation) {
        return new Known(
                "{\"type\": \"normal\", \"mean\": %s, \"variance\": %s}".formatted(mean, deviation * deviation),
                mean,
                k -> deviation * Z.density((k - mean) / deviation)
                        + (mean - k) * Z.survivalProbability((k - mean) / deviation),
                random -> mean + deviation * score(random));
    }

    /** Black's formula. */
    static Known lognormal(double forward, double deviation) {
        return new Known(
                "{\"type\": \"lognormal\", \"forward\": %s, \"volatility\": %s, \"expiry\": 1}"
                        .formatted(forward, deviation),
                forward,
                k -> forward * Z.cumulativeProbability(Math.log(forward / k) / deviation + deviation / 2)
                        - k * Z.cumulativeProbability(Math.log(forward / k) / deviation - deviation / 2),
                random -> forward * Math.exp(deviation * score(random)));
    }

    /** The density min(1, 2 − |y|)/3. */
    static Known trapezium() {
        DoubleUnaryOperator cube = z -> Math.pow(Math.max(0, z), 3) / 18;
        return new Known(
                "{\"type\": \"density\", \"points\": [-2, -1, 1, 2], \"values\": [0, %s, %s, 0]}"
                        .formatted(1.0 / 3, 1.0 / 3),
                0,
                k -> cube.applyAsDouble(2 - k)
                        - cube.applyAsDouble(1 - k)
                        - cube.applyAsDouble(-1 - k)
                        + cube.applyAsDouble(-2 - k),
                random -> 4 * random.nextDouble() - 2);
    }

    static String request(Known first, Known second, String payoff, String more) {
        return request(first.json, second.json, payoff, more);
    }

    /** Single quotes stand for double ones. */
    static String request(String first, String second, String payoff, String more) {
        return "{'marginals': [%s, %s], 'payoff': '%s', %s}"
                .formatted(first, second, payoff, more)
                .replace('\'', '"');
    }

    /** A third of these are ordinary, a third lie around the edge of a hedge's core, and a third far beyond. */
    private static double score(Random random) {
        return random.nextGaussian() * new double[] {1, 6, 40}[random.nextInt(3)];
    }
}
