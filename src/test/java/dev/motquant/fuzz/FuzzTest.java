package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.fuzz.Trial.Outcome;
import dev.motquant.fuzz.Trial.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The first problems of each kind. {@code FuzzRun} goes on from there. */
@Order(1)
class FuzzTest {

    @ParameterizedTest
    @EnumSource
    void eachIsCertifiedOrRefusedForATrueReason(Kind kind) {
        List<Verdict> verdicts = IntStream.range(0, kind.share(12))
                .mapToObj(number -> Trial.run(kind, number))
                .toList();
        assertThat(verdicts).filteredOn(verdict -> !verdict.right()).isEmpty();
        assertThat(verdicts)
                .extracting(Verdict::outcome)
                .contains(kind == Kind.OUT_OF_ORDER ? Outcome.REFUSED : Outcome.CERTIFIED);
    }

    /** A jump of a million times the usual move tempts the search into 200 million options, for a gain of 0.08. */
    @Test
    void hugeTradesThatGainOnlyRoundingGiveWayToCash() {
        assertThat(Trial.run(Kind.CHAIN_FILES, 7).outcome()).isEqualTo(Outcome.CERTIFIED);
    }
}
