package dev.motquant.job;

import static dev.motquant.support.PaperExample.ROUTE;
import static dev.motquant.support.PaperExample.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import dev.motquant.support.Postgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs the Dockerfile's start command and health check, with its variables and those of the compose file, as plain
 * processes. Only the addresses and the data directory are replaced. The image itself is not built.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The health check needs bash.")
class ImageIT {

    private static final JsonMapper JSON = JsonMapper.shared();

    private final List<String> dockerfile =
            read("Dockerfile").replace("\\\n", " ").lines().toList();
    private final JsonNode services = JSON.valueToTree(new Yaml().load(withDefaults(read("docker-compose.yml"))))
            .path("services");

    @TempDir
    Path dataDir;

    @Test
    void theImageRefusesToStartOpen() {
        try (Node node = start(imageVariables())) {
            assertThat(node.awaitExit()).isNotZero();
            assertThat(node.log()).contains("beyond loopback with no API keys").doesNotContain("Tomcat started");
        }
    }

    @Test
    void theComposeSettingsGiveAHealthyNodeOnPostgres() throws Exception {
        try (Postgres postgres = Postgres.start()) {
            JsonNode database = services.at("/postgres/environment");
            String user = database.path("POSTGRES_USER").asString();
            postgres.sql()
                    .sql("create user %s password '%s'"
                            .formatted(user, database.path("POSTGRES_PASSWORD").asString()))
                    .update();
            postgres.sql()
                    .sql("create database %s owner %s"
                            .formatted(database.path("POSTGRES_DB").asString(), user))
                    .update();
            Map<String, String> variables = imageVariables();
            services.at("/motquant/environment").forEachEntry((name, value) -> variables.put(name, value.asString()));
            variables.compute(
                    "SPRING_DATASOURCE_URL",
                    (name, url) -> url.replace("postgres:5432", postgres.url().split("/", -1)[2]));
            variables.put("SERVER_ADDRESS", "127.0.0.1");
            variables.replace("MOTQUANT_API_KEYS", "one-key,another-key");

            try (Node node = start(variables).awaitReady()) {
                int port = node.http().port();
                JobClient jobs = new JobClient(node.http(), "another-key");
                SMALL.check(jobs.awaitResult(jobs.submit(ROUTE, SMALL.json())));
                node.http().get("/v1/jobs").refused(Code.UNAUTHORISED, "");
                assertThat(dataDir).isEmptyDirectory();
                assertThat(healthCheck(port)).isZero();

                postgres.close();
                assertThat(healthCheck(port)).isNotZero();
            }
        }
    }

    @Test
    void composePublishesOnLoopbackOnlyAndCanScale() {
        assertThat(services.findValues("ports")).hasToString("[[\"127.0.0.1:8080:8080\"]]");
        assertThat(services.path("motquant").propertyNames()).doesNotContain("ports", "container_name", "volumes");
        assertThat(services.at("/motquant/environment/MOTQUANT_ALLOW_OPEN_ACCESS")
                        .asString())
                .isEqualTo("true");
        assertThat(read(services.at("/gateway/volumes/0").asString().split(":", -1)[0]))
                .contains(
                        "listen 8080;",
                        "set $nodes motquant;",
                        "$nodes:" + arguments("EXPOSE").get(0));
    }

    @Test
    void theBuildIsGivenAllThatThePomReadsAndRunsWithoutRoot() {
        List<String> copied = arguments("COPY").stream()
                .filter(line -> !line.startsWith("--from"))
                .flatMap(line -> Pattern.compile(" ").splitAsStream(line.substring(0, line.lastIndexOf(' '))))
                .toList();

        assertThat(copied).allSatisfy(source -> {
            assertThat(Path.of(source)).exists();
            assertThat(read(".dockerignore").lines()).contains("!" + source);
        });
        assertThat(Pattern.compile("<(?:directory|include)>(\\w.*)</(?:directory|include)>")
                        .matcher(read("pom.xml"))
                        .results())
                .allSatisfy(resource -> assertThat(copied).anyMatch(resource.group(1)::startsWith));
        assertThat(arguments("USER")).containsExactly("10001");
    }

    private Map<String, String> imageVariables() {
        Map<String, String> variables = new HashMap<>();
        arguments("ENV").stream().map(line -> line.split("=", 2)).forEach(pair -> variables.put(pair[0], pair[1]));
        variables.replace("MOTQUANT_DATA_DIR", dataDir.toString());
        variables.replace("SERVER_PORT", "0");
        return variables;
    }

    private Node start(Map<String, String> variables) {
        String[] command = JSON.readValue(arguments("ENTRYPOINT").get(0), String[].class);
        assertThat(command[0]).isEqualTo("java");
        command[0] = Node.JAVA;
        ProcessBuilder process =
                new ProcessBuilder(command).directory(Node.JAR.getParent().toFile());
        process.environment().putAll(variables);
        process.environment().put("JAVA_TOOL_OPTIONS", String.join(" ", Node.LIGHT));
        return new Node(process);
    }

    private int healthCheck(int port) throws IOException, InterruptedException {
        ProcessBuilder check = new ProcessBuilder(
                JSON.readValue(arguments("HEALTHCHECK").get(0).split(" CMD ", 2)[1], String[].class));
        check.environment().put("SERVER_PORT", Integer.toString(port));
        return check.start().waitFor();
    }

    private List<String> arguments(String instruction) {
        return dockerfile.stream()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1))
                .toList();
    }

    /** The file as Compose reads it where no variable is set. */
    private static String withDefaults(String compose) {
        return compose.replaceAll("\\$\\{\\w+:-}", "\"\"").replaceAll("\\$\\{\\w+:-([^}]+)}", "$1");
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
