package dev.motquant.market.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(1)
class MemoryEstimateTest {

    @Test
    void eachKindOfFileIsAnsweredInItsEstimateAndNotInAThirdOfIt() throws IOException, InterruptedException {
        Process trial = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-Xms64m",
                        "-Xmn2m",
                        "-XX:+UseSerialGC",
                        // Otherwise a collection leaves some garbage in place, which would count as ballast.
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HeapTrial.class.getName(),
                        "15000")
                .redirectErrorStream(true)
                .start();
        String output = new String(trial.getInputStream().readAllBytes(), UTF_8);

        assertThat(trial.waitFor()).as(output).isZero();
        assertThat(output.lines())
                .containsAll(Stream.of(HeapTrial.Upload.values())
                        .map(upload -> upload + " in all: true, in a third: false")
                        .toList());
    }
}
