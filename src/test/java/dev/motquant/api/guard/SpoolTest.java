package dev.motquant.api.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.job.Owner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletResponse;

class SpoolTest {

    @TempDir
    private Path directory;

    private final MockHttpServletResponse client = new MockHttpServletResponse();

    @ParameterizedTest
    @ValueSource(ints = {1, Spool.HEAP_BYTES, Spool.HEAP_BYTES + 1, 1_000_003})
    void anAnswerWaitsUntilItIsWholeAndLeavesNoFile(int length) throws IOException {
        SpooledResponse response = spooledIn(directory);
        response.getOutputStream().write(new byte[100_000]);
        response.resetBuffer();

        response.getOutputStream().write(bytes(length));
        response.flushBuffer();

        assertThat(client.getContentAsByteArray()).isEmpty();
        response.send();
        assertThat(client.getContentAsByteArray()).isEqualTo(bytes(length));
        assertThat(client.getContentLength()).isEqualTo(length);
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1_000_003})
    void withNoDiskItStillArrivesWhole(int length) throws IOException {
        SpooledResponse response = spooledIn(directory.resolve("absent"));

        response.getOutputStream().write(bytes(length));
        response.send();

        assertThat(client.getContentAsByteArray()).isEqualTo(bytes(length));
    }

    private SpooledResponse spooledIn(Path place) {
        Wire wire = new Wire(null, new Pace(Duration.ofSeconds(1), 1));
        return new SpooledResponse(client, new Spool(place), new Exchange(Owner.ANYONE, wire, null));
    }

    private static byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }
}
