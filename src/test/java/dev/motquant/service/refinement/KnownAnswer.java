package dev.motquant.service.refinement;

import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import tools.jackson.databind.JsonNode;

/**
 * A seeded request with no discretisation, and what is known of its true bounds.
 *
 * @param fields the request, in terse JSON
 * @param truth a range that holds each side's bound; empty if a bracket is to find them
 */
public record KnownAnswer(String fields, Map<Side, Range> truth) {

    public record Range(double low, double high) {}

    /**
     * One side of an answer against the truth.
     *
     * @param least the true error, from below
     * @param most and from above
     */
    public record Miss(double least, double most, double error, double scale) {

        /** The middle of a range that is narrow beside the stated error, and otherwise its nearer end. */
        public double actual() {
            return most - least <= error ? (least + most) / 2 : least;
        }

        /** The true error over the stated one. The certificate's own tolerance is allowed for. */
        public double ratio() {
            return actual() / (error + 1e-7 * scale + Double.MIN_NORMAL);
        }
    }

    public enum Kind {
        /** Black's formula, by quadrature or on knots. */
        ONE_DATE(60, 12),
        /** E y² − E x², written so that the service does not see it. */
        VARIANCE(20, 3),
        /** Jensen's bound on E|y − x|ᵖ, which a move of ±a attains between uniforms. */
        POWERS(46, 4),
        /** The same over more dates, by steps or across a date. */
        MORE_DATES(16, 1),
        /** The most mass that can stay put is the common mass. */
        STAYING(20, 1),
        /** Margrabe's formula at correlations of 1 and −1. */
        FREE_DEPENDENCE(24, 1),
        /** Margrabe's formula, geometric baskets, and digitals on the worst of independent assets. */
        JOINT(70, 6),
        /** The paper's third example, scaled. */
        PLANE(2, 0),
        /** Forward starts, variance and barriers on many kinds of law. */
        BRACKETED(44, 2);

        /** The requests in the whole run, and the first few of them that every build checks. */
        public final int count;

        final int quick;

        Kind(int count, int quick) {
            this.quick = quick;
            this.count = count;
        }

        public KnownAnswer draw(int number) {
            SplittableRandom random = new SplittableRandom(1000L * name().hashCode() + number);
            return switch (this) {
                case ONE_DATE -> oneDate(random);
                case VARIANCE -> variance(random);
                case POWERS -> powers(random, 2, false);
                case MORE_DATES -> powers(random, random.nextInt(3, 5), number % 2 == 0);
                case STAYING -> staying(random);
                case FREE_DEPENDENCE -> freeDependence(random);
                case JOINT -> joint(random, number % 3);
                case PLANE -> plane(random);
                case BRACKETED -> new KnownAnswer(Bracketed.draw(random, number), Map.of());
            };
        }
    }

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    public JsonNode answer() {
        return InProcess.BOUNDS.post(json(fields), Monitor.NONE);
    }

    /** The truth, for which a bracket on a grid of 240 cells may have to be solved. A missing end leaves its side out. */
    public Map<Side, Range> ranges() {
        if (!truth.isEmpty()) {
            return truth;
        }
        JsonNode fine =
                InProcess.BOUNDS.post(json(fields, "cells: 120, method: 'u', include: ['bracket']"), Monitor.NONE);
        Map<Side, Range> ranges = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            JsonNode bracket = fine.at("/" + name(side) + "/bracket");
            if (bracket.path("low").isNumber() && bracket.path("high").isNumber()) {
                ranges.put(
                        side,
                        new Range(
                                bracket.get("low").asDouble(),
                                bracket.get("high").asDouble()));
            }
        }
        return ranges;
    }

    public static List<Miss> misses(JsonNode answer, Map<Side, Range> ranges) {
        List<Miss> misses = new ArrayList<>();
        ranges.forEach((side, range) -> {
            double value = answer.get(name(side)).get("value").asDouble();
            misses.add(new Miss(
                    Math.max(0, Math.max(range.low - value, value - range.high)),
                    Math.max(value - range.low, range.high - value),
                    answer.get(name(side)).get("error").asDouble(),
                    Math.max(
                            Math.abs(value),
                            answer.at("/diagnostics/payoffSize").asDouble() / 10)));
        });
        return misses;
    }

    private static KnownAnswer oneDate(SplittableRandom random) {
        double volatility = random.nextDouble(0.1, 0.8);
        double ruin = random.nextBoolean() ? 0 : random.nextDouble(0.01, 0.1);
        double forward = 100 / (1 - ruin);
        double strike = forward * Math.exp(volatility * random.nextDouble(-3, 3.5));
        boolean digital = random.nextBoolean();
        String fields = marginals(
                        Bracketed.defaultable(100, volatility * 0.7, ruin / 2),
                        Bracketed.defaultable(100, volatility, ruin))
                + ", payoff: '" + (digital ? "y > " + strike : "max(y - " + strike + ", 0)") + "'"
                + (random.nextBoolean() ? ", include: ['measures']" : "");
        double price = digital ? chanceAbove(forward, strike, volatility) : call(forward, strike, volatility);
        return exactly(fields, (1 - ruin) * price, (1 - ruin) * price);
    }

    private static KnownAnswer variance(SplittableRandom random) {
        double later = random.nextDouble(0.1, 1);
        double earlier = later * random.nextDouble(0.3, 0.9);
        double price = 1e4 * (Math.exp(later * later) - Math.exp(earlier * earlier));
        return exactly(
                marginals(lognormal(100, earlier), lognormal(100, later)) + ", payoff: 'abs(y - x)^2'", price, price);
    }

    private static KnownAnswer powers(SplittableRandom random, int dates, boolean across) {
        double centre = random.nextDouble(-50, 200);
        double a = random.nextDouble(0.5, 20);
        boolean convex = random.nextBoolean();
        double p = convex ? random.nextDouble(2.1, 4) : random.nextDouble(0.5, 1.9);
        double[] widths = across
                ? new double[] {a, a, 2 * a}
                : IntStream.range(0, dates).mapToDouble(t -> a * (1 << t)).toArray();
        String[] laws = Arrays.stream(widths)
                .mapToObj(w -> uniform(centre - w, centre + w))
                .toArray(String[]::new);
        double price = Arrays.stream(widths, across ? 1 : 0, widths.length - 1)
                .map(w -> Math.pow(w, p))
                .sum();
        String payoff = across ? "abs(s[3] - s[1])^" + p : "sum(abs(s[t] - s[t - 1])^" + p + ")";
        return oneSide(marginals(laws) + ", payoff: '" + payoff + "'", convex ? Side.LOWER : Side.UPPER, price);
    }

    private static KnownAnswer staying(SplittableRandom random) {
        double ratio = random.nextDouble(1.2, 3);
        if (random.nextBoolean()) {
            return oneSide(
                    marginals(uniform(-1, 1), uniform(-ratio, ratio)) + ", payoff: 'y == x'", Side.UPPER, 1 / ratio);
        }
        double crossing = ratio * Math.sqrt(2 * Math.log(ratio) / (ratio * ratio - 1));
        double common =
                2 * NORMAL.cumulativeProbability(crossing / ratio) - 1 + 2 * NORMAL.survivalProbability(crossing);
        return oneSide(marginals(normal(0, 1), normal(0, ratio)) + ", payoff: 'y == x'", Side.UPPER, common);
    }

    private static KnownAnswer freeDependence(SplittableRandom random) {
        double one = random.nextDouble(0.1, 0.3);
        double other = one + random.nextDouble(0.05, 0.4);
        double forward = random.nextDouble(85, 115);
        return exactly(
                marginals("{type: 'margins', factors: [" + lognormal(forward, one) + ", " + lognormal(100, other)
                                + "]}")
                        + ", payoff: 'max(x1 - x2, 0)'",
                call(forward, 100, other - one),
                call(forward, 100, other + one));
    }

    private static KnownAnswer joint(SplittableRandom random, int product) {
        int assets = random.nextInt(2, 13);
        double volatility = random.nextDouble(0.1, 0.5);
        double rho = product == 0 ? 0 : random.nextDouble(0, 0.9);
        double score = random.nextDouble(-1, 3.5);
        double basket = volatility * Math.sqrt(rho + (1 - rho) / assets);
        double forward = 100 * Math.exp((basket * basket - volatility * volatility) / 2);
        double spread = volatility * Math.sqrt(2 - 2 * rho);
        double level = 100 * Math.exp(score * (product == 0 ? -volatility : product == 1 ? basket : spread));
        String payoff = List.of(
                        "min(x) < " + level,
                        "max(exp(mean(log(x))) - " + level + ", 0)",
                        "max(x1 - " + level / 100 + " * x2, 0)")
                .get(product);
        double price = product == 0
                ? 1 - Math.pow(chanceAbove(100, level, volatility), assets)
                : product == 1 ? call(forward, level, basket) : call(100, level, spread);
        return exactly(marginals(several(assets, volatility, rho)) + ", payoff: '" + payoff + "'", price, price);
    }

    /** Lognormals of forward 100, with one correlation between any two. */
    static String several(int assets, double deviation, double rho) {
        List<List<Double>> correlation = IntStream.range(0, assets)
                .mapToObj(i -> IntStream.range(0, assets)
                        .mapToObj(j -> i == j ? 1 : rho)
                        .toList())
                .toList();
        return "{type: 'lognormal', forward: " + Collections.nCopies(assets, 100) + ", volatility: " + deviation
                + ", expiry: 1, correlation: " + correlation + "}";
    }

    private static KnownAnswer plane(SplittableRandom random) {
        double a = random.nextDouble(0.5, 2);
        double p = random.nextDouble(2.1, 3);
        return oneSide(
                marginals(uniform(List.of(-a, -1), List.of(a, 1)), uniform(List.of(-2 * a, -2), List.of(2 * a, 2)))
                        + ", payoff: 'sum(abs(y - x)^" + p + ")'",
                Side.LOWER,
                Math.pow(a, p) + 1);
    }

    static double call(double forward, double strike, double deviation) {
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        return forward * NORMAL.cumulativeProbability(d) - strike * chanceAbove(forward, strike, deviation);
    }

    static double chanceAbove(double forward, double strike, double deviation) {
        return NORMAL.cumulativeProbability(Math.log(forward / strike) / deviation - deviation / 2);
    }

    static String normal(double mean, double deviation) {
        return "{type: 'normal', mean: " + mean + ", variance: " + deviation * deviation + "}";
    }

    private static KnownAnswer exactly(String fields, double lower, double upper) {
        return new KnownAnswer(
                fields,
                new EnumMap<>(Map.of(Side.LOWER, new Range(lower, lower), Side.UPPER, new Range(upper, upper))));
    }

    private static KnownAnswer oneSide(String fields, Side side, double value) {
        return new KnownAnswer(fields + ", bound: '" + name(side) + "'", Map.of(side, new Range(value, value)));
    }

    private static String name(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }
}
