package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.job.Errands.Act;
import dev.motquant.job.Errands.Errand;
import dev.motquant.support.Reply;
import org.junit.jupiter.api.Test;

/** The report of a job in each status, and who may see it. */
class JobReportTest extends ErrandTest {

    @Test
    void onlyItsOwnKeyOpensAReport() {
        String id = submit(Errand.of(Act.RETURN));
        alice.awaitResult(id).ok();

        assertThat(report(id).body()).contains("0.3333333333333333");
        assertThat(report(id).header("Refresh")).isEmpty();
        bob.get("/" + id + "/report").refused(Code.NOT_FOUND, "");
        SERVICE.http().get("/v1/jobs/" + id + "/report").refused(Code.UNAUTHORISED, "");
    }

    @Test
    void itShowsProgressAndRefreshesUntilTheJobEnds() {
        String id = start(Errand.of(Act.WAIT));
        alice.awaitJob(id, job -> job.at("/progress/lower").isNumber());

        Reply running = report(id);
        assertThat(running.body()).contains("solving", "25% done", "Lower bound so far", ">1.5<");
        assertThat(running.header("Refresh")).isEqualTo("2");

        alice.delete("/" + id).ok();
        Reply cancelled = report(id);
        assertThat(cancelled.body())
                .contains("cancelled it in the phase &quot;solving")
                .doesNotContain("<progress");
        assertThat(cancelled.header("Refresh")).isEmpty();
    }

    @Test
    void aFailedJobShowsItsProblemAndNoSecret() {
        String refused = submit(Errand.of(Act.REFUSE));
        String broken = submit(Errand.of(Act.BREAK));
        alice.awaitStatus(refused, "failed");
        alice.awaitStatus(broken, "failed");

        assertThat(report(refused).body()).contains("No martingale joins them.", "/marginals/1", "[1.5]");
        assertThat(report(broken).body()).contains("internal-error").doesNotContain("secret");
    }

    private Reply report(String id) {
        Reply reply = alice.get("/" + id + "/report");
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply;
    }
}
