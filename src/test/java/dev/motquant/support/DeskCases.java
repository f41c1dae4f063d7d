package dev.motquant.support;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Requests of the kinds that are hardest for a search: ties, close dates, two assets and calendars that touch. */
public final class DeskCases {
    /** Free of arbitrage, but their separate interpolations cross, so they are interpolated together. */
    private static final String SMILES = marginals(
            "{type: 'smile', forward: 100, expiry: 0.5, strikes: [90, 100, 110], volatilities: [0.26, 0.20, 0.19]}",
            "{type: 'smile', forward: 100, expiry: 1, strikes: [95, 100, 105], volatilities: [0.20, 0.19, 0.18]}");

    private DeskCases() {}

    public static Map<String, String> all() {
        Map<String, String> cases = new LinkedHashMap<>();
        cases.put("digital-500", json(normals(500, 1.4), "payoff: 'if(y > x + 0.5, 1, 0)'"));
        cases.put("close-digital", json(normals(400, 1.03), "payoff: 'y > x'"));
        cases.put(
                "plane-digital-150",
                json(marginals(cloud(150, 1), cloud(800, 1.5)), "payoff: 'if(y1 + y2 > x1 + x2 + 0.5, 1, 0)'"));
        cases.put("touching-call", json(SMILES, "payoff: 'max(y - x, 0)'"));
        cases.put("touching-digital", json(SMILES, "payoff: 'y > 1.05 * x'"));
        return cases;
    }

    private static String normals(int size, double laterDeviation) {
        return marginals(discrete(quantiles(size, 1)), discrete(quantiles(size, laterDeviation)));
    }

    public static double[] quantiles(int size, double deviation) {
        NormalDistribution normal = NormalDistribution.of(0, deviation);
        double[] points = new double[size];
        Arrays.setAll(points, i -> normal.inverseCumulativeProbability((i + 0.5) / size));
        return points;
    }

    /** Normal draws in the plane, in opposite pairs so that their mean is 0. */
    public static String cloud(int size, double deviation) {
        SplittableRandom random = new SplittableRandom(size);
        double[][] points = new double[size][2];
        for (int i = 0; i < size; i += 2) {
            for (int k = 0; k < 2; k++) {
                points[i][k] = deviation * random.nextGaussian();
                points[i + 1][k] = -points[i][k];
            }
        }
        return "{type: 'discrete', points: " + Arrays.deepToString(points) + "}";
    }
}
