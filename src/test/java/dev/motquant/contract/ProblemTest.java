package dev.motquant.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ProblemTest {

    private final JsonMapper json = JsonMapper.shared();

    @Test
    void evidenceStandsBesideTheOtherMembersAndSurvivesStorage() {
        Problem problem = Problem.of(Refusal.of(Code.NOT_IN_CONVEX_ORDER, "/marginals", "Out of order.")
                .with("strike", 1.5));

        String text = json.writeValueAsString(problem);

        assertThat(json.readTree(text)).isEqualTo(json.readTree("""
                {"type": "urn:motquant:problem:not-in-convex-order", "title": "Not in convex order", "status": 422,
                 "detail": "Out of order.", "code": "not-in-convex-order",
                 "errors": [{"pointer": "/marginals", "detail": "Out of order."}], "strike": 1.5}"""));
        assertThat(json.readValue(text, Problem.class)).isEqualTo(problem);
    }

    @Test
    void aProblemWithoutEvidenceSurvivesStorage() {
        assertThat(json.readValue(json.writeValueAsString(Problem.internal()), Problem.class))
                .isEqualTo(Problem.internal());
    }
}
