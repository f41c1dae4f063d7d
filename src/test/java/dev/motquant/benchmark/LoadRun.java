package dev.motquant.benchmark;

import static dev.motquant.support.PaperExample.LARGE;
import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.support.Client;
import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import dev.motquant.support.PaperExample;
import dev.motquant.support.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * 32 clients send a mix of requests to the packaged jar, which has a 1 GB heap, for as many seconds as the argument
 * says. It fails on a 5xx, a wrong value or a lost job.
 */
public final class LoadRun {

    private static final int CLIENTS = 32;

    /** Short, so that it fills, and soon drains once the clients stop. */
    private static final String QUEUE = "--motquant.jobs.queue-size=8";

    /** 12 million columns. */
    private static final String HUGE = PaperExample.second(230, "auto");

    private static final List<String> INVALID = List.of(
            "{\"marginals\": [",
            SMALL.json().replace("abs(", "abs(("),
            SMALL.json().replace("\"bound\"", "\"bounds\""),
            SMALL.json().replace("\"upper\": 2", "\"upper\": 3"),
            PaperExample.second(600, "auto"));

    private final Client http;
    private final Map<String, Tally> tallies = new TreeMap<>();
    private final Map<String, Boolean> jobIsHuge = new ConcurrentHashMap<>();

    private LoadRun(Client http) {
        this.http = http;
    }

    public static void main(String[] args) throws Exception {
        int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 60;
        Path dataDir = Path.of("target", "test-data", UUID.randomUUID().toString());
        try (Node node = Node.launch(List.of("-Xmx1g"), dataDir, QUEUE).awaitReady()) {
            LoadRun run = new LoadRun(node.http());
            run.idle();
            run.load(System.nanoTime() + seconds * 1_000_000_000L);
            run.tallies.forEach((name, tally) -> System.out.printf(Locale.ROOT, "%-22s %s%n", name, tally));
            run.collectJobs();
            assertThat(node.log()).doesNotContain("OutOfMemoryError", "ERROR");
        }
    }

    /** One client, after a warm-up: what the service adds to a small request. */
    private void idle() {
        for (int i = 0; i < 2_000; i++) {
            String prefix = i < 1_500 ? "warm-up, " : "idle, ";
            timed(prefix + "health", () -> http.get("/actuator/health")).ok();
            SMALL.check(timed(prefix + "small", () -> http.post(ROUTE, SMALL.json())));
        }
    }

    private void load(long end) throws Exception {
        List<Callable<Void>> clients = IntStream.range(0, CLIENTS)
                .mapToObj(seed -> client(new Random(seed), end))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Void> client : threads.invokeAll(clients)) {
                client.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private Callable<Void> client(Random random, long end) {
        return () -> {
            while (System.nanoTime() < end) {
                send(random);
            }
            return null;
        };
    }

    private void send(Random random) {
        int draw = random.nextInt(100);
        if (draw < 70) {
            check(SMALL, timed("load, small", () -> http.post(ROUTE, SMALL.json())));
        } else if (draw < 80) {
            timed("load, health", () -> http.get("/actuator/health")).ok();
        } else if (draw < 92) {
            String json = INVALID.get(random.nextInt(INVALID.size()));
            assertThat(timed("load, invalid", () -> http.post(ROUTE, json)).status())
                    .isIn(400, 422, 429);
        } else if (draw < 94) {
            check(LARGE, timed("load, large", () -> http.post(ROUTE, LARGE.json())));
        } else if (draw < 99) {
            keep(timed("load, small job", () -> http.post(ROUTE, SMALL.json(), "Prefer", "respond-async")), false);
        } else {
            keep(timed("load, huge job", () -> http.post(ROUTE, HUGE)), true);
        }
    }

    private static void check(PaperExample example, Reply reply) {
        if (reply.status() != 429) {
            example.check(reply);
        }
    }

    private void keep(Reply reply, boolean huge) {
        assertThat(reply.status()).as(reply.body()).isIn(202, 429);
        if (reply.status() == 202) {
            jobIsHuge.put(reply.json().path("id").asString(), huge);
        }
    }

    /** The huge problem is past the plain LP, so its value is compared with a solve on the idle node. */
    private void collectJobs() {
        JobClient jobs = new JobClient(http);
        jobIsHuge.keySet().forEach(jobs::awaitResult);
        double huge = http.compute(ROUTE, HUGE).ok().at("/lower/value").asDouble();
        jobIsHuge.forEach((id, isHuge) -> assertThat(
                        jobs.awaitResult(id).ok().at("/lower/value").asDouble())
                .isCloseTo(isHuge ? huge : SMALL.lower(), within(1e-7)));
        System.out.println("All " + jobIsHuge.size() + " accepted jobs succeeded with the right value.");
    }

    private Reply timed(String name, Supplier<Reply> request) {
        long start = System.nanoTime();
        Reply reply = request.get();
        double millis = (System.nanoTime() - start) / 1e6;
        synchronized (tallies) {
            tallies.computeIfAbsent(name, key -> new Tally()).add(reply.status(), millis);
        }
        return reply;
    }

    private static final class Tally {
        private final Map<Integer, Integer> statuses = new TreeMap<>();
        private final List<Double> millis = new ArrayList<>();

        void add(int status, double time) {
            statuses.merge(status, 1, Integer::sum);
            millis.add(time);
        }

        @Override
        public String toString() {
            List<Double> sorted = millis.stream().sorted().toList();
            return String.format(
                    Locale.ROOT,
                    "median %8.1f ms   99%% %8.1f ms   statuses %s",
                    sorted.get(sorted.size() / 2),
                    sorted.get(sorted.size() * 99 / 100),
                    statuses);
        }
    }
}
