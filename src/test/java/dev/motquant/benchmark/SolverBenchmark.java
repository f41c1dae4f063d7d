package dev.motquant.benchmark;

import com.google.errorprone.annotations.FormatMethod;
import dev.motquant.Motquant;
import dev.motquant.api.InProcess;
import dev.motquant.benchmark.Stopwatch.Timed;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.highs.LinearProgram.Method;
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

    /** From this many columns on, HTTP is little of the time, and the gain is over the bare LP too. */
    private static final long MEDIUM = 20_000;

    private static final long LARGE = 50_000;
    /** The whole LP is stopped after this many seconds, which understates the gain. */
    private static final double PATIENCE = 60;
    /** A baseline that takes less than this is cheap to time again, and by other methods. */
    private static final double QUICK = 3;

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
        for (int pass = 0; pass < 4; pass++) { // The JIT has to see the code first.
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
            double bare = bareLp(reference.request());
            double dense = dense(reference.request(), bare);
            JsonNode diagnostics = two.result().json().path("diagnostics");
            long columns = diagnostics.path("columns").asLong();
            double plain = columns >= MEDIUM ? Math.min(dense, bare) : dense;
            double gain = Math.min(plain, PATIENCE) / two.seconds();
            if (columns >= LARGE) {
                largeGains.add(gain);
            }
            print(
                    "| %s | %,d | %.1f | %.1f | %s | %s | %s | %s%.1f |",
                    reference.name(),
                    columns,
                    1e3 * one.seconds(),
                    1e3 * two.seconds(),
                    phases(diagnostics, "%.1f", 1e3),
                    milliseconds(dense),
                    milliseconds(bare),
                    plain > PATIENCE ? "over " : "",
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
                Timed<Reply> one = onThreads(1, request);
                Stopwatch.resetPeaks();
                Timed<Reply> two = onThreads(2, request);
                requireSameBounds(one.result(), two.result());
                JsonNode diagnostics = two.result().json().path("diagnostics");
                long columns = diagnostics.path("columns").asLong();
                print(
                        "| %s | %,d | %.2f | %.2f | %s | %.0f | %d | %d |",
                        name,
                        columns,
                        one.seconds(),
                        two.seconds(),
                        phases(diagnostics, "%.2f", 1),
                        1e9 * two.seconds() / columns,
                        Stopwatch.peakHeapMegabytes(),
                        Stopwatch.peakResidentMegabytes());
            }
        });
    }

    private static void requireSameBounds(Reply one, Reply other) {
        if (!Stream.of("lower", "upper")
                .allMatch(side -> one.json().path(side).equals(other.json().path(side)))) {
            throw new IllegalStateException("The result depends on the number of threads.");
        }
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
        double best = PATIENCE;
        for (Method method : List.of(Method.INTERIOR_POINT_ONLY, Method.DUAL_SIMPLEX, Method.PRIMAL_SIMPLEX)) {
            double limit = best;
            double seconds = Stopwatch.median(
                            1,
                            () -> Deadline.seconds(
                                    limit, monitor -> PlainLp.solve(first, second, cost, sides, method, monitor)))
                    .result();
            if (limit == PATIENCE && seconds > QUICK) {
                return seconds;
            }
            best = Math.min(best, seconds);
        }
        return best;
    }

    /** Where the whole LP is slow, the request is stopped once it has taken as long as the bare one. */
    private double dense(String request, double bare) {
        String whole = dense(request);
        return bare < QUICK
                ? Stopwatch.median(1, () -> bounds(whole)).seconds()
                : Deadline.seconds(Math.min(bare, PATIENCE), monitor -> InProcess.BOUNDS.post(whole, monitor));
    }

    private static String milliseconds(double seconds) {
        return Double.isInfinite(seconds) ? "stopped" : String.format(Locale.ROOT, "%,.1f", 1e3 * seconds);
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
