package dev.motquant.service.chains;

import static dev.motquant.service.chains.Orders.SPX_2020;
import static dev.motquant.service.chains.Orders.SPX_2026;
import static dev.motquant.service.chains.Orders.answer;
import static dev.motquant.service.chains.Orders.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.service.chains.SheetReplay.Terms;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Term sheets on real chains. The known figures are those of an exact linear program, solved apart from this service. */
class RealTermSheetTest {

    private static final String FOUR_DATES = "'dates': ['2026-02-20', '2026-03-20', '2026-06-18', '2026-12-18'], ";
    private static final double PERCENT = 0.2;

    @Test
    void aKnockInPutHasItsKnownBounds() {
        ChainBoundsResponse put =
                answer(real(SPX_2026, FOUR_DATES + "'payoff': 'if(minOver(s) <= 6000, max(7000 - s[T], 0), 0)'"));
        new SheetReplay(put, 6000, 7000).verify(Products.downAndInPut(6000, 7000));
        assertThat(put.lower().value()).isCloseTo(298.09, withinPercentage(PERCENT));
        assertThat(put.upper().value()).isCloseTo(398.98, withinPercentage(PERCENT));
    }

    @Test
    void aBermudanPutHasItsKnownUpperBound() {
        ChainBoundsResponse put =
                answer(real(SPX_2026, FOUR_DATES + "'payoff': 'max(7000 - s[t], 0)', 'exercise': ['1..4']"));
        new SheetReplay(put, 7000).verify(Products.bermudanPut(7000));
        assertThat(put.upper().value()).isCloseTo(448.24, withinPercentage(PERCENT));
    }

    @Test
    void anAutocallableHasItsKnownBounds() {
        ChainBoundsResponse note = answer(
                real(
                        SPX_2026,
                        "'dates': ['2026-03-20', '2026-06-18', '2026-12-18', '2027-12-17'], 'payoff': 'if(s[1] >= 6940, pay(1, 102),"
                                + " if(s[2] >= 6940, pay(2, 104), if(s[3] >= 6940, pay(3, 108), if(s[4] < 4858, 100 * s[4] / 6940, 100))))'"));
        new SheetReplay(note, 6940, 4858).verify(Products.autocallable(6940, 4858, 102, 104, 108));
        assertThat(note.lower().value()).isCloseTo(93.12, withinPercentage(PERCENT));
        assertThat(note.upper().value()).isCloseTo(101.56, withinPercentage(PERCENT));
    }

    static Stream<Arguments> longClaims() {
        return Stream.concat(
                longClaims(
                        SPX_2026,
                        7000,
                        7500,
                        "2026-02-16..2026-12-18",
                        "2026-02-18..2026-12-18",
                        "2026-03-20..2026-12-18"),
                longClaims(
                        SPX_2020,
                        2300,
                        2800,
                        "2020-03-23..2021-01-22",
                        "2020-04-17..2021-02-17",
                        "2020-06-19..2021-03-19"));
    }

    private static Stream<Arguments> longClaims(
            String file, int strike, int barrier, String days, String months, String quarters) {
        String cliquet = "100 * max(sum(t, 1, T, min(max(s[t] / s[t - 1] - 1, -0.05), 0.05)), 0)";
        return Stream.of(
                arguments(
                        file,
                        "100 * (maxOver(s) >= " + barrier + ")",
                        days + "/daily",
                        220,
                        0.2,
                        Products.oneTouch(barrier),
                        barrier),
                arguments(
                        file, "max(s[0], maxOver(s)) - s[T]", months + "/monthly", 11, 2, Products.lookback(), strike),
                arguments(
                        file,
                        "max(mean(s) - " + strike + ", 0)",
                        months + "/monthly",
                        11,
                        2,
                        Products.asianCall(strike),
                        strike),
                arguments(file, cliquet, quarters + "/quarterly", 4, 2, Products.cliquet(0.05), strike));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("longClaims")
    @EnabledIfSystemProperty(named = "heavy", matches = "true", disabledReason = "takes minutes; run with -Dheavy=true")
    void aLongClaimIsHedgedAndNearItsModel(
            String file, String payoff, String dates, int count, double percent, Terms claim, double level) {
        ChainBoundsResponse result = answer(real(file, "'payoff': '%s', 'dates': ['%s']".formatted(payoff, dates)));
        new SheetReplay(result, level).verify(claim);
        assertThat(result.dates()).hasSize(count);
        for (QuotedBound bound : List.of(result.lower(), result.upper())) {
            assertThat(bound.value()).isCloseTo(bound.attained(), withinPercentage(percent));
        }
    }
}
