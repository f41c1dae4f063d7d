package dev.motquant.benchmark;

import static dev.motquant.support.PaperExample.LARGE;
import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.grid;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.motquant.core.Code;
import dev.motquant.support.Client;
import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import dev.motquant.support.PaperExample;
import dev.motquant.support.RawClient;
import dev.motquant.support.Reply;
import java.nio.file.Path;
import java.time.Duration;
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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Loads the packaged jar, which has a 512 MB heap, for as many seconds as the argument says. One key's 32 greedy clients
 * send a mix of requests without a pause, and two more keys have the {@link RudeClients}. It fails on a 5xx, a wrong
 * value or a lost job, or if a fourth key's small requests do not all succeed.
 */
public final class LoadRun {

    private static final int CLIENTS = 32;

    private static final String GREEDY_KEY = "greedy-key";
    private static final String POLITE_KEY = "polite-key";
    private static final String KEYS = "--motquant.api-keys="
            + String.join(",", GREEDY_KEY, POLITE_KEY, RudeClients.SLOW_KEY, RudeClients.IMPATIENT_KEY);

    /** Its 3,000 samples make a body large enough to wait for room. Its only plan pays 1. */
    private static final String SAMPLES =
            json(marginals(discrete(0), discrete(grid(-2, 2, 3_000))), "payoff: 'abs(y - x)', bound: 'lower'");

    /** 7 MB that would take more than the heap to parse. */
    private static final String TERSE = "{\"marginals\": [" + "{},".repeat(2_300_000) + "{}]}";

    /** Short, so that it fills, and soon drains once the clients stop. */
    private static final String QUEUE = "--motquant.jobs.queue-size=4";

    /** 12 million columns. */
    private static final String HUGE = PaperExample.second(230, "auto");

    private static final List<String> INVALID = List.of(
            "{\"marginals\": [",
            SMALL.json().replace("abs(", "abs(("),
            SMALL.json().replace("\"bound\"", "\"bounds\""),
            SMALL.json().replace("\"upper\": 2", "\"upper\": 3"),
            PaperExample.second(600, "auto"));

    private final Client http;
    private final JobClient greedy;
    private final JobClient polite;
    private final Map<String, Tally> tallies = new TreeMap<>();
    private final Map<String, Boolean> jobIsHuge = new ConcurrentHashMap<>();

    private LoadRun(Client http) {
        this.http = http;
        greedy = new JobClient(http, GREEDY_KEY);
        polite = new JobClient(http, POLITE_KEY);
    }

    public static void main(String[] args) throws Exception {
        int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 30;
        Path dataDir = Path.of("target", "test-data", UUID.randomUUID().toString());
        try (Node node = Node.launch(List.of("-Xmx512m"), dataDir, QUEUE, KEYS).awaitReady()) {
            LoadRun run = new LoadRun(node.http());
            run.idle();
            run.abandon();
            run.load(seconds);
            run.tallies.forEach((name, tally) -> System.out.printf(Locale.ROOT, "%-22s %s%n", name, tally));
            run.collectJobs();
            assertThat(node.log()).doesNotContain("OutOfMemoryError", "ERROR");
        }
    }

    /** One client, after a warm-up: what the service adds to a small request. */
    private void idle() {
        for (int i = 0; i < 400; i++) {
            String prefix = i < 300 ? "warm-up, " : "idle, ";
            timed(prefix + "health", () -> http.get("/actuator/health")).ok();
            SMALL.check(timed(prefix + "small", () -> polite.post(ROUTE, SMALL.json())));
        }
        timed("idle, terse", () -> greedy.post(ROUTE, TERSE)).refused(Code.LIMIT_EXCEEDED, "");
    }

    /** Four clients hang up together, at several stages of a long solve. */
    private void abandon() throws InterruptedException {
        for (int millis : new int[] {300, 1_500, 4_000}) {
            List<RawClient> clients = Stream.generate(
                            () -> new RawClient(http, RudeClients.IMPATIENT_KEY).post(ROUTE, RudeClients.DIGITAL))
                    .limit(4)
                    .toList();
            Thread.sleep(millis);
            await().until(() -> !directLaneIsEmpty());
            clients.forEach(RawClient::close);
            long start = System.nanoTime();
            await().pollInterval(Duration.ofMillis(20)).until(this::directLaneIsEmpty);
            System.out.printf(
                    "Work abandoned after %d ms stopped in %d ms.%n", millis, (System.nanoTime() - start) / 1_000_000);
        }
    }

    private boolean directLaneIsEmpty() {
        String metrics = http.get("/actuator/prometheus").body();
        return metrics.contains("motquant_lane_slots{lane=\"direct\"} 0.0")
                && metrics.contains("motquant_lane_waiting{lane=\"direct\"} 0.0");
    }

    /** The clock starts once every slow reader has an answer under way. */
    private void load(int seconds) throws Exception {
        AtomicBoolean running = new AtomicBoolean(true);
        RudeClients rude = new RudeClients(http, running::get);
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<Void>> clients = new ArrayList<>();
        Consumer<Runnable> start = client -> clients.add(threads.submit(repeat(client, running::get)));
        try {
            start.accept(this::askPolitely);
            rude.slowReaders().forEach(start);
            assertThat(rude.answersBegun().await(3, TimeUnit.MINUTES)).isTrue();
            rude.others().forEach(start);
            IntStream.range(0, CLIENTS).mapToObj(Random::new).forEach(random -> start.accept(() -> send(random)));
            TimeUnit.SECONDS.sleep(seconds);
        } finally {
            running.set(false);
            threads.shutdown();
        }
        for (Future<Void> client : clients) {
            client.get();
        }
    }

    private static Callable<Void> repeat(Runnable client, BooleanSupplier running) {
        return () -> {
            while (running.getAsBoolean()) {
                client.run();
            }
            return null;
        };
    }

    private void askPolitely() {
        SMALL.check(timed("polite, small", () -> polite.post(ROUTE, SMALL.json())));
        new PaperExample(SAMPLES, 1).check(timed("polite, samples", () -> polite.post(ROUTE, SAMPLES)));
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }

    private void send(Random random) {
        int draw = random.nextInt(100);
        if (draw < 70) {
            check(SMALL, timed("greedy, small", () -> greedy.post(ROUTE, SMALL.json())));
        } else if (draw < 80) {
            timed("greedy, health", () -> http.get("/actuator/health")).ok();
        } else if (draw < 92) {
            String json = INVALID.get(random.nextInt(INVALID.size()));
            assertThat(timed("greedy, invalid", () -> greedy.post(ROUTE, json)).status())
                    .isIn(400, 422, 429);
        } else if (draw < 94) {
            check(LARGE, timed("greedy, large", () -> greedy.post(ROUTE, LARGE.json())));
        } else if (draw < 99) {
            keep(timed("greedy, small job", () -> greedy.post(ROUTE, SMALL.json(), "Prefer", "respond-async")), false);
        } else {
            keep(timed("greedy, huge job", () -> greedy.post(ROUTE, HUGE)), true);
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
        jobIsHuge.keySet().forEach(greedy::awaitResult);
        double huge = greedy.awaitResult(greedy.submit(ROUTE, HUGE))
                .ok()
                .at("/lower/value")
                .asDouble();
        jobIsHuge.forEach((id, isHuge) -> assertThat(
                        greedy.awaitResult(id).ok().at("/lower/value").asDouble())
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
