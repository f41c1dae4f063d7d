package dev.motquant.solver.walk;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A mixture of models with mass 1, and all that a {@link BlendProgram} needs to know of it. Each part goes to one price
 * on the first date and then follows a {@link Policy}, so the first step need not be fair until they are all mixed.
 */
final class Blend {

    /** Lighter parts are left out of a mixture, so that old policies can be forgotten. */
    private static final double NOTHING = 1e-14;

    /** For each policy, the mass that leaves the first date by each exit. */
    final Map<Policy, double[]> departures = new LinkedHashMap<>();

    /** The mass of the central model. */
    double central;

    /** The mean of the first price over its forward, less 1. */
    double drift;

    /** The mean of each claim, in its scale. */
    final double[] paid;

    /** The laws of the listed dates, as {@link QuoteRows} lays them out. */
    final double[] laws;

    Blend(int claims, int knots) {
        paid = new double[claims];
        laws = new double[knots];
    }

    static Blend mix(List<Blend> parts, double[] weights) {
        Blend mixture = new Blend(parts.get(0).paid.length, parts.get(0).laws.length);
        for (int p = 0; p < weights.length; p++) {
            Blend part = parts.get(p);
            double weight = weights[p];
            if (weight > NOTHING) {
                part.departures.forEach((policy, masses) -> Vectors.add(
                        mixture.departures.computeIfAbsent(policy, first -> new double[masses.length]),
                        weight,
                        masses));
                mixture.central += weight * part.central;
                mixture.drift += weight * part.drift;
                Vectors.add(mixture.paid, weight, part.paid);
                Vectors.add(mixture.laws, weight, part.laws);
            }
        }
        return mixture;
    }

    /** The same with a mass of 1 and a fair first step, for which the side that pulls harder is thinned. */
    static Blend fairMix(List<Blend> parts, double[] weights) {
        double[] pulls = new double[2];
        for (int p = 0; p < weights.length; p++) {
            pulls[parts.get(p).drift > 0 ? 1 : 0] += weights[p] * Math.abs(parts.get(p).drift);
        }
        double pull = Math.min(pulls[0], pulls[1]);
        double[] fair = new double[weights.length];
        Arrays.setAll(
                fair,
                p -> parts.get(p).drift == 0 ? weights[p] : weights[p] * pull / pulls[parts.get(p).drift > 0 ? 1 : 0]);
        Blend mixture = mix(parts, Vectors.times(1 / Vectors.norm(fair), fair));
        mixture.drift = 0;
        return mixture;
    }
}
