package dev.motquant.job;

import static dev.motquant.job.Errands.Act.BREAK;
import static dev.motquant.job.Errands.Act.EXHAUST;
import static dev.motquant.job.Errands.Act.REFUSE;
import static dev.motquant.job.Errands.Act.RETURN;
import static dev.motquant.job.Errands.Act.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.motquant.contract.Job;
import dev.motquant.core.Code;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JobRoutesTest extends ErrandTest {

    @Test
    void aJobGivesExactlyTheDirectAnswer() {
        Errand errand = Errand.of(RETURN);
        Reply accepted = alice.post(ROUTE, errand.json(), "Prefer", "wait=5, Respond-Async");
        String id = accepted.json().path("id").asString();

        assertThat(accepted.status()).isEqualTo(202);
        assertThat(accepted.header("Location")).isEqualTo("/v1/jobs/" + id);
        assertThat(accepted.header("Preference-Applied")).isEqualTo("respond-async");
        assertThat(accepted.json().path("status").asString()).isEqualTo("queued");
        assertThat(accepted.json().at("/progress/phase").asString()).isEqualTo("queued");
        assertThat(alice.awaitResult(id).body())
                .isEqualTo(alice.post(ROUTE, errand.json()).body())
                .contains(errand.name());
        assertThat(alice.job(id).at("/progress/fraction").asDouble()).isEqualTo(1);
        assertThat(alice.job(id).propertyNames()).contains("createdAt", "startedAt", "finishedAt", "expiresAt");
    }

    @Test
    void progressShowsThePhaseTheBoundsAndTheRows() {
        Errand errand = Errand.of(WAIT);
        String id = submit(errand);

        JsonNode job = alice.awaitJob(id, seen -> seen.at("/progress").has("rows"));

        assertThat(job.path("status").asString()).isEqualTo("running");
        assertThat(job.path("progress"))
                .hasToString("{\"phase\":\"solving\",\"fraction\":0.25,\"lower\":1.5,\"rows\":[{\"cells\":10}]}");
        alice.get("/" + id + "/result").refused(Code.JOB_NOT_FINISHED, "");
        errand.release();
        alice.awaitResult(id).ok();
    }

    @Test
    void aFailedJobCarriesTheProblemThatADirectRequestGets() {
        Errand errand = Errand.of(REFUSE);
        JsonNode direct = alice.post(ROUTE, errand.json()).refused(Code.NOT_IN_CONVEX_ORDER, "/marginals/1");
        String id = submit(errand);

        assertThat(alice.awaitStatus(id, "failed").path("error")).isEqualTo(direct);
        assertThat(alice.awaitResult(id).refused(Code.NOT_IN_CONVEX_ORDER, "/marginals/1"))
                .isEqualTo(direct);
        assertThat(direct.at("/witness/slopes/0").asDouble()).isEqualTo(1.5);
    }

    @Test
    void aFaultOfTheServiceFailsTheJobOnceAndTellsNoSecret() {
        JsonNode job = alice.awaitStatus(submit(Errand.of(BREAK)), "failed");

        assertThat(job.at("/error/code").asString()).isEqualTo("internal-error");
        assertThat(job.path("tries").asInt()).isEqualTo(1);
        assertThat(job.toString()).doesNotContain("secret");
    }

    @Test
    void workThatOutgrowsItsEstimateIsRefused() {
        alice.post(ROUTE, Errand.of(EXHAUST).json()).refused(Code.LIMIT_EXCEEDED, "");
        alice.awaitResult(submit(Errand.of(EXHAUST))).refused(Code.LIMIT_EXCEEDED, "");
    }

    @Test
    void deleteStopsARunningJobAndFreesItsRoom() {
        Errand errand = Errand.of(WAIT).sized(1, 500, 0);
        String id = start(errand);

        assertThat(alice.delete("/" + id).ok().path("status").asString()).isEqualTo("cancelled");

        await().until(() -> !errand.running());
        alice.awaitResult(submit(Errand.of(RETURN).sized(1, 500, 0))).ok();
        alice.get("/" + id + "/result").refused(Code.JOB_CANCELLED, "");
    }

    @Test
    void aJobCancelledInTheQueueNeverRuns() {
        Errand ahead = Errand.of(WAIT).sized(1, 500, 0);
        start(ahead);
        String id = submit(Errand.of(RETURN).sized(1, 500, 0));

        alice.delete("/" + id).ok();
        ahead.release();

        awaitEmptyQueue();
        assertThat(alice.status(id)).isEqualTo("cancelled");
        assertThat(alice.job(id).path("tries").asInt()).isZero();
    }

    @Test
    void deleteKeepsAResultUnlessToldToPurge() {
        String id = submit(Errand.of(RETURN));
        alice.awaitResult(id).ok();

        assertThat(alice.delete("/" + id).ok().path("status").asString()).isEqualTo("succeeded");
        alice.get("/" + id + "/result").ok();

        alice.delete("/" + id + "?purge=true").ok();
        alice.get("/" + id).refused(Code.NOT_FOUND, "");
        assertThat(SERVICE.bean(JobStore.class).document(id, JobStore.REQUEST)).isEmpty();
    }

    @Test
    void retriesWithOneIdempotencyKeyShareOneJob() {
        Errand errand = Errand.of(RETURN);
        String[] headers = {
            "Prefer", "respond-async", "Idempotency-Key", UUID.randomUUID().toString()
        };
        List<CompletableFuture<Reply>> retries = Stream.generate(
                        () -> inBackground(() -> alice.post(ROUTE, errand.json(), headers)))
                .limit(6)
                .toList();

        List<String> ids = retries.stream()
                .map(retry -> retry.join().json().path("id").asString())
                .distinct()
                .toList();

        assertThat(ids).hasSize(1);
        alice.awaitResult(ids.get(0)).ok();
        assertThat(alice.post(ROUTE, " " + errand.json(), headers).json()).isEqualTo(alice.job(ids.get(0)));
        alice.post(ROUTE, Errand.of(RETURN).json(), headers).refused(Code.IDEMPOTENCY_KEY_REUSED, "");
        assertThat(bob.post(ROUTE, errand.json(), headers).json().path("id").asString())
                .hasSize(36)
                .isNotIn(ids);
    }

    @Test
    void pagesHoldEachJobOnceWhileOthersArrive() {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            ids.add(0, submit(Errand.of(i == 2 ? REFUSE : RETURN)));
            alice.awaitResult(ids.get(0));
        }

        JsonNode first = alice.get("?limit=3").ok();
        submit(Errand.of(RETURN));
        JsonNode second =
                alice.get("?limit=2&cursor=" + first.path("next").asString()).ok();

        assertThat(first.findValuesAsString("id")).isEqualTo(ids.subList(0, 3));
        assertThat(second.findValuesAsString("id")).isEqualTo(ids.subList(3, 5));
        assertThat(second.has("next")).isFalse();
        assertThat(alice.get("?status=failed").ok().findValuesAsString("id")).containsExactly(ids.get(2));
    }

    @Test
    void badParametersAreRefused() {
        alice.get("?limit=0").refused(Code.INVALID_VALUE, "/limit");
        alice.get("?limit=501").refused(Code.INVALID_VALUE, "/limit");
        alice.get("?status=done").refused(Code.INVALID_VALUE, "/status");
        alice.get("?cursor=x").refused(Code.MALFORMED_REQUEST, "/cursor");
        alice.get("/nothing").refused(Code.NOT_FOUND, "");
        alice.delete("/" + UUID.randomUUID()).refused(Code.NOT_FOUND, "");
        alice.post(ROUTE, Errand.of(RETURN).json(), "Prefer", "respond-async", "Idempotency-Key", "k".repeat(256))
                .refused(Code.MALFORMED_REQUEST, "");
    }

    @Test
    void aResultIsNegotiatedAsItsRouteWouldBe() {
        Errand errand = Errand.of(RETURN);
        String id = submit(errand);
        alice.awaitResult(id).ok();
        String path = "/v1/jobs/" + id + "/result";

        SERVICE.http()
                .get(path, "X-API-Key", alice.key(), "Accept", "text/html, */*;q=0.8")
                .ok();
        SERVICE.http().get(path, "X-API-Key", alice.key(), "Accept", "text/csv").refused(Code.NOT_ACCEPTABLE, "");
        Jobs jobs = SERVICE.bean(Jobs.class);
        assertThat(jobs.result(jobs.get(ALICE, id))).isEqualTo(new Errands.Receipt(errand.name(), 1.0 / 3));
    }

    @Test
    void aJobKeepsItsRequestAndKnowsItsLength() {
        Errand errand = Errand.of(RETURN);
        String id = submit(errand);
        JsonNode result = alice.awaitResult(id).ok();

        Jobs jobs = SERVICE.bean(Jobs.class);
        Job job = jobs.get(ALICE, id);

        assertThat(job.kind()).isEqualTo("errand");
        assertThat(jobs.request(job)).hasToString(errand.json());
        assertThat(jobs.length(job))
                .isEqualTo(errand.json().length() + result.toString().length());
    }
}
