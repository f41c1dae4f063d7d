package dev.motquant.benchmark;

import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.service.refinement.KnownAnswer;
import dev.motquant.service.refinement.KnownAnswer.Kind;
import dev.motquant.service.refinement.KnownAnswer.Miss;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * How often the stated error covers the true one, on seeded default requests, and what each discretisation makes of
 * three straddles. The argument {@code coverage} or {@code straddles} keeps to one table.
 */
public final class AccuracyRun {

    private static final List<String> WAYS = List.of(
            "", "cells: 50", "cells: 200, method: 'u'", "cells: 25, split: ['stay']", "cells: 50, split: ['stay']");

    private AccuracyRun() {}

    public static void main(String[] args) {
        if (!List.of(args).contains("coverage")) {
            straddles();
        }
        if (!List.of(args).contains("straddles")) {
            coverage();
        }
    }

    private static void straddles() {
        System.out.println("| years | request | atoms | lower | upper | time over that of `cells: 50` |");
        for (double[] years : new double[][] {{1, 2}, {0.8, 1}, {11.0 / 12, 1}}) {
            String laws =
                    marginals(lognormal(100, 0.2 * Math.sqrt(years[0])), lognormal(100, 0.2 * Math.sqrt(years[1])));
            WAYS.forEach(way -> straddle(laws, way));
            List<Stopwatch.Timed<JsonNode>> runs =
                    WAYS.stream().map(way -> straddle(laws, way)).toList();
            for (int way = 0; way < runs.size(); way++) {
                JsonNode answer = runs.get(way).result();
                System.out.printf(
                        Locale.ROOT,
                        "| %.2f, %.0f | %s | %s | %.4f | %.4f | %.2f |%n",
                        years[0],
                        years[1],
                        WAYS.get(way),
                        answer.at("/diagnostics/atoms"),
                        answer.at("/lower/value").asDouble(),
                        answer.at("/upper/value").asDouble(),
                        runs.get(way).seconds() / runs.get(1).seconds());
            }
        }
    }

    private static Stopwatch.Timed<JsonNode> straddle(String laws, String way) {
        return Stopwatch.median(
                1.5, () -> InProcess.BOUNDS.post(json(laws, "payoff: 'abs(y - x)'", way), Monitor.NONE));
    }

    private static void coverage() {
        System.out.println(
                "| kind | requests | refused | bounds | covered | worst true / stated | within 0.5% | worst error |");
        List<Miss> all = new ArrayList<>();
        int requests = 0;
        int allRefused = 0;
        for (Kind kind : Kind.values()) {
            List<Miss> misses = new ArrayList<>();
            int refused = 0;
            for (int number = 0; number < kind.count; number++) {
                KnownAnswer known = kind.draw(number);
                JsonNode answer = known.answer();
                List<Miss> own = answer.has("code") ? List.of() : KnownAnswer.misses(answer, known.ranges());
                refused += answer.has("code") ? 1 : 0;
                if (own.isEmpty() || own.stream().anyMatch(miss -> miss.ratio() > 1)) {
                    System.err.println(
                            kind + " " + number + " " + own + " " + answer.path("detail") + " " + known.fields());
                }
                misses.addAll(own);
            }
            print(kind.name().toLowerCase(Locale.ROOT), kind.count, refused, misses);
            all.addAll(misses);
            requests += kind.count;
            allRefused += refused;
        }
        print("all", requests, allRefused, all);
    }

    private static void print(String name, int requests, int refused, List<Miss> misses) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %.2f | %d | %.2f%% |%n",
                name,
                requests,
                refused,
                misses.size(),
                misses.stream().filter(miss -> miss.ratio() <= 1).count(),
                misses.stream().mapToDouble(Miss::ratio).max().orElse(0),
                misses.stream()
                        .filter(miss -> miss.actual() <= 0.005 * miss.scale())
                        .count(),
                100
                        * misses.stream()
                                .mapToDouble(miss -> miss.actual() / miss.scale())
                                .max()
                                .orElse(0));
    }
}
