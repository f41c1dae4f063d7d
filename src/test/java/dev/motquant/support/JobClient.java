package dev.motquant.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The routes of jobs, under one API key. A service without keys ignores it. */
public record JobClient(Client http, String key) {

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    public JobClient(Client http) {
        this(http, "none");
    }

    public Reply post(String route, String json, String... headers) {
        return http.post(
                route,
                json,
                Stream.concat(Stream.of("X-API-Key", key), Stream.of(headers)).toArray(String[]::new));
    }

    /** Asks for a job, asserts that it was accepted, and gives its id. */
    public String submit(String route, String json) {
        Reply reply = post(route, json, "Prefer", "respond-async");
        assertThat(reply.status()).as(reply.body()).isEqualTo(202);
        return reply.json().path("id").asString();
    }

    /** The path is what follows {@code /v1/jobs}. */
    public Reply get(String path) {
        return http.get("/v1/jobs" + path, "X-API-Key", key);
    }

    public Reply delete(String path) {
        return http.delete("/v1/jobs" + path, "X-API-Key", key);
    }

    public JsonNode job(String id) {
        return get("/" + id).ok();
    }

    public String status(String id) {
        return job(id).path("status").asString();
    }

    /** Waits until the job meets a condition, and fails at once if it ends without doing so. */
    public JsonNode awaitJob(String id, Predicate<JsonNode> condition) {
        JsonNode job = await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .until(() -> job(id), condition.or(Client::ended));
        assertThat(condition.test(job)).as(job.toString()).isTrue();
        return job;
    }

    public JsonNode awaitStatus(String id, String status) {
        return awaitJob(id, job -> job.path("status").asString().equals(status));
    }

    public JsonNode awaitPhase(String id, String phase) {
        return awaitJob(id, job -> job.at("/progress/phase").asString().equals(phase));
    }

    public Reply awaitResult(String id) {
        awaitJob(id, Client::ended);
        return get("/" + id + "/result");
    }
}
