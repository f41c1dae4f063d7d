package dev.motquant.continuum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.BracketJson;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import dev.motquant.support.HttpTest;
import dev.motquant.support.JobClient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A tolerance, the recursive scheme and studies, and the requests that can have none of them. */
class NarrowingTest extends HttpTest {

    private static final Laws.Known NARROW = Laws.uniform(-1, 1);
    private static final Laws.Known WIDE = Laws.uniform(-2, 2);

    @Test
    void reachesAToleranceOnBothSidesOfTheStraddle() {
        for (String start : List.of("", ", 'cells': 4")) {
            String request = Laws.request(
                    Laws.lognormal(1, 0.2), Laws.lognormal(1, 0.3), "abs(y - x)", "'tolerance': 1e-3" + start);
            JsonNode result = http().compute("/v1/bounds", request).ok();
            for (String side : List.of("lower", "upper")) {
                JsonNode bracket = result.path(side).path("bracket");
                assertThat(bracket.required("reached").asBoolean()).isTrue();
                assertThat(bracket.has("limit")).isFalse();
                assertThat(bracket.path("high").asDouble() - bracket.path("low").asDouble())
                        .isBetween(0.0, 1e-3);
            }
        }
    }

    @Test
    void aJobShowsTheBracketNarrowing() {
        JobClient jobs = new JobClient(http());
        String id = jobs.submit(
                "/v1/bounds", Laws.request(NARROW, WIDE, "abs(y - x)^2.3", "'cells': 5, 'tolerance': 1e-9"));
        JsonNode progress = jobs.awaitJob(
                        id, job -> job.at("/progress/narrowing").size() >= 3)
                .path("progress");
        jobs.delete("/" + id);
        assertThat(progress.path("phase").asString()).isEqualTo("bracketing");
        assertThat(progress.at("/narrowing/2/lower/high").asDouble())
                .isBetween(1.0, progress.at("/narrowing/0/lower/high").asDouble());
        assertThat(progress.path("lower").asDouble())
                .isBetween(progress.at("/narrowing/2/lower/low").asDouble(), 1.0);
    }

    @Test
    void tellsTheMonitorOfEachRound() {
        List<Double> bounds = new ArrayList<>();
        List<Double> widths = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void bound(Side side, double value) {
                bounds.add(value);
            }

            @Override
            public void partial(String name, Object value) {
                List<?> rounds = (List<?>) value;
                Object last = ((Map<?, ?>) rounds.get(rounds.size() - 1)).get("lower");
                widths.add(((BracketJson) Objects.requireNonNull(last)).width());
            }
        };
        Bracket bracket = narrow(uniforms("abs(y - x)^2.3"), GridSchedule.of(10, 500, 0, 2e-3), monitor)
                .bracket();
        assertThat(widths).hasSizeGreaterThan(3).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(widths.get(widths.size() - 2)).isGreaterThan(2e-3);
        assertThat(bounds).hasSameSizeAs(widths).isSorted().endsWith(bracket.low());
    }

    /** Even cells would need thousands to place this jump so well. */
    @Test
    void refinesWhereTheBracketIsWidest() {
        Bracket bracket = narrow(uniforms("y > 0.123"), GridSchedule.of(10, 500, 0, 1e-4), Monitor.NONE)
                .bracket();
        assertThat(bracket.reached()).isTrue();
        assertThat((2 - 0.123) / 4).isBetween(bracket.low(), bracket.high());
        assertThat(bracket.cells()).isLessThan(100);
    }

    @Test
    void namesTheLimitThatStoppedIt() {
        Narrowing capped = narrow(uniforms("abs(y - x)^2.3"), GridSchedule.of(10, 30, 0, 1e-9), Monitor.NONE);
        assertThat(capped.bracket().reached()).isFalse();
        assertThat(capped.bracket().limit()).isIn("cells", "rounds");
        assertThat(capped.warnings()).singleElement().asString().contains("misses the tolerance");

        GridSchedule exacting = GridSchedule.of(10, 500, 0, 1e-30);
        assertThat(narrow(uniforms("x + y"), exacting, Monitor.NONE).bracket().limit())
                .isEqualTo("precision");
        ContinuousProblem growing =
                new ContinuousProblem(NormalLaw.of(0, 1), NormalLaw.of(0, 2), 1, Payoff.parse("-exp(y)", 2, 1));
        assertThat(narrow(growing, exacting, Monitor.NONE).bracket().limit()).isEqualTo("missing-end");
    }

    @Test
    void hasNoEndsForLawsOutOfOrder() {
        ContinuousProblem reversed = new ContinuousProblem(
                new LognormalLaw(1, 0.3), new LognormalLaw(1, 0.2), 1, Payoff.parse("abs(y - x)", 2, 1));
        Bracket bracket = narrow(reversed, GridSchedule.of(10, 500, 2, null), Monitor.NONE)
                .bracket();
        assertThat(bracket.lowReason()).isEqualTo(bracket.highReason()).contains("not in convex order");
    }

    @Test
    void theRecursiveSchemeNeverWorsens() {
        String request = Laws.request(NARROW, WIDE, "abs(y - x)^2.3", "'cells': 5, 'refinements': 4");
        JsonNode result = http().compute("/v1/bounds", request).ok();
        List<Double> lower = numbers(result.at("/lower/refinements"));
        assertThat(lower).hasSize(5).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(lower.get(4) - 1).isBetween(0.0, (lower.get(0) - 1) / 4);
        assertThat(numbers(result.at("/upper/refinements"))).hasSize(5).isSorted();
        assertThat(result.path("lower").has("bracket")).isFalse();
    }

    @Test
    void aStudyShowsTheBracketAtEachLevel() {
        String request = Laws.request(NARROW, WIDE, "abs(y - x)", "'levels': [5, 10, 20], 'include': ['bracket']");
        JsonNode study = http().compute("/v1/studies", request).ok();
        assertThat(study.path("rows")).hasSize(3).allSatisfy(row -> {
            assertThat(1.0)
                    .isBetween(
                            row.at("/upperBracket/low").asDouble(),
                            row.at("/upperBracket/high").asDouble());
            assertThat(row.at("/lowerBracket/low").asDouble()).isBetween(0.5, 0.5931004);
            assertThat(row.path("lowerBracket").has("hedge")).isFalse();
        });
        assertThat(study.at("/finest/lower/bracket").has("hedge")).isTrue();
    }

    @Test
    void refusesWhatItCannotBracket() {
        refused("'tolerance': 0", Code.INVALID_VALUE, "/tolerance");
        refused("'refinements': -1", Code.INVALID_VALUE, "/refinements");
        refused("'refinements': 2000000000", Code.LIMIT_EXCEEDED, "/refinements");
        refused("'include': ['bracket'], 'martingale': {'type': 'none'}", Code.UNSUPPORTED, "/include");
        refused(
                "'tolerance': 0.1, 'cells': 5, 'constraints': [{'payoff': 'x * y', 'upper': 1}]",
                Code.UNSUPPORTED,
                "/tolerance");
        String threeDates = Laws.request(NARROW.json(), NARROW.json() + ", " + WIDE.json(), "s[3]", "'refinements': 1");
        assertThat(http().post("/v1/bounds", threeDates)
                        .refused(Code.UNSUPPORTED, "/refinements")
                        .toString())
                .contains("3 dates");
    }

    private void refused(String more, Code code, String pointer) {
        http().post("/v1/bounds", Laws.request(NARROW, WIDE, "abs(y - x)", more))
                .refused(code, pointer);
    }

    private static ContinuousProblem uniforms(String payoff) {
        return new ContinuousProblem(new UniformLaw(-1, 1), new UniformLaw(-2, 2), 1, Payoff.parse(payoff, 2, 1));
    }

    private static Narrowing narrow(ContinuousProblem problem, GridSchedule schedule, Monitor monitor) {
        return Objects.requireNonNull(Narrowing.run(problem, Set.of(Side.LOWER), schedule, BracketJson::endsOf, monitor)
                .get(Side.LOWER));
    }

    private static List<Double> numbers(JsonNode array) {
        return array.valueStream().map(JsonNode::asDouble).toList();
    }
}
