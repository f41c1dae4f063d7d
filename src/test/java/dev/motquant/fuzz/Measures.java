package dev.motquant.fuzz;

import static dev.motquant.support.Audit.numbers;
import static dev.motquant.support.Audit.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Judges the discrete measures in a response against the laws that they stand for. */
record Measures(Puzzle puzzle) {

    /** The size of an asset's prices, which rounding is relative to. */
    static double level(Puzzle puzzle, int asset) {
        return puzzle.unit()
                * (Math.abs(puzzle.ladder().centres()[asset]) + puzzle.ladder().widths()[asset]);
    }

    void quantisation(JsonNode result) {
        for (int k = 0; k < result.path("assets").size(); k++) {
            new Measures(ofAsset(k)).quantisation(result.get("assets").get(k));
        }
        if (result.has("assets")) {
            return;
        }
        standForTheLaws(result, result.path("construction"));
        boolean martingale = !result.at("/construction/method").asString().equals("barycentric");
        if (result.has("plan")) {
            joinedBy(result.get("plan"), result, 0, martingale);
        }
        for (int t = 0; t < result.path("steps").size(); t++) {
            joinedBy(result.get("steps").get(t), result, t, martingale);
        }
        for (JsonNode error : result.path("errors")) {
            assertThat(error.path("distance").asDouble(0)).as("distance").isNotNegative();
            if (error.hasNonNull("distance") && error.hasNonNull("bound")) {
                assertThat(error.get("distance").asDouble())
                        .as("distance against its bound")
                        .isLessThanOrEqualTo(error.get("bound").asDouble() * (1 + 1e-6) + 1e-7 * widest());
            }
        }
    }

    /** Each measure has its law's mean, and lies below it in convex order; or above, by the dual method. */
    void standForTheLaws(JsonNode result, JsonNode construction) {
        JsonNode laws = puzzle.request().path("marginals");
        double sign = construction.path("method").asString("").equals("dual") ? -1 : 1;
        int dates = result.path("measures").size();
        assertThat(dates).isEqualTo(puzzle.ladder().dates());
        for (int t = 0; t < dates; t++) {
            ObjectNode measure = Json.with((ObjectNode) result.get("measures").get(t), "type", "discrete");
            double[] weights = numbers(measure.path("weights"));
            assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(weights).sum()).as("mass").isCloseTo(1, within(1e-9));
            boolean movable = puzzle.request().path("repair").asBoolean(false) && t < dates - 1;
            for (int k = 0; k < puzzle.ladder().assets() && !laws.isMissingNode(); k++) {
                double room = construction.has("samplingError")
                        ? 0.02 * puzzle.unit() * puzzle.ladder().widths()[k] * (t + 1)
                        : 1e-8 * level(puzzle, k);
                below(measure, laws.get(movable ? dates - 1 : t), k, sign, room);
            }
        }
    }

    private void below(JsonNode measure, JsonNode law, int asset, double sign, double room) {
        double mean = Prices.mean(law, asset);
        assertThat(Prices.mean(measure, asset)).as("mean").isCloseTo(mean, within(room));
        for (int step = -12; step <= 12; step++) {
            double strike = mean + puzzle.unit() * puzzle.ladder().widths()[asset] * step / 4;
            double excess = sign * (Prices.call(measure, asset, strike) - Prices.call(law, asset, strike));
            assertThat(Double.isNaN(excess) ? 0 : excess)
                    .as("excess of the measure's call at %s", strike)
                    .isLessThanOrEqualTo(room);
        }
    }

    /** A plan that starts on date {@code first} has the measures as its marginals, and no drift if so claimed. */
    void joinedBy(JsonNode plan, JsonNode result, int first, boolean martingale) {
        double[] mass = numbers(plan.path("mass"));
        double[][] paths = table(plan.path("paths"));
        assertThat(Arrays.stream(mass).min().orElseThrow()).isNotNegative();
        for (int place = 0; place < paths[0].length; place++) {
            double[] weights = numbers(result.get("measures").get(first + place).path("weights"));
            double[] found = new double[weights.length];
            for (int p = 0; p < mass.length; p++) {
                found[(int) paths[p][place]] += mass[p];
            }
            assertThat(found).as("a marginal of the plan").containsExactly(weights, within(1e-9));
            for (int k = 0; martingale && place > 0 && k < puzzle.ladder().assets(); k++) {
                double[] from = deflated(result, first + place - 1, k);
                double[] to = deflated(result, first + place, k);
                Map<String, Double> drifts = new HashMap<>();
                for (int p = 0; p < mass.length; p++) {
                    double move = to[(int) paths[p][place]] - from[(int) paths[p][place - 1]];
                    drifts.merge(Arrays.toString(Arrays.copyOf(paths[p], place)), mass[p] * move, Double::sum);
                }
                assertThat(drifts.values().stream().mapToDouble(Math::abs).sum())
                        .as("drift")
                        .isLessThanOrEqualTo(1e-9 * level(puzzle, k));
            }
        }
    }

    private static double[] deflated(JsonNode result, int t, int asset) {
        JsonNode forwards = result.path("forwards");
        double factor = forwards.path(0).path(asset).asDouble(1)
                / forwards.path(t).path(asset).asDouble(1);
        return Arrays.stream(table(result.get("measures").get(t).path("points")))
                .mapToDouble(point -> factor * point[asset])
                .toArray();
    }

    private double widest() {
        return puzzle.unit() * Arrays.stream(puzzle.ladder().widths()).max().orElseThrow();
    }

    private Puzzle ofAsset(int k) {
        Ladder all = puzzle.ladder();
        Ladder own = new Ladder(
                all.laws(),
                all.couplings(),
                new double[] {all.centres()[k]},
                new double[] {all.widths()[k]},
                all.positive(),
                all.strict());
        return new Puzzle(puzzle.request(), puzzle.claim(), own, puzzle.unit(), puzzle.truth())
                .with(
                        "marginals",
                        puzzle.request()
                                .path("marginals")
                                .valueStream()
                                .map(law -> law.path("factors").get(k))
                                .toList());
    }
}
