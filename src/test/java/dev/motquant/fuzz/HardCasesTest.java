package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.fuzz.Puzzle.Truth;
import dev.motquant.payoff.Payoff;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Requests that have defeated a solver, written out in full. Each must keep its values and satisfy the oracle. */
class HardCasesTest {

    private static final File FOLDER = new File("src/test/resources/hard-cases");

    /**
     * One file of the folder.
     *
     * @param why the reason that it is hard
     * @param solvers other solvers to send it to as well
     * @param tooSmall whether it must be refused as too near 0, and then certified with the constant that is advised
     */
    record HardCase(
            String why,
            InProcess route,
            Expected lower,
            Expected upper,
            List<String> solvers,
            Boolean tooSmall,
            Scale scale,
            ObjectNode request) {

        Puzzle puzzle() {
            List<ObjectNode> laws = request.path("marginals")
                    .valueStream()
                    .map(ObjectNode.class::cast)
                    .toList();
            Ladder ladder = new Ladder(laws, List.of(), scale.centres, scale.widths, false, false);
            String text = (request.has("fields") ? request.get("fields") : request)
                    .get("payoff")
                    .asString();
            Claim claim = new Claim(
                    text, laws.isEmpty() ? path -> Double.NaN : payoff(text, ladder)::value, scale.degree, false);
            return new Puzzle(request, claim, ladder, 1, Truth.SOUND);
        }

        private static Payoff payoff(String text, Ladder ladder) {
            return Payoff.parse(text, ladder.dates(), ladder.assets());
        }
    }

    record Expected(double value, double within) {}

    /** Where each asset's prices lie, how far they spread, and the payoff's degree in them. Rounding is relative to it. */
    record Scale(double[] centres, double[] widths, double degree) {}

    static Stream<String> files() {
        return Stream.of(FOLDER.list()).sorted();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void keepsItsValuesAndItsProof(String file) {
        HardCase hard = JsonMapper.shared().readValue(new File(FOLDER, file), HardCase.class);
        Puzzle puzzle = hard.puzzle();
        if (Boolean.TRUE.equals(hard.tooSmall)) {
            JsonNode refusal = ask(hard, puzzle);
            assertThat(refusal.path("code").asString("")).isEqualTo("not-certified");
            double constant = refusal.required("constant").asDouble();
            assertThat(hard.lower.value).as("a bound that is too small").isCloseTo(0, within(constant / 5));
            check(hard, puzzle.paying(puzzle.claim().plus(constant)), constant);
        } else {
            check(hard, puzzle, 0);
        }
        if (hard.solvers != null) {
            hard.solvers.forEach(solver -> check(hard, puzzle.with("solver", solver), 0));
        }
    }

    private static void check(HardCase hard, Puzzle puzzle, double constant) {
        JsonNode answer = ask(hard, puzzle);
        assertThat(answer.has("code")).as("%s Refused: %s", hard.why, answer).isFalse();
        if (hard.route == InProcess.BOUNDS) {
            new Oracle(puzzle).bounds(answer);
        } else {
            new QuoteOracle(puzzle, answer).accept();
        }
        assertThat(answer.at("/lower/value").asDouble() - constant)
                .as("the lower bound")
                .isCloseTo(hard.lower.value, within(hard.lower.within));
        assertThat(answer.at("/upper/value").asDouble() - constant)
                .as("the upper bound")
                .isCloseTo(hard.upper.value, within(hard.upper.within));
    }

    private static JsonNode ask(HardCase hard, Puzzle puzzle) {
        return Trial.finite(hard.route.post(puzzle.request().toString(), Monitor.NONE));
    }
}
