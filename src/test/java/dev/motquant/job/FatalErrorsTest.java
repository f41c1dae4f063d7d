package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.Motquant;
import dev.motquant.support.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Each case is a process of its own, whose main thread would live for ever. */
@Order(1)
class FatalErrorsTest {

    @Test
    void aNodeExitsWhenAThreadDiesOfAFullHeapOrTheHeapStaysFull() {
        try (Node lost = launch("lose a thread");
                Node full = launch("stay full")) {
            assertThat(lost.awaitExit()).isEqualTo(FatalErrors.EXIT_STATUS);
            assertThat(lost.log()).contains("survived", "has ended one of its threads");
            assertThat(full.awaitExit()).isEqualTo(FatalErrors.EXIT_STATUS);
            assertThat(full.log()).contains("survived", "heap stays full");
        }
    }

    private static Node launch(String fate) {
        return new Node(new ProcessBuilder(
                Node.JAVA,
                "-Xmx48m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Doomed.class.getName(),
                fate));
    }

    static final class Doomed {

        private static final List<long[]> HOARD = new ArrayList<>(100_000);

        private Doomed() {}

        public static void main(String[] args) throws InterruptedException {
            try {
                Motquant.main(new String[] {"--spring.config.location=absent.yaml"});
            } catch (RuntimeException notStarted) {
                // The rest of the service would only take time to start.
            }
            Thread careless = new Thread(() -> {
                throw new IllegalStateException("not fatal");
            });
            careless.start();
            careless.join();
            fillAndCatch();
            HOARD.clear();
            System.out.println("survived");
            LockSupport.parkNanos(1);
            if (args[0].equals("stay full")) {
                fillAndCatch();
            } else {
                new Thread(Doomed::fill).start();
            }
            while (true) {
                LockSupport.park();
            }
        }

        private static void fillAndCatch() {
            try {
                fill();
            } catch (OutOfMemoryError caught) {
                // As a calculation's is.
            }
        }

        private static void fill() {
            while (true) {
                HOARD.add(new long[1024]);
            }
        }
    }
}
