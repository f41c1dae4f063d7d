package dev.motquant.benchmark;

import static dev.motquant.support.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import dev.motquant.service.Calculation;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.QuantisationService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Holds the estimates of memory against the {@link PeakMemory} of the work. It fails where the heap's estimate is below
 * the need, or more than three times it. An argument picks the cases whose names match it.
 */
public final class MemoryRun {

    private static final double MOST_RATIO = 3;

    /** A need under this is judged as if it were this, since it fits every lane and is measured only roughly. */
    private static final double NEGLIGIBLE_BYTES = 3e6;

    private static final Discretiser DISCRETISER = new Discretiser(Limits.defaults());
    private static final BoundsService BOUNDS = new BoundsService(DISCRETISER, Limits.defaults());
    private static final QuantisationService QUANTISATIONS = new QuantisationService(DISCRETISER);

    private static final String TWO_DATES = lognormals(2, 1);
    private static final String STRADDLE = TWO_DATES + ", payoff: 'abs(y - x)'";

    private record Case(String name, Calculation<?, ?> calculation, String request) {}

    private MemoryRun() {}

    public static void main(String[] args) throws Exception {
        List<String> misses = new ArrayList<>();
        System.out.printf("%-34s %26s %20s%n", "MB", "heap: estimate, need, ratio", "HiGHS: estimate, need");
        for (Case each : cases()) {
            if ((args.length == 0 || each.name.matches(args[0])) && !holds(each, each.calculation)) {
                misses.add(each.name);
            }
        }
        assertThat(misses).isEmpty();
    }

    private static <Q> boolean holds(Case each, Calculation<Q, ?> calculation) throws InterruptedException {
        Workload estimate = calculation.measure(read(each, calculation));
        if (estimate.columns() < 1_000_000) {
            calculation.run(read(each, calculation), Monitor.NONE); // Classes and tables that load once are no need.
        }
        PeakMemory need = PeakMemory.of(monitor -> calculation.run(read(each, calculation), monitor));
        System.out.printf(
                Locale.ROOT,
                "%-34s %10.1f %8.1f %7.1f %12.1f %8.1f%n",
                each.name,
                estimate.heapBytes() / 1e6,
                need.heapBytes() / 1e6,
                (double) estimate.heapBytes() / need.heapBytes(),
                estimate.nativeBytes() / 1e6,
                need.nativeBytes() / 1e6);
        return estimate.heapBytes() >= need.heapBytes()
                && estimate.heapBytes() <= MOST_RATIO * Math.max(NEGLIGIBLE_BYTES, (double) need.heapBytes());
    }

    private static <Q> Q read(Case each, Calculation<Q, ?> calculation) {
        return JsonMapper.shared().readValue(each.request, calculation.requestType());
    }

    private static List<Case> cases() throws IOException {
        String twoAssets =
                "marginals: " + file("quantisations/correlated-assets").get("marginals");
        return List.of(
                bounds("straddle, 50 cells", STRADDLE, "cells: 50"),
                bounds("straddle, 100 cells, in full", STRADDLE, "cells: 100, include: ['plan', 'hedge', 'measures']"),
                bounds("straddle, 200 cells", STRADDLE, "cells: 200"),
                bounds("digital, 400 levels", TWO_DATES, "payoff: 'y > 1.05 * x', method: 'u', cells: 400"),
                bounds("cube, 500 levels", TWO_DATES, "payoff: 'abs(y - x)^3', method: 'u', cells: 500"),
                bounds(
                        "call, 1,500 levels",
                        TWO_DATES,
                        "payoff: 'max(y / x - 1, 0)', method: 'u', cells: 1500, bound: 'upper'"),
                bounds("two assets, 100 cells", twoAssets, "payoff: 'abs(y1 - x1 + y2 - x2)', cells: 100"),
                bounds("dense, 45 cells", STRADDLE, "cells: 45, solver: 'dense', bound: 'lower'"),
                bounds("bracket, 50 cells", STRADDLE, "cells: 50, include: ['bracket']"),
                bounds("bracket, 200 levels", STRADDLE, "cells: 200, method: 'u', include: ['bracket']"),
                bounds("bracket, 3 refinements", STRADDLE, "cells: 40, method: 'u', refinements: 3"),
                bounds("touch, 40 dates", lognormals(40, 0.025), "payoff: 'maxOver(s) >= 120', cells: 100"),
                bounds("monthly Asian", lognormals(12, 1.0 / 12), "payoff: 'max(mean(s) - 100, 0)'"),
                example("asian", 24),
                example("barrier", 70),
                example("basket", 22),
                example("lookback", 45),
                example("capped-cliquet", 150),
                example("known-variance-swap", 260),
                example("spread", 200),
                example("worst-of", 50),
                quantisation("450 cells", TWO_DATES, "cells: 450"),
                quantisation("64 dates", lognormals(64, 0.1), "cells: 2000"),
                quantisation("7 dates and their plan", lognormals(7, 1), "cells: 30"),
                quantisation("two assets", twoAssets, "cells: 150"),
                quantisation(
                        "samples in best cells",
                        samples(10_000),
                        "partitions: [{type: 'voronoi', cells: 190}, {type: 'same'}]"),
                quantisation("200,000 samples", samples(100_000), "cells: 50"));
    }

    private static Case bounds(String name, String... members) {
        return new Case(name, BOUNDS, json(members));
    }

    private static Case quantisation(String name, String... members) {
        return new Case("quantise " + name, QUANTISATIONS, json(members));
    }

    private static Case example(String name, int cells) throws IOException {
        String request = file("bounds/" + name).put("cells", cells).toString();
        return new Case(name + ", " + cells + " cells", BOUNDS, request);
    }

    private static ObjectNode file(String name) throws IOException {
        return JsonMapper.shared()
                .readTree(Files.readString(Path.of("examples", name + ".json")))
                .asObject();
    }

    private static String lognormals(int dates, double years) {
        return IntStream.rangeClosed(1, dates)
                .mapToObj(t -> "{type: 'lognormal', forward: 100, volatility: 0.2, expiry: " + t * years + "}")
                .collect(Collectors.joining(", ", "marginals: [", "]"));
    }

    /** Two dates of this many samples each, the second a spread of the first about their common mean. */
    private static String samples(int count) {
        double[] draws = new Random(1).doubles(count / 2).toArray();
        return Stream.of(10, 20)
                .map(width -> IntStream.range(0, count)
                        .mapToObj(i -> String.valueOf(100 + (i % 2 == 0 ? width : -width) * draws[i / 2]))
                        .collect(Collectors.joining(", ", "{type: 'discrete', points: [", "]}")))
                .collect(Collectors.joining(", ", "marginals: [", "]"));
    }
}
