package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.fuzz.Puzzle.Truth;
import dev.motquant.support.Requests;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The oracle accepts a true answer, and no longer once any part of it is spoilt. */
class OracleTest {

    private static final String NARROW = Requests.discrete(-1, 1);
    private static final String WIDE = Requests.discrete(-3, -1, 1, 3);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/lower/value",
                "/upper/plan/mass/0",
                "/lower/hedge/static/1/0",
                "/upper/hedge/dynamic/0/positions/0/0",
                "/measures/1/points/0/0"
            })
    void aSpoiltResultIsCaught(String pointer) {
        Puzzle puzzle = puzzle(NARROW, WIDE, Truth.SOUND);
        JsonNode result = answer(puzzle);
        new Oracle(puzzle).accept(Kind.DISCRETE_LINE, result);

        JsonPointer place = JsonPointer.compile(pointer);
        double spoilt = result.at(place).asDouble() + 1e-6;
        if (result.at(place.head()) instanceof ArrayNode array) {
            array.set(place.last().getMatchingIndex(), spoilt);
        } else {
            ((ObjectNode) result.at(place.head())).put(place.last().getMatchingProperty(), spoilt);
        }
        assertThatThrownBy(() -> new Oracle(puzzle).accept(Kind.DISCRETE_LINE, result))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aFalseReasonOrWitnessIsCaught() {
        Puzzle puzzle = puzzle(WIDE, NARROW, Truth.DISORDERED);
        JsonNode problem = answer(puzzle);
        new Excuses(puzzle).accept(problem);

        assertThatThrownBy(() -> new Excuses(puzzle.knownTo(Truth.SOUND)).accept(problem))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> new Excuses(puzzle(NARROW, WIDE, Truth.OPEN)).accept(problem))
                .hasMessageContaining("profit from the witness");
    }

    private static Puzzle puzzle(String first, String second, Truth truth) {
        Claim claim = new Claim("abs(y - x)", path -> Math.abs(path[1][0] - path[0][0]), 1, true);
        ObjectNode request = (ObjectNode) Json.read(Requests.json(
                Requests.marginals(first, second), "payoff: 'abs(y - x)', include: ['measures', 'plan', 'hedge']"));
        List<ObjectNode> laws = request.path("marginals")
                .valueStream()
                .map(ObjectNode.class::cast)
                .toList();
        Ladder ladder = new Ladder(laws, List.of(), new double[] {0}, new double[] {3}, false, true);
        return new Puzzle(request, claim, ladder, 1, truth);
    }

    private static JsonNode answer(Puzzle puzzle) {
        return InProcess.BOUNDS.post(puzzle.request().toString(), Monitor.NONE);
    }
}
