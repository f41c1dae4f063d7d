package dev.motquant.benchmark;

import com.google.errorprone.annotations.FormatMethod;
import dev.motquant.Motquant;
import dev.motquant.benchmark.Stopwatch.Timed;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Cost;
import dev.motquant.support.Client;
import dev.motquant.support.DeskCases;
import dev.motquant.support.ReferenceCase;
import dev.motquant.support.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Times whole HTTP requests to a service in this process, against the plain LP in the same run. Arguments are
 * regular expressions that pick cases by name; {@code latency} is the comparison with a health check.
 */
public final class SolverBenchmark {

    private static final long LARGE = 50_000;
    private static final String PHASES = "quantise / payoff / solve / certify";

    private final Client http;
    private final Predicate<String> wanted;

    private SolverBenchmark(Client http, Predicate<String> wanted) {
        this.http = http;
        this.wanted = wanted;
    }

    public static void main(String[] names) {
        try (ConfigurableApplicationContext service = SpringApplication.run(
                Motquant.class,
                "--server.port=0",
                "--logging.level.root=warn",
                "--motquant.data-dir=target/benchmark/" + UUID.randomUUID(),
                "--motquant.jobs.threshold=" + Long.MAX_VALUE)) {
            int port = service.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
            print(
                    "%d cores, a heap of %d MB, Java %s",
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() >> 20,
                    Runtime.version());
            new SolverBenchmark(
                            new Client(port),
                            name -> names.length == 0 || Arrays.stream(names).anyMatch(name::matches))
                    .run();
        }
    }

    private void run() {
        List<ReferenceCase> cases = new ArrayList<>(ReferenceCase.generated());
        ReferenceCase.shared().stream()
                .filter(each -> each.name().startsWith("spx"))
                .forEach(cases::add);
        DeskCases.all()
                .forEach((name, request) -> cases.add(new ReferenceCase(name, request, MissingNode.getInstance())));
        for (int pass = 0; pass < 6; pass++) { // The JIT has to see the code first.
            cases.forEach(reference -> bounds(reference.request()));
        }
        warmUpSmallRequests(cases);
        againstThePlainLp(cases.stream()
                .filter(reference -> wanted.test(reference.name()))
                .toList());
        beyondThePlainLp();
        if (wanted.test("latency")) {
            latency(cases);
        }
    }

    /** Code that runs once a request is compiled only after thousands of them. Both solvers get the same share. */
    private void warmUpSmallRequests(List<ReferenceCase> cases) {
        List<String> requests = cases.stream()
                .filter(reference ->
                        reference.name().endsWith("n5") || reference.name().startsWith("peer"))
                .flatMap(reference -> Stream.of(reference.request(), dense(reference.request())))
                .toList();
        for (int pass = 0; pass < 2000; pass++) {
            requests.forEach(this::bounds);
            http.get("/actuator/health");
        }
    }

    private void againstThePlainLp(List<ReferenceCase> cases) {
        print("%n| case | columns | 1 thread, ms | 2 threads, ms | %s, ms | dense, ms | bare LP, ms | gain |", PHASES);
        print("|---|--:|--:|--:|--:|--:|--:|--:|");
        List<Double> largeGains = new ArrayList<>();
        for (ReferenceCase reference : cases) {
            Timed<Reply> one = onThreads(1, reference.request());
            Timed<Reply> two = onThreads(2, reference.request());
            String whole = dense(reference.request());
            double dense = Stopwatch.median(1, () -> bounds(whole)).seconds();
            double bare = bareLp(reference.request());
            JsonNode diagnostics = two.result().json().path("diagnostics");
            long columns = diagnostics.path("columns").asLong();
            // On a small problem HTTP is most of the time, and the bare LP leaves it out.
            double gain = (columns >= LARGE ? Math.min(dense, bare) : dense) / two.seconds();
            if (columns >= LARGE) {
                largeGains.add(gain);
            }
            print(
                    "| %s | %,d | %.1f | %.1f | %s | %,.1f | %,.1f | %.1f |",
                    reference.name(),
                    columns,
                    1e3 * one.seconds(),
                    1e3 * two.seconds(),
                    phases(diagnostics, "%.1f", 1e3),
                    1e3 * dense,
                    1e3 * bare,
                    gain);
        }
        largeGains.stream()
                .mapToDouble(Math::log)
                .average()
                .ifPresent(
                        mean -> print("%nGeometric mean of the gain from %,d columns on: %.1f", LARGE, Math.exp(mean)));
    }

    private void beyondThePlainLp() {
        print(
                "%n| case | columns | 1 thread, s | 2 threads, s | %s, s | ns a column | heap, MB | resident, MB |",
                PHASES);
        print("|---|--:|--:|--:|--:|--:|--:|--:|");
        LargeCases.all().forEach((name, request) -> {
            if (wanted.test(name)) {
                // The slowest cases are run once only.
                String one = name.endsWith("digital")
                        ? ""
                        : String.format(
                                Locale.ROOT, "%.2f", onThreads(1, request).seconds());
                Stopwatch.resetPeaks();
                Timed<Reply> two = onThreads(2, request);
                JsonNode diagnostics = two.result().json().path("diagnostics");
                long columns = diagnostics.path("columns").asLong();
                print(
                        "| %s | %,d | %s | %.2f | %s | %.0f | %d | %d |",
                        name,
                        columns,
                        one,
                        two.seconds(),
                        phases(diagnostics, "%.2f", 1),
                        1e9 * two.seconds() / columns,
                        Stopwatch.peakHeapMegabytes(),
                        Stopwatch.peakResidentMegabytes());
            }
        });
    }

    private void latency(List<ReferenceCase> cases) {
        print("%n| 20 x 20 case | request, ms | health check, ms | ratio |");
        print("|---|--:|--:|--:|");
        Parallel.useThreads(2);
        for (ReferenceCase reference : cases) {
            if (reference.name().endsWith("n20") || reference.name().startsWith("peer")) {
                Stopwatch.median(3, () -> List.of(http.get("/actuator/health"), bounds(reference.request())));
                double health =
                        Stopwatch.median(1, () -> http.get("/actuator/health")).seconds();
                double request =
                        Stopwatch.median(1, () -> bounds(reference.request())).seconds();
                print("| %s | %.2f | %.2f | %.1f |", reference.name(), 1e3 * request, 1e3 * health, request / health);
            }
        }
    }

    private Timed<Reply> onThreads(int threads, String request) {
        Parallel.useThreads(threads);
        return Stopwatch.median(1, () -> bounds(request));
    }

    private double bareLp(String request) {
        ObjectNode asked = tree(request);
        asked.putArray("include").add("measures");
        JsonNode result = bounds(asked.toString()).json();
        DiscreteMeasure first = measure(result.at("/measures/0"));
        DiscreteMeasure second = measure(result.at("/measures/1"));
        Payoff payoff = Payoff.parse(asked.path("payoff").asString(), 2, first.dimension());
        Cost cost = (i, row) ->
                payoff.evaluator().lastDate(new double[][] {first.point(i)}, second.axes(), 0, second.size(), row, 0);
        List<Side> sides = Arrays.stream(Side.values())
                .filter(side -> result.hasNonNull(side.name().toLowerCase(Locale.ROOT)))
                .toList();
        return Stopwatch.median(1, () -> PlainLp.seconds(first, second, cost, sides))
                .result();
    }

    private Reply bounds(String request) {
        Reply reply = http.compute("/v1/bounds", request);
        if (reply.status() != 200) {
            throw new IllegalStateException(reply.body());
        }
        return reply;
    }

    private static DiscreteMeasure measure(JsonNode json) {
        double[][] points = JsonMapper.shared().treeToValue(json.path("points"), double[][].class);
        double[][] axes = new double[points[0].length][];
        Arrays.setAll(
                axes, k -> Arrays.stream(points).mapToDouble(point -> point[k]).toArray());
        return new DiscreteMeasure(axes, JsonMapper.shared().treeToValue(json.path("weights"), double[].class));
    }

    private static String phases(JsonNode diagnostics, String format, double factor) {
        return String.join(
                " / ",
                List.of("quantisation", "payoff", "solve", "certificate").stream()
                        .map(phase -> String.format(
                                Locale.ROOT,
                                format,
                                factor * diagnostics.at("/seconds/" + phase).asDouble()))
                        .toList());
    }

    private static String dense(String request) {
        return tree(request).put("solver", "dense").toString();
    }

    private static ObjectNode tree(String request) {
        return (ObjectNode) JsonMapper.shared().readTree(request);
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
