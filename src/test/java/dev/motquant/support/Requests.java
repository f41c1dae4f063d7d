package dev.motquant.support;

import java.util.Arrays;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Request bodies for tests, from a terse JSON with bare names and single quotes. */
public final class Requests {

    private static final JsonMapper TERSE = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private Requests() {}

    /** An object with the members of all the parts, such as {@code "cells: 10"}. Later ones replace earlier. */
    public static String json(String... parts) {
        ObjectNode body = TERSE.createObjectNode();
        Arrays.stream(parts).forEach(part -> body.setAll((ObjectNode) TERSE.readTree("{" + part + "}")));
        return body.toString();
    }

    public static String marginals(String... dates) {
        return "marginals: [" + String.join(", ", dates) + "]";
    }

    /** A discrete marginal with equal weights. */
    public static String discrete(double... points) {
        return "{type: 'discrete', points: " + Arrays.toString(points) + "}";
    }

    /** The midpoints of equal cells of an interval. */
    public static double[] grid(double lower, double upper, int cells) {
        double[] points = new double[cells];
        Arrays.setAll(points, i -> lower + (i + 0.5) * (upper - lower) / cells);
        return points;
    }

    public static String uniform(Object lower, Object upper) {
        return "{type: 'uniform', lower: " + lower + ", upper: " + upper + "}";
    }

    public static String lognormal(double forward, double volatility) {
        return "{type: 'lognormal', forward: " + forward + ", volatility: " + volatility + ", expiry: 1}";
    }
}
