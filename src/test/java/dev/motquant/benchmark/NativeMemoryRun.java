package dev.motquant.benchmark;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;

import dev.motquant.support.Client;
import dev.motquant.support.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The packaged jar's resident memory over 10,000 solves, half of them dense. The heap is fixed and touched at the
 * start, and the optimising JIT is off, so that any growth belongs to the solver. It needs Linux.
 */
public final class NativeMemoryRun {

    private static final List<String> JVM =
            List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
    private static final String DENSE = SMALL.json().replace("\"bound\"", "\"solver\": \"dense\", \"bound\"");
    private static final int BATCH = 1_000;

    private NativeMemoryRun() {}

    public static void main(String[] args) throws IOException {
        Path dataDir = Path.of("target", "test-data", UUID.randomUUID().toString());
        try (Node node = Node.launch(JVM, dataDir).awaitReady()) {
            Client http = node.http();
            for (int solves = BATCH; solves <= 10_000; solves += BATCH) {
                IntStream.range(0, BATCH)
                        .parallel()
                        .forEach(i -> SMALL.check(http.post(ROUTE, i % 2 == 0 ? SMALL.json() : DENSE)));
                System.out.printf(Locale.ROOT, "%,6d solves  %6.1f MB resident%n", solves, residentMegabytes(node));
            }
        }
    }

    private static double residentMegabytes(Node node) throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(node.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                .findAny()
                .orElseThrow();
    }
}
