package dev.motquant.support;

import static dev.motquant.support.Paper.EXAMPLE_1;
import static dev.motquant.support.Paper.EXAMPLE_2;
import static dev.motquant.support.Paper.EXAMPLE_3;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.lognormal;
import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request for bounds with its reference values: {@code lower}, {@code upper} and perhaps a {@code tolerance}. */
public record ReferenceCase(String name, String request, JsonNode expected) {

    private static final String BOTH = "bound: 'both'";
    private static final String STRADDLE = "payoff: 'abs(y - x)', " + BOTH;
    private static final String BLACK_SCHOLES = marginals(lognormal(1, 0.2), lognormal(1, 0.3))
            + ", coupling: {type: 'scaling'}, partitions: [{type: 'quantile'}, {type: 'quantile'}], cells: 50";
    private static final String SQUARES = marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]"));

    /**
     * The two-date cases that need no outside data. The values are those of the plain LP, except that Example 3's
     * follows from Jensen's inequality, and the last two are published by mot-pricing and by Neufeld and Sester.
     */
    public static List<ReferenceCase> generated() {
        return List.of(
                row("paper-1-n5", "lower: 0.9970974999", EXAMPLE_1, "cells: 5"),
                row("paper-1-n20", "lower: 1.000205029", EXAMPLE_1, "cells: 20"),
                row("paper-1-n100", "lower: 1.000007932", EXAMPLE_1, "cells: 100"),
                row("paper-1-n200", "lower: 1.000001984", EXAMPLE_1, "cells: 200"),
                row("paper-2-n10", "lower: 0.9679211852", EXAMPLE_2, "cells: 10"),
                row("paper-2-n20", "lower: 0.989602768", EXAMPLE_2, "cells: 20"),
                row("paper-2-n50", "lower: 0.9993130508", EXAMPLE_2, "cells: 50"),
                row("paper-2-n100", "lower: 1.001737887", EXAMPLE_2, "cells: 100"),
                row("paper-3-n100", "lower: 2", EXAMPLE_3),
                row("uniform-straddle", "lower: 0.5937679718, upper: 0.9999937397", EXAMPLE_1, STRADDLE, "cells: 200"),
                row(
                        "normal-variance",
                        "lower: 0.9961108237, upper: 0.9961108237",
                        EXAMPLE_2,
                        BOTH,
                        "cells: 50, payoff: '(y - x)^2'"),
                row("lognormal-straddle", "lower: 0.08976026556, upper: 0.2210968265", BLACK_SCHOLES, STRADDLE),
                row(
                        "lognormal-digital",
                        "lower: 0.02918270804, upper: 0.6809717092",
                        BLACK_SCHOLES,
                        "payoff: 'if(y > 1.1 * x, 1, 0)'"),
                row(
                        "plane-best-of",
                        "lower: 0.4813202673, upper: 0.8895055261",
                        EXAMPLE_1,
                        SQUARES,
                        BOTH,
                        "partitions: [{type: 'uniform', cells: 10}, {type: 'uniform', cells: 10}]",
                        "payoff: 'max(y1 - x1, y2 - x2, 0)'"),
                row(
                        "peer-mot-pricing",
                        "lower: 0.6087236358, upper: 0.9975",
                        STRADDLE,
                        marginals(discrete(grid(1, 3, 20)), discrete(grid(0, 4, 20)))),
                row(
                        "peer-neufeld-sester",
                        "lower: 1.749137295, upper: 2.622",
                        STRADDLE,
                        marginals(discrete(grid(8, 12, 20)), discrete(grid(5, 15, 20)))));
    }

    /** The cases in {@code ../shared/cases}, some of which hold data that cannot be shipped. None if it is absent. */
    public static List<ReferenceCase> shared() {
        Path directory = Path.of("..", "shared", "cases");
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().map(ReferenceCase::read).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ReferenceCase read(Path file) {
        JsonNode json = JsonMapper.shared().readTree(file);
        String name = file.getFileName().toString().replace(".json", "");
        return new ReferenceCase(name, json.path("request").toString(), json.path("expect"));
    }

    private static ReferenceCase row(String name, String expected, String... request) {
        return new ReferenceCase(name, json(request), JsonMapper.shared().readTree(json(expected)));
    }
}
