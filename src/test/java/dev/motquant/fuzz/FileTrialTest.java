package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import dev.motquant.fuzz.Trial.Verdict;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The trial of chain files notices a service that errs, and keeps the problems that were hard. */
class FileTrialTest {

    /** A problem whose forwards leave no doubt, so that every check applies. */
    private static final int SOUND = 3;

    private static void fails(String cause, BiFunction<InProcess, ObjectNode, JsonNode> service) {
        assertThatThrownBy(new FileTrial(new Dice(SOUND), service)::judge)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(cause);
    }

    private static void failsOnReading(String cause, Consumer<JsonNode> spoil) {
        fails(cause, (route, request) -> {
            JsonNode answer = route.post(request.toString(), Monitor.NONE);
            if (answer.has("expiries")) {
                spoil.accept(answer.at("/expiries/0"));
            }
            return answer;
        });
    }

    @Test
    void aMisreadChainIsCaught() {
        failsOnReading("read as", expiry -> expiry.withArray("quotes").remove(0));
        failsOnReading("read as", expiry -> expiry.withObject("/quotes/0").put("ask", 1e6));
        failsOnReading("forward", expiry -> ((ObjectNode) expiry).put("forward", 1e6));
    }

    @Test
    void anUntrueRefusalIsCaught() {
        fails("no true reason", (route, request) -> Json.object("code", "unreadable-file"));
    }

    @Test
    void boundsThatLeaveTheModelOutAreCaught() {
        fails("the model's price", (route, request) -> {
            if (route == InProcess.UPLOADED_BOUNDS) {
                request.withObject("/fields").put("payoff", "-1e15");
            }
            return route.post(request.toString(), Monitor.NONE);
        });
    }

    /** Their payoffs gain so much from a miss of 1e-7 that only a very steep penalty removes it. */
    @ParameterizedTest
    @ValueSource(ints = {293, 355})
    void aTinyMissIsDrivenOut(int number) {
        assertThat(Trial.run(Kind.CHAIN_FILES, number)).matches(Verdict::right);
    }
}
