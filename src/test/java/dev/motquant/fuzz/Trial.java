package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.api.InProcess;
import dev.motquant.core.Monitor;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts one seeded problem to the service and judges the answer. Some are asked again, in other ways that must agree. */
public final class Trial {

    /** How a trial ended. The first three are right, and the fourth gives no wrong number. */
    public enum Outcome {
        CERTIFIED,
        REFUSED,
        /** Refused as too small for eight digits, and then certified with the constant that the refusal advised. */
        TOO_SMALL,
        NOT_CERTIFIED,
        STALLED,
        WRONG
    }

    /** The outcome, its cause, and the request that was sent last. */
    public record Verdict(Outcome outcome, String cause, String request) {

        public boolean right() {
            return outcome.compareTo(Outcome.TOO_SMALL) <= 0;
        }
    }

    /** Processor time, since a busy machine is not a stall. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A power of two changes the unit without breaking a tie. */
    private static final double CONVERSION = 0x1p-13;

    private static final int MOST_DENSE_COLUMNS = 5000;

    private final Kind kind;
    private final int number;
    private String request = "";

    private Trial(Kind kind, int number) {
        this.kind = kind;
        this.number = number;
    }

    public static Verdict run(Kind kind, int number) {
        Trial trial = new Trial(kind, number);
        try {
            return new Verdict(trial.judge(), "", trial.request);
        } catch (NotCertified refusal) {
            return new Verdict(Outcome.NOT_CERTIFIED, refusal.getMessage(), trial.request);
        } catch (CancellationException stall) {
            return new Verdict(Outcome.STALLED, "no answer in " + PATIENCE.toSeconds() + " s", trial.request);
        } catch (AssertionError fault) {
            return new Verdict(Outcome.WRONG, fault.getMessage(), trial.request);
        } catch (RuntimeException crash) {
            return new Verdict(Outcome.WRONG, ExceptionUtils.getStackTrace(crash), trial.request);
        }
    }

    private Outcome judge() {
        if (kind == Kind.CHAIN_FILES) {
            return new FileTrial(new Dice(number), this::ask).judge();
        }
        Puzzle puzzle = make(1);
        if (kind == Kind.SPELLINGS) {
            return judgeSpellings(puzzle);
        }
        try {
            return judge(puzzle);
        } catch (NotCertified refusal) {
            if (!refusal.problem.has("constant")) {
                throw refusal;
            }
            followAdvice(puzzle, refusal.problem);
            return Outcome.TOO_SMALL;
        }
    }

    /** The plainest spelling, and two of the others. */
    private Outcome judgeSpellings(Puzzle chain) {
        Dice dice = new Dice(number);
        List<String> spellings = Spellings.of(dice, chain.request().get("expiries"));
        List<String> others = spellings.subList(1, spellings.size());
        List<QuoteOracle> answers = Stream.of(spellings.get(0), dice.among(others), dice.among(others))
                .distinct()
                .map(text -> {
                    // Only the service's own evaluator reads these, so they need no twin in Java.
                    Puzzle puzzle = chain.paying(new Claim(text, path -> Double.NaN, 1, false));
                    JsonNode answer = ask(kind.route, puzzle.request());
                    assertThat(answer.has("code")).as("refused: %s", answer).isFalse();
                    QuoteOracle oracle = new QuoteOracle(puzzle, answer);
                    oracle.accept();
                    return oracle;
                })
                .toList();
        answers.forEach(answers.get(0)::agreesWith);
        return Outcome.CERTIFIED;
    }

    /** The constant must cure the very request that was refused, and dwarf the bound that it was called for. */
    private void followAdvice(Puzzle puzzle, JsonNode problem) {
        double constant = problem.get("constant").asDouble();
        Puzzle asked = request.equals(make(CONVERSION).request().toString()) ? make(CONVERSION) : puzzle;
        Puzzle lifted = asked.with("solver", Json.read(request).get("solver"))
                .paying(asked.claim().plus(constant));
        JsonNode answer = ask(kind.route, lifted.request());
        new Oracle(lifted).accept(kind, answer);
        if (kind.route == InProcess.BOUNDS) {
            String side = problem.get("detail").asString().contains("The lower") ? "lower" : "upper";
            assertThat(answer.get(side).get("value").asDouble())
                    .as("a bound that was too small, plus the constant")
                    .isCloseTo(constant, within(constant / 5));
        }
    }

    private Outcome judge(Puzzle puzzle) {
        JsonNode answer = ask(kind.route, puzzle.request());
        if (answer.has("code")) {
            new Excuses(puzzle).accept(answer);
            return Outcome.REFUSED;
        }
        Oracle oracle = new Oracle(puzzle);
        oracle.accept(kind, answer);
        boolean onEdge = kind == Kind.CONSTRAINTS && puzzle.truth() == Puzzle.Truth.OPEN;
        if (kind.route == InProcess.BOUNDS && kind != Kind.BRACKETS && !onEdge) {
            compare(puzzle, answer, oracle.size(answer));
        }
        return Outcome.CERTIFIED;
    }

    private void compare(Puzzle puzzle, JsonNode answer, double size) {
        if (number % 3 == 0 && answer.at("/diagnostics/columns").asLong() <= MOST_DENSE_COLUMNS) {
            JsonNode dense = ask(kind.route, puzzle.with("solver", "dense").request());
            agree(answer, dense, 1, 1e-6 * size, "the dense solver");
        }
        if (number % 3 == 1 && puzzle.claim().continuous()) {
            JsonNode converted = ask(kind.route, make(CONVERSION).request());
            agree(answer, converted, Math.pow(CONVERSION, puzzle.claim().degree()), 1e-6 * size, "another unit");
        }
    }

    private static void agree(JsonNode answer, JsonNode other, double factor, double room, String how) {
        assertThat(other.has("code"))
                .as("refused with %s: %s", how, other.path("detail"))
                .isFalse();
        for (String side : Oracle.SIDES) {
            assertThat(other.get(side).get("value").asDouble() / factor)
                    .as("the %s bound with %s", side, how)
                    .isCloseTo(answer.get(side).get("value").asDouble(), within(room));
        }
    }

    private Puzzle make(double conversion) {
        long seed = 1_000_003L * kind.name().hashCode() + number;
        return new Puzzles(seed, conversion, probe -> ask(InProcess.BOUNDS, probe)).make(kind);
    }

    private JsonNode ask(InProcess route, ObjectNode body) {
        request = body.toString();
        Watch watch = new Watch();
        JsonNode answer;
        try {
            answer = route.post(request, watch);
        } finally {
            watch.done = true;
        }
        if (answer.path("code").asString("").equals("not-certified")) {
            throw new NotCertified(answer);
        }
        return finite(answer);
    }

    static JsonNode finite(JsonNode answer) {
        assertThat(answer.toString().matches("(?s).*(\\bNaN\\b|\"-?Infinity\").*"))
                .as("a number that is not finite in %.300s", answer)
                .isFalse();
        return answer;
    }

    /** Cancels work that has used up its patience. */
    private static final class Watch implements Monitor {
        private final Duration deadline = processorTime().plus(PATIENCE);
        private volatile boolean late;
        private volatile boolean done;

        Watch() {
            look();
        }

        private void look() {
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> {
                if (!done) {
                    late = processorTime().compareTo(deadline) > 0;
                    look();
                }
            });
        }

        @Override
        public boolean cancelled() {
            return late;
        }
    }

    /** What this process has used so far. */
    public static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static final class NotCertified extends RuntimeException {
        private final JsonNode problem;

        NotCertified(JsonNode problem) {
            super(problem.path("detail").asString());
            this.problem = problem;
        }
    }
}
