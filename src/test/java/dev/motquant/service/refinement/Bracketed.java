package dev.motquant.service.refinement;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;

import java.util.List;
import java.util.SplittableRandom;

/** Two-date requests on the line around a forward of 100, with no closed form. */
final class Bracketed {

    private Bracketed() {}

    /** The number runs through the payoffs and the laws together. */
    static String draw(SplittableRandom random, int number) {
        double later = random.nextDouble(0.12, 0.45);
        double earlier = later * random.nextDouble(0.45, 0.92);
        double strike = Math.exp(later * random.nextDouble(-0.4, 0.4));
        double barrier = 100 * Math.exp(later * random.nextDouble(0.4, 1.5));
        List<String> payoffs = List.of(
                "abs(y - x)",
                "max(y - " + strike + " * x, 0)",
                "max(y - x - " + 100 * (strike - 1) + ", 0)",
                "min(max(y - x, 0), " + 40 * later + ")",
                "abs(y - x)^" + random.nextDouble(1.2, 3),
                "if(maxOver(s) < " + barrier + ", max(y - 100, 0), 0)",
                "maxOver(s) >= " + barrier,
                "max(mean(s) - " + 100 * strike + ", 0)",
                "max(y - x, 0) * (x > " + 100 * strike + ")",
                "abs(y - " + strike + " * x)",
                // A jump that moves with x takes the solver a minute, so it comes up half as often.
                number % 2 == 0 ? "y > " + strike + " * x" : "max(" + strike + " * x - y, 0) * (y < " + barrier + ")");
        return laws(random, number % 7, earlier, later) + ", payoff: '" + payoffs.get(number % payoffs.size()) + "'";
    }

    private static String laws(SplittableRandom random, int kind, double earlier, double later) {
        double ruin = random.nextDouble(0.01, 0.06);
        return switch (kind) {
            case 0 -> marginals(lognormal(100, earlier), lognormal(100, later));
            case 1 -> marginals(KnownAnswer.normal(100, 100 * earlier), KnownAnswer.normal(100, 100 * later));
            case 2 -> marginals(around(170 * earlier), around(170 * later));
            case 3 -> marginals(skewed(earlier), skewed(later));
            case 4 -> marginals(defaultable(100, earlier, ruin / 2), defaultable(100, later, ruin));
            case 5 ->
                marginals(lognormal(100, earlier), lognormal(100 * (1 + ruin), later)) + ", drift: 'proportional'";
            default -> marginals(discrete(100 - 60 * earlier, 100, 100 + 60 * earlier), lognormal(100, later));
        };
    }

    /** A lognormal that falls to 0 with some chance. */
    static String defaultable(double forward, double deviation, double ruin) {
        String alive = lognormal(forward / (1 - ruin), deviation);
        return ruin == 0 ? alive : mixture(1 - ruin, alive, discrete(0));
    }

    private static String skewed(double deviation) {
        return mixture(
                0.75,
                lognormal(100 + 10 * deviation, 0.6 * deviation),
                lognormal(100 - 30 * deviation, 1.6 * deviation));
    }

    private static String around(double width) {
        return uniform(100 - width, 100 + width);
    }

    private static String mixture(double weight, String one, String other) {
        return "{type: 'mixture', weights: [" + weight + ", " + (1 - weight) + "], components: [" + one + ", " + other
                + "]}";
    }
}
