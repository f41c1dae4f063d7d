package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.fuzz.Puzzle.Truth;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Facets;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.chains.Replay;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Judges bounds from quotes: they are safe, they are tight, and they do not depend on the payoff's spelling. */
final class QuoteOracle {

    /** The documented distance from a hedge to its model: a share of the bound, or else of the payoff's variation. */
    private static final double LOOSE = 5e-3;

    private static final double LOOSE_NEAR_ZERO = 5e-5;
    private static final int PATHS = 3000;

    private final Puzzle puzzle;
    private final ChainBoundsResponse response;
    private final double variation;

    QuoteOracle(Puzzle puzzle, JsonNode result) {
        this.puzzle = puzzle;
        response = JsonMapper.shared().treeToValue(result, ChainBoundsResponse.class);
        variation = variation();
    }

    void accept() {
        Replay.verified(response, PATHS);
        if (puzzle.truth() == Truth.SOUND) {
            assertThat(response.dropped())
                    .as("quotes dropped from a sound chain")
                    .isEmpty();
        }
        double lower = response.lower().value();
        double upper = response.upper().value();
        double room = 1e-4 * (Math.abs(lower) + Math.abs(upper)) + 1e-7 * level();
        for (QuotedBound bound : List.of(response.lower(), response.upper())) {
            assertThat(bound.attained()).as("a model's price").isBetween(lower - room, upper + room);
            if (!isExcused()) {
                assertThat(bound.value())
                        .as("a bound against its model")
                        .isCloseTo(bound.attained(), within(slack(bound)));
            }
        }
    }

    /** The work on a curved payoff is limited, and a warning must then say so. Straight pieces have no excuse. */
    private boolean isExcused() {
        Payoff payoff = Payoff.parse(response.payoff(), response.expiries().size(), 1);
        return response.warnings().stream().anyMatch(warning -> warning.contains("may not be the best"))
                && payoff.steps().orElse(List.of(payoff)).stream()
                        .map(Facets::new)
                        .anyMatch(facets -> facets.curvedIn(0) || facets.curvedIn(1));
    }

    /** Two spellings of one claim have one best bound, and each answer is within its slack of that. */
    void agreesWith(QuoteOracle other) {
        String spelling = other.response.payoff();
        assertThat(other.response.lower().value())
                .as("the lower bound, spelt %s", spelling)
                .isCloseTo(response.lower().value(), within(slack(response.lower())));
        assertThat(other.response.upper().value())
                .as("the upper bound, spelt %s", spelling)
                .isCloseTo(response.upper().value(), within(slack(response.upper())));
    }

    private double slack(QuotedBound bound) {
        return LOOSE * Math.abs(bound.attained()) + LOOSE_NEAR_ZERO * variation + 1e-7 * level();
    }

    private double level() {
        return Math.pow(Measures.level(puzzle, 0), puzzle.claim().degree());
    }

    /** The payoff's range while each price stays among its expiry's strikes, or near its forward. */
    private double variation() {
        int dates = response.expiries().size();
        Evaluator payoff = Payoff.parse(response.payoff(), dates, 1).evaluator();
        Dice dice = new Dice(1);
        DoubleSummaryStatistics paid = IntStream.range(0, PATHS)
                .mapToDouble(path -> payoff.value(response.expiries().stream()
                        .map(expiry -> {
                            double strike = expiry.quotes().isEmpty()
                                    ? expiry.forward()
                                    : dice.among(expiry.quotes()).strike();
                            return new double[] {expiry.forward() + dice.between(0, 1) * (strike - expiry.forward())};
                        })
                        .toArray(double[][]::new)))
                .summaryStatistics();
        return Math.max(
                paid.getMax() - paid.getMin(),
                response.upper().attained() - response.lower().attained());
    }
}
