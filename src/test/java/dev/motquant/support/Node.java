package dev.motquant.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar, running in a process of its own on a free loopback port. Its log is kept under target/nodes. */
public final class Node implements AutoCloseable {

    public static final Path JAR = Path.of("target", "motquant.jar").toAbsolutePath();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /**
     * For a node that does little arithmetic. Without the optimising JIT it starts in half the CPU time, and the other
     * options save a sixth of the rest. {@code ReferenceCasesIT} has the jar's bytecode verified.
     */
    public static final List<String> LIGHT = List.of(
            "-Xmx1g",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:MetaspaceSize=128m",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Dspring.backgroundpreinitializer.ignore=true");

    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final Pattern STARTED = Pattern.compile("(?s)Tomcat started on port (\\d+).*Started Motquant");

    private final Process process;
    private final Path log;
    private final Thread reaper;

    /** Starts the command and returns at once. It is killed when this JVM ends, if not before. */
    public Node(ProcessBuilder command) {
        try {
            log = Files.createTempFile(Files.createDirectories(Path.of("target", "nodes")), "node-", ".log");
            process = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** A node that is ready for requests. Settings are written as {@code --name=value}. */
    public static Node start(Path dataDir, String... settings) {
        return launch(LIGHT, dataDir, settings).awaitReady();
    }

    /** A node that has only begun to start, so that several can start together. */
    public static Node launch(List<String> jvmOptions, Path dataDir, String... settings) {
        if (!Files.exists(JAR)) {
            throw new IllegalStateException(JAR + " is missing. Build it with mvn package.");
        }
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", JAR.toString(), "--server.port=0", "--motquant.data-dir=" + dataDir));
        command.addAll(List.of(settings));
        return new Node(new ProcessBuilder(command));
    }

    public Node awaitReady() {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || STARTED.matcher(log()).find());
        if (!process.isAlive()) {
            throw new IllegalStateException("The node did not start:\n" + log());
        }
        return this;
    }

    public Client http() {
        Matcher started = STARTED.matcher(log());
        if (!started.find()) {
            throw new IllegalStateException("The node has not started:\n" + log());
        }
        return new Client(Integer.parseInt(started.group(1)));
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    /** Waits for the process to end, and gives its exit status. */
    public int awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** SIGTERM: a graceful shutdown. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    /** SIGKILL: the process gets no chance to tidy up. */
    @Override
    public void close() {
        process.destroyForcibly();
        awaitExit();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
