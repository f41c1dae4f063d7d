package dev.motquant.support;

import dev.motquant.contract.Marginal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.service.marginals.MarginalReader;
import java.util.Arrays;
import java.util.Random;
import tools.jackson.databind.json.JsonMapper;

/** Laws for tests, written as in a request. Single quotes stand for double ones. */
public final class Descriptions {

    private Descriptions() {}

    public static Marginal marginal(String json) {
        return JsonMapper.shared().readValue(json.replace('\'', '"'), Marginal.class);
    }

    public static LineLaw line(String json) {
        return (LineLaw) MarginalReader.law(marginal(json));
    }

    /** Equally likely points. */
    public static DiscreteLaw equally(double... points) {
        double[] weights = new double[points.length];
        Arrays.fill(weights, 1.0 / points.length);
        return DiscreteLaw.of(points, weights);
    }

    /** A sample from a centred normal law. */
    public static DiscreteLaw sample(Random random, int size, double variance) {
        double[] points = new double[size];
        Arrays.setAll(points, i -> Math.sqrt(variance) * random.nextGaussian());
        return equally(points);
    }
}
