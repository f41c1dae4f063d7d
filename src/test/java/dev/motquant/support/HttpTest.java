package dev.motquant.support;

import java.util.UUID;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/**
 * The base of tests over HTTP. They all share one running service, as long as none adds properties or beans of its
 * own.
 */
@SpringBootTest(webEnvironment = WebEnvironment.RANDOM_PORT, properties = "logging.level.root=warn")
@InTurn
public abstract class HttpTest {

    private static final String DATA = "target/test-data/" + UUID.randomUUID();

    @LocalServerPort
    private int port;

    @DynamicPropertySource
    static void freshStore(DynamicPropertyRegistry properties) {
        properties.add("motquant.data-dir", () -> DATA);
    }

    protected Client http() {
        return new Client(port);
    }
}
