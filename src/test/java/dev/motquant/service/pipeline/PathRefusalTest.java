package dev.motquant.service.pipeline;

import static dev.motquant.service.pipeline.Requests.SERVICE;
import static dev.motquant.service.pipeline.Requests.answer;
import static dev.motquant.service.pipeline.Requests.constrain;
import static dev.motquant.service.pipeline.Requests.lognormals;
import static dev.motquant.service.pipeline.Requests.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PathRefusalTest {

    private static final String ASIAN = "max(mean(s) - 1, 0)";

    @ParameterizedTest
    @ValueSource(strings = {"auto", "dense"})
    void aMinimalConflictIsNamedAndProved(String solver) {
        ObjectNode request = lognormals(3, 1, ASIAN).put("cells", 8).put("solver", solver);
        constrain(request, "abs(s[3] - s[2])").put("upper", 1);
        constrain(request, "abs(s[2] - s[1])").put("upper", 0.15);
        constrain(request, "maxOver(s)").put("lower", 1);
        constrain(request, "max(s[2] - s[1], 0)").put("lower", 0.08);
        constrain(request, "s[1]").put("upper", 2);
        Refusal refusal = refused(request, Code.CONFLICTING_CONSTRAINTS, "/constraints/1", "/constraints/3");

        JsonNode conflict = Requests.JSON.valueToTree(refusal.evidence().get("conflict"));
        assertThat(conflict.get("given")).hasToString("[1]");
        assertThat(conflict.get("value").asDouble()).isBetween(0.075 - 1e-10, 0.075 + 1e-10);
        List<BoundsRequest.Constraint> known = read(request).knownPrices();
        new Replay(request, conflict.get("measures"), conflict.path("forwards"))
                .hedge(
                        conflict.get("hedge"),
                        known.get(3).payoff(),
                        known.subList(1, 2),
                        "upper",
                        conflict.get("value").asDouble());
    }

    @ParameterizedTest
    @CsvSource({"2, 10, 1.000001", "2, 260, 1.001", "4, 5, 1e300"})
    void aPriceThatTheMarginalsRuleOutConflictsByItself(int dates, int cells, double price) {
        ObjectNode request =
                lognormals(dates, 1, "abs(y - x)").put("cells", cells).put("method", "u");
        constrain(request, "s[T]").put("lower", price);
        assertThat(refused(request, Code.CONFLICTING_CONSTRAINTS, "/constraints/0"))
                .hasMessageContaining("at most 1,");
    }

    @Test
    void aCountTooLargeToHoldIsNotSpelledOut() {
        assertThat(refused(lognormals(12, 1.0 / 12, ASIAN).put("cells", 50), Code.LIMIT_EXCEEDED, "/cells"))
                .hasMessageContaining("more than 1e18 moves");
    }

    @Test
    void aConstraintAtItsOwnBoundIsMet() {
        ObjectNode request = lognormals(3, 1, "maxOver(s)").put("cells", 8);
        double most = Requests.value(answer(request), "upper");
        constrain(request.put("payoff", ASIAN), "maxOver(s)").put("lower", most);
        Replay.check(request, answer(Requests.inFull(request)));
    }

    @Test
    void aFaultyConstraintIsPointedAt() {
        ObjectNode request = lognormals(3, 1, ASIAN).put("cells", 4);
        ObjectNode constraint = constrain(request, "s[3]");
        refused(request, Code.MISSING_FIELD, "/constraints/0/lower");
        constraint.put("lower", 2).put("upper", 1);
        refused(request, Code.CONFLICTING_CONSTRAINTS, "/constraints/0");
        constraint.put("lower", 0).put("payoff", "s[3] +");
        refused(request, Code.PAYOFF_SYNTAX, "/constraints/0/payoff");
        constraint.put("payoff", "log(s[3] - s[1])");
        refused(request, Code.PAYOFF_NOT_FINITE, "/constraints/0/payoff");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sum(sqrt(s[t] - s[t-1]))", "log(maxOver(s) - s[3])", "1 / max(s[2] + s[4] - 2 * s[1], 0)"})
    void aPayoffThatIsNotFiniteIsShownWithItsPath(String payoff) {
        ObjectNode request = lognormals(4, 1, payoff).put("cells", 9);
        assertThat(refused(request, Code.PAYOFF_NOT_FINITE, "/payoff").evidence())
                .containsKeys("path", "atoms");
    }

    @Test
    void aToleranceThatIsTooSmallNamesTheDate() {
        ObjectNode request = Requests.of(
                List.of(discrete(0), discrete(-2, 2), discrete(-1, 1), discrete(-3, 3)), "abs(s[4] - s[1] * s[2])");
        request.putObject("martingale").put("type", "relaxed").put("tolerance", 0.5);
        assertThat(refused(request, Code.NOT_IN_CONVEX_ORDER, "/marginals/2").evidence())
                .containsKey("witness");
        request.withObject("martingale").put("tolerance", 1);
        AgreementTest.check(Requests.inFull(request));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"12; max(mean(s) - 1, 0)", "12; maxOver(s) - s[T]", "24; sum(abs(s[t] - s[t-1]))"})
    void aLargeProblemIsToldTheCellsThatFit(int dates, String payoff) {
        ObjectNode request = lognormals(dates, 0.1, payoff).put("cells", 5000);
        Map<String, Object> evidence =
                refused(request, Code.LIMIT_EXCEEDED, "/cells").evidence();
        assertThat(evidence).containsKeys("size", "limit");
        int cells = (Integer) Objects.requireNonNull(evidence.get("cells"));
        assertThat(SERVICE.measure(read(request.put("cells", cells))).bytes()).isPositive();
        assertThatThrownBy(() -> SERVICE.measure(read(request.put("cells", cells + 1))))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void theDefaultCellsSuitThePayoff() {
        JsonNode asian = answer(Requests.onCells(lognormals(9, 0.1, ASIAN)).put("bound", "upper"));
        assertThat(asian.at("/diagnostics/atoms/0").asInt()).isEqualTo(3);
        assertThat(asian.at("/warnings/0").asString()).contains("fewer than 8 atoms");
        JsonNode cliquet = answer(Requests.onCells(lognormals(3, 0.1, "sum(abs(s[t] - s[t-1]))")));
        assertThat(cliquet.at("/diagnostics/atoms/0").asInt()).isEqualTo(100);
        assertThat(cliquet.get("warnings")).isEmpty();
    }

    @Test
    void givenAtomsAreNeverCoarsenedUnasked() {
        ObjectNode request = Requests.of(Collections.nCopies(3, discrete(-1, 0, 1)), ASIAN);
        assertThat(answer(request).get("warnings")).isEmpty();
        refused(
                Requests.of(Collections.nCopies(30, discrete(-1, 0.1, Math.PI)), "abs(sum(t * s[t]^3))^0.5 * s[1]"),
                Code.LIMIT_EXCEEDED,
                "/cells");
        refused(Requests.of(List.of(), ASIAN), Code.INVALID_VALUE, "/marginals");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 300, 3000, 10_000})
    void workStopsWhenItIsCancelled(int checks) {
        AtomicInteger left = new AtomicInteger(checks);
        Monitor monitor = new Monitor() {
            @Override
            public boolean cancelled() {
                return left.decrementAndGet() < 0;
            }
        };
        BoundsRequest request = read(lognormals(3, 1, ASIAN).put("cells", 20));
        assertThatThrownBy(() -> SERVICE.run(request, monitor)).isInstanceOf(CancellationException.class);
    }

    private static Map<String, Object> discrete(double... points) {
        return Map.of("type", "discrete", "points", points);
    }

    private static Refusal refused(ObjectNode request, Code code, String... pointers) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> answer(request));
        assertThat(refusal).isNotNull();
        assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
        assertThat(refusal.faults()).extracting(Refusal.Fault::pointer).containsExactly(pointers);
        return refusal;
    }
}
