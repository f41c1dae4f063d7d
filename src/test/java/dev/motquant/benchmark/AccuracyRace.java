package dev.motquant.benchmark;

import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.support.Paper;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * The wall time to bring both bounds of a straddle within 0.1% of the truth. The service is asked for that accuracy. The
 * paper's recipe is martingale quantisation and the whole linear program, on ever more cells, of which only the last
 * solve is counted.
 */
public final class AccuracyRace {
    private record Race(String name, String laws, double lower, double upper) {
        double error(JsonNode result) {
            return Math.max(
                    Math.abs(result.at("/lower/value").asDouble() / lower - 1),
                    Math.abs(result.at("/upper/value").asDouble() / upper - 1));
        }
    }

    private static final double AIM = 1e-3;
    private static final double MOST_SECONDS = 40;
    private static final String STRADDLE = "payoff: 'abs(y - x)'";
    /** The uniforms' bounds have closed forms, and the others are the middles of fine brackets. */
    private static final List<Race> RACES = List.of(
            new Race("U[−1, 1] to U[−2, 2]", Paper.UNIFORMS, 0.5931003, 1),
            new Race("lognormals, 1 and 2 years", lognormals(1, 2), 7.2034, 19.888),
            new Race("lognormals, 0.8 and 1 year", lognormals(0.8, 1), 1.844, 8.9387));

    private AccuracyRace() {}

    public static void main(String[] arguments) {
        System.out.println("| laws | the service, s | its error | the paper's recipe: cells | s | its error |");
        System.out.println("|---|--:|--:|--:|--:|--:|");
        for (Race race : RACES) {
            String request = json(race.laws, STRADDLE, "accuracy: " + AIM);
            Stopwatch.Timed<JsonNode> ours = Stopwatch.median(5, () -> InProcess.BOUNDS.post(request, Monitor.NONE));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.3f%% | %s |%n",
                    race.name,
                    ours.seconds(),
                    100 * race.error(ours.result()),
                    recipe(race));
        }
    }

    /** The first size that is accurate enough, or else the last that is solved in time. */
    private static String recipe(Race race) {
        String row = "| |";
        double[] error = {1};
        for (int cells = 20; error[0] > AIM; cells += cells / 4) {
            String request = json(race.laws, STRADDLE, "solver: 'dense', cells: " + cells);
            double seconds = Deadline.seconds(
                    MOST_SECONDS, monitor -> error[0] = race.error(InProcess.BOUNDS.post(request, monitor)));
            if (Double.isInfinite(seconds)) {
                break;
            }
            row = String.format(Locale.ROOT, "%d | %.1f | %.3f%%", cells, seconds, 100 * error[0]);
        }
        return row;
    }

    private static String lognormals(double first, double second) {
        return marginals(lognormal(100, 0.2 * Math.sqrt(first)), lognormal(100, 0.2 * Math.sqrt(second)));
    }
}
