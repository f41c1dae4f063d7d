package dev.motquant.fuzz;

import static dev.motquant.support.Audit.numbers;
import static dev.motquant.support.Audit.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.motquant.fuzz.Puzzle.Truth;
import java.util.Arrays;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Judges whether the reason for a refusal is true. */
record Excuses(Puzzle puzzle) {

    void accept(JsonNode problem) {
        switch (problem.path("code").asString()) {
            case "not-in-convex-order", "unequal-means" -> witness(problem);
            case "conflicting-constraints" -> {
                assertThat(puzzle.truth()).as(problem.path("detail").asString()).isIn(Truth.CONFLICTING, Truth.OPEN);
                assertThat(problem.at("/conflict/constraint").asInt())
                        .isEqualTo(puzzle.request().path("constraints").size() - 1);
            }
            case "payoff-not-finite" ->
                assertThat(
                                problem.has("path")
                                        ? !Double.isFinite(
                                                puzzle.claim().value().applyAsDouble(table(problem.get("path"))))
                                        : puzzle.request().has("expiries")
                                                && puzzle.claim().singular())
                        .as(problem.path("detail").asString())
                        .isTrue();
            case "limit-exceeded", "unsupported" ->
                beyondReach(problem.path("detail").asString());
            default ->
                fail("refused for no true reason: " + problem.path("code").asString() + " " + problem.path("errors"));
        }
    }

    /** The documented limits that the problems run into: awkward noise over several dates, and a missing variance. */
    private void beyondReach(String detail) {
        if (detail.contains("The noise is too narrow") || detail.contains("discrete in every step")) {
            assertThat(puzzle.request().at("/coupling/type").asString("auto"))
                    .as(detail)
                    .isIn("convolution", "scaling");
            assertThat(puzzle.ladder().dates()).as(detail).isGreaterThan(2);
            return;
        }
        assertThat(detail).contains("variance is infinite");
        assertThat(puzzle.request().path("marginals").findParents("rho"))
                .as("a slice whose right wing is too steep for a variance")
                .anyMatch(svi -> svi.path("b").asDouble() * (1 + svi.path("rho").asDouble()) >= 6 - 4 * Math.sqrt(2));
    }

    /** The witness must be dearer on some date than on the next, by more than any drift that is allowed can explain. */
    void witness(JsonNode answer) {
        assertThat(puzzle.truth())
                .as(answer.path("detail").asString(answer.path("reason").asString("")))
                .isIn(Truth.DISORDERED, Truth.OPEN);
        assertThat(puzzle.request().has("constraints"))
                .as("constraints come with ordered marginals")
                .isFalse();
        double[][] slopes = table(answer.at("/witness/slopes"));
        double[] intercepts = numbers(answer.at("/witness/intercepts"));
        double steepest = Arrays.stream(slopes)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        double allowed = puzzle.request().at("/martingale/tolerance").asDouble(0);
        double[] means = puzzle.request()
                .path("marginals")
                .valueStream()
                .mapToDouble(law -> mean(law, slopes, intercepts))
                .toArray();
        double excess = IntStream.range(1, means.length)
                .mapToDouble(t -> means[t - 1] - means[t])
                .max()
                .orElseThrow();
        // Under a relaxed martingale the witness is for the discrete measures, which the refusal does not give.
        boolean aboutTheLaws = allowed == 0 || !puzzle.request().has("cells");
        if (aboutTheLaws && !Double.isNaN(excess)) {
            assertThat(excess).as("profit from the witness").isGreaterThan(allowed == 0 ? 0 : allowed * steepest * 0.5);
        }
    }

    /** NaN where the description does not give it. */
    private static double mean(JsonNode law, double[][] slopes, double[] intercepts) {
        if (law.path("type").asString().equals("discrete")) {
            return Prices.average(
                    law,
                    "points",
                    point -> IntStream.range(0, slopes.length)
                            .mapToDouble(p -> intercepts[p]
                                    + IntStream.range(0, slopes[p].length)
                                            .mapToDouble(k -> slopes[p][k] * Prices.entry(point, k))
                                            .sum())
                            .max()
                            .orElseThrow());
        }
        double[] last = slopes[slopes.length - 1];
        int[] held = IntStream.range(0, last.length).filter(k -> last[k] != 0).toArray();
        boolean option = slopes.length == 2
                && intercepts[0] == 0
                && Arrays.stream(slopes[0]).allMatch(s -> s == 0);
        if (held.length != 1 || !(option || slopes.length == 1)) {
            return Double.NaN;
        }
        double slope = last[held[0]];
        double forward = slope * Prices.mean(law, held[0]) + intercepts[slopes.length - 1];
        return option
                ? Math.abs(slope) * Prices.call(law, held[0], -intercepts[1] / slope) + (slope < 0 ? forward : 0)
                : forward;
    }
}
