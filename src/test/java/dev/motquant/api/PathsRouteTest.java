package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.service.pipeline.Requests;
import dev.motquant.support.HttpTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Many dates, {@code margins} and constraints over HTTP. */
class PathsRouteTest extends HttpTest {

    @Test
    void aJobReturnsTheSameHedgeAsADirectAnswer() {
        ObjectNode request = Requests.margins(3, 2, "max(1 - minOver(t, 1, T, min(s[t][1], s[t][2])), 0)")
                .put("cells", 3);
        Requests.constrain(request, "(x1 - 1) * (x2 - 1)").put("lower", 0);
        request.putArray("include").add("measures").add("plan").add("hedge");
        JsonNode direct = http().post("/v1/bounds", request.toString()).ok();
        JsonNode job = http().compute("/v1/bounds", request.toString(), "Prefer", "respond-async")
                .ok();
        assertThat(job.get("upper")).isEqualTo(direct.get("upper"));
        assertThat(direct.at("/upper/hedge/staticByAsset/2/1")).hasSize(3);
        assertThat(direct.at("/measures/2/margins/1/points")).hasSize(3);
    }

    @Test
    void aStudyNarrowsWithAConstraint() {
        ObjectNode request = Requests.lognormals(3, 1, "max(mean(s) - 1, 0)");
        request.putArray("levels").add(6).add(12).add(18);
        JsonNode free = http().compute("/v1/studies", request.toString()).ok().get("rows");
        Requests.constrain(request, "abs(s[3] - s[1])").put("lower", 0.26).put("upper", 0.27);
        JsonNode narrowed =
                http().compute("/v1/studies", request.toString()).ok().get("rows");
        assertThat(narrowed).hasSize(3);
        for (int row = 0; row < 3; row++) {
            assertThat(width(narrowed.get(row))).isPositive().isLessThan(width(free.get(row)) - 1e-4);
        }
    }

    @Test
    void aConflictIsAProblemWithItsProof() {
        ObjectNode request = Requests.lognormals(3, 1, "maxOver(s)").put("cells", 5);
        Requests.constrain(request, "abs(y - x)").put("lower", 1);
        JsonNode problem =
                http().post("/v1/bounds", request.toString()).refused(Code.CONFLICTING_CONSTRAINTS, "/constraints/0");
        assertThat(problem.at("/conflict/bound").asString()).isEqualTo("upper");
        assertThat(problem.at("/conflict/hedge/static")).hasSize(3);
    }

    @Test
    void aConstraintWithNoPayoffIsRefused() {
        ObjectNode request = Requests.lognormals(2, 1, "y");
        request.putArray("constraints").addObject().put("lower", 1);
        http().post("/v1/bounds", request.toString()).refused(Code.MISSING_FIELD, "/constraints/0/payoff");
    }

    private static double width(JsonNode row) {
        return row.get("upper").asDouble() - row.get("lower").asDouble();
    }
}
