package dev.motquant.api;

import static dev.motquant.support.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.StudyRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.service.study.StudyService;
import dev.motquant.support.Audit;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Paper;
import dev.motquant.support.Reply;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class StudyTest extends HttpTest {

    @Autowired
    private StudyService service;

    @Test
    void rowsFollowTheLevelsAndMatchSingleRequests() {
        JsonNode study = study("levels: [20, 5, 10], bound: 'both'").ok();

        assertThat(study.path("rows"))
                .extracting(row -> row.path("cells").asInt())
                .containsExactly(20, 5, 10);
        for (JsonNode row : study.path("rows")) {
            JsonNode single = http().post(
                            "/v1/bounds", json(Paper.EXAMPLE_1, "bound: 'both', cells: " + row.path("cells")))
                    .ok();
            assertThat(row.path("lower")).isEqualTo(single.at("/lower/value"));
            assertThat(row.path("upper")).isEqualTo(single.at("/upper/value"));
            assertThat(row.path("errors")).isEqualTo(single.at("/diagnostics/errors"));
            assertThat(row.path("seconds").asDouble()).isPositive();
        }
        assertThat(study.has("finest")).isFalse();
    }

    @Test
    void theFinestLevelCanBeHadInFullFromAJob() {
        JsonNode study = http().compute(
                        "/v1/studies",
                        json(Paper.EXAMPLE_1, "levels: [12, 6]", Audit.EVERYTHING),
                        "Prefer",
                        "respond-async")
                .ok();

        assertThat(study.at("/finest/measures/0/weights")).hasSize(12);
        Audit.check(study.path("finest"), (x, y) -> Math.pow(Math.abs(y[0] - x[0]), 2.3));
        assertThat(study.at("/lower/limit").isNull()).isTrue();
        assertThat(study.at("/lower/reason").asString()).contains("three levels");
        assertThat(study.has("upper")).isFalse();
    }

    @Test
    void aLimitFromThreeLevelsComesWithAWarning() {
        JsonNode study = study("levels: [20, 40, 80]").ok();

        assertThat(study.at("/lower/limit").asDouble())
                .isCloseTo(1, within(study.at("/lower/uncertainty").asDouble()));
        assertThat(study.path("warnings")).singleElement().asString().contains("three levels");
    }

    @Test
    void aPayoffWorthNothingHasTheLimitZeroThoughItsValuesAreRoundingErrors() {
        JsonNode study = study("levels: [7, 13, 29], payoff: '1000 * (y - x)'").ok();

        assertThat(study.at("/lower/limit").asDouble(Double.NaN)).isCloseTo(0, within(1e-9));
        assertThat(study.at("/lower/order").isNull()).isTrue();
    }

    @Test
    void aValueRepeatedByNestedCellsIsNoLimit() {
        // The digital is worth 0.325, and these three grids all cut the second date's law at 0.6875.
        JsonNode study = study("levels: [16, 32, 64], payoff: 'y > 0.7'").ok();

        assertThat(study.at("/rows/2/lower").asDouble()).isCloseTo(0.328125, within(1e-9));
        assertThat(study.at("/lower/limit").isNull()).isTrue();
        assertThat(study.at("/warnings/0").asString()).contains("proved to be at most 0.32");
        assertThat(study("levels: [16, 32, 64, 75], payoff: 'y > 0.7'")
                        .ok()
                        .at("/lower/limit")
                        .isNull())
                .isTrue();
    }

    @Test
    void cellsThatTheLevelsDoNotRefineGiveNoLimit() {
        JsonNode study = study("levels: [5, 10, 20], partitions: [{type: 'breakpoints', points: [0]}, {type: 'same'}]")
                .ok();

        assertThat(study.at("/lower/limit").isNull()).isTrue();
        assertThat(study.at("/lower/reason").asString()).contains("do not refine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            level: [10]                     | UNKNOWN_FIELD     | /level
            levels: null                    | MISSING_FIELD     | /levels
            levels: []                      | INVALID_VALUE     | /levels
            levels: [10, 0]                 | INVALID_VALUE     | /levels/1
            levels: [10, 20, 10]            | INVALID_VALUE     | /levels/2
            levels: [10, 20.5]              | MALFORMED_REQUEST | /levels/1
            levels: [10, 1000000]           | LIMIT_EXCEEDED    | /levels/1
            levels: [10], tolerance: 0.1    | INVALID_VALUE     | /tolerance
            levels: [10], payoff: 'abs('    | PAYOFF_SYNTAX     | /payoff
            levels: [10], payoff: 'log(x)'  | PAYOFF_NOT_FINITE | /payoff
            """)
    void badLevelsAndBadBoundsArePointedAt(String change, Code code, String pointer) {
        study(change).refused(code, pointer);
    }

    @Test
    void rowsAreReportedAsTheyFinishAndTheStudyStopsWhenAsked() {
        List<Integer> rowCounts = new CopyOnWriteArrayList<>();
        List<Double> fractions = new CopyOnWriteArrayList<>();
        List<Double> bounds = new CopyOnWriteArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public boolean cancelled() {
                return rowCounts.size() == 2;
            }

            @Override
            public void fraction(double done) {
                fractions.add(done);
            }

            @Override
            public void bound(Side side, double value) {
                bounds.add(value);
            }

            @Override
            public void partial(String name, Object rows) {
                assertThat(name).isEqualTo("rows");
                rowCounts.add(((List<?>) rows).size());
            }
        };
        StudyRequest request =
                JsonMapper.shared().readValue(json(Paper.EXAMPLE_1, "levels: [10, 40, 80]"), StudyRequest.class);

        assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> service.run(request, monitor));

        assertThat(rowCounts).containsExactly(1, 2);
        assertThat(fractions).isNotEmpty().isSorted().allMatch(done -> done >= 0 && done < 0.5);
        assertThat(bounds).as("one level's bound says nothing of another's").isEmpty();
    }

    private Reply study(String change) {
        return http().compute("/v1/studies", json(Paper.EXAMPLE_1, change));
    }
}
