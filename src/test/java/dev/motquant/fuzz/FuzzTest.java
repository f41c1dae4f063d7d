package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.fuzz.Trial.Outcome;
import dev.motquant.fuzz.Trial.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The first problems of each kind. {@code FuzzRun} goes on from there. */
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

    @ParameterizedTest(name = "{3}")
    @CsvSource({
        "REPAIR, 252, CERTIFIED, a starting coupling that attains a bound",
        "DISCRETE_LINE, 1409, CERTIFIED, a starting coupling that misplaces a trace of mass",
        "CONSTRAINTS, 1769, CERTIFIED, a dual of nearly 0 on the open end of a range",
        "REPAIR, 193, TOO_SMALL, a bound below the rounding of its hedge"
    })
    void rareCasesFromFurtherOn(Kind kind, int number, Outcome outcome, String name) {
        assertThat(Trial.run(kind, number).outcome()).as(name).isEqualTo(outcome);
    }
}
