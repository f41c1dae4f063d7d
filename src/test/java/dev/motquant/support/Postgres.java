package dev.motquant.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** A real PostgreSQL server with an empty database: in a container where Docker runs, and embedded elsewhere. */
public record Postgres(String url, String user, String password, Closeable server) implements AutoCloseable {

    /** {@code -Dpostgres=embedded} leaves Docker alone even where it is present. */
    public static Postgres start() {
        if (!"embedded".equals(System.getProperty("postgres")) && dockerIsPresent()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:17");
            container.start();
            return new Postgres(
                    container.getJdbcUrl(), container.getUsername(), container.getPassword(), container::stop);
        }
        try {
            EmbeddedPostgres embedded = EmbeddedPostgres.builder()
                    .setPGStartupWait(Duration.ofMinutes(2))
                    .start();
            return new Postgres(embedded.getJdbcUrl("postgres", "postgres"), "postgres", "postgres", embedded);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The settings that point a node at this server, followed by any others. */
    public String[] settings(String... others) {
        Stream<String> own = Stream.of(
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + user,
                "--spring.datasource.password=" + password);
        return Stream.concat(own, Stream.of(others)).toArray(String[]::new);
    }

    /** A relay to this server, for {@link #through}. */
    public Relay relay() {
        URI address = address();
        return new Relay(address.getHost(), address.getPort());
    }

    /** The same server, as reached by way of a relay. */
    public Postgres through(Relay relay) {
        return new Postgres(
                url.replace(address().getAuthority(), "127.0.0.1:" + relay.port()), user, password, relay::close);
    }

    public JdbcClient sql() {
        return JdbcClient.create(new DriverManagerDataSource(url, user, password));
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private URI address() {
        return URI.create(url.substring("jdbc:".length()));
    }

    /** Testcontainers is asked only where there is a sign of an engine, since its search is slow and logs errors. */
    private static boolean dockerIsPresent() {
        String home = System.getProperty("user.home");
        boolean sign = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                "/var/run/docker.sock",
                                home + "/.docker/run",
                                home + "/.docker/desktop",
                                System.getenv("XDG_RUNTIME_DIR") + "/docker.sock")
                        .anyMatch(path -> Files.exists(Path.of(path)));
        return sign && DockerClientFactory.instance().isDockerAvailable();
    }
}
