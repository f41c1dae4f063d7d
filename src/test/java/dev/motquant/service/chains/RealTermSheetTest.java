package dev.motquant.service.chains;

import static dev.motquant.service.chains.Orders.SPX_2020;
import static dev.motquant.service.chains.Orders.SPX_2026;
import static dev.motquant.service.chains.Orders.answer;
import static dev.motquant.service.chains.Orders.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.service.chains.SheetReplay.Terms;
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

    /** For a bound that is known to lie over 2% from its model. It must say so, and be within a tenth of the range. */
    private static final double LOOSE = Double.NaN;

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

    /** The last two numbers are how far, in percent, the lower and the upper bound may lie from their models. */
    static Stream<Arguments> longClaims() {
        String cliquet = "100 * max(sum(t, 1, T, min(max(s[t] / s[t - 1] - 1, -0.05), 0.05)), 0)";
        String lookback = "max(s[0], maxOver(s)) - s[T]";
        String months2026 = "2026-02-18..2026-12-18/monthly";
        String months2020 = "2020-04-17..2021-02-17/monthly";
        return Stream.of(
                arguments(
                        SPX_2026,
                        "100 * (maxOver(s) >= 7500)",
                        "2026-02-16..2026-12-18/daily",
                        220,
                        Products.oneTouch(7500),
                        7500,
                        0.2,
                        0.2),
                arguments(SPX_2026, lookback, months2026, 11, Products.lookback(), 7000, 2, 2),
                arguments(SPX_2026, "max(mean(s) - 7000, 0)", months2026, 11, Products.asianCall(7000), 7000, 2, 2),
                arguments(
                        SPX_2026,
                        cliquet,
                        "2026-03-20..2026-12-18/quarterly",
                        4,
                        Products.cliquet(0.05),
                        7000,
                        LOOSE,
                        2),
                arguments(
                        SPX_2020,
                        "100 * (maxOver(s) >= 2800)",
                        "2020-03-23..2021-01-22/daily",
                        220,
                        Products.oneTouch(2800),
                        2800,
                        0.2,
                        0.2),
                arguments(SPX_2020, lookback, months2020, 11, Products.lookback(), 2300, LOOSE, 2),
                arguments(SPX_2020, "max(mean(s) - 2300, 0)", months2020, 11, Products.asianCall(2300), 2300, 2, 2),
                arguments(
                        SPX_2020,
                        cliquet,
                        "2020-06-19..2021-03-19/quarterly",
                        4,
                        Products.cliquet(0.05),
                        2300,
                        LOOSE,
                        LOOSE));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("longClaims")
    @EnabledIfSystemProperty(named = "heavy", matches = "true", disabledReason = "takes minutes; run with -Dheavy=true")
    void aLongClaimIsHedgedAndNearItsModel(
            String file,
            String payoff,
            String dates,
            int count,
            Terms claim,
            double level,
            double lower,
            double upper) {
        ChainBoundsResponse result = answer(real(file, "'payoff': '%s', 'dates': ['%s']".formatted(payoff, dates)));
        new SheetReplay(result, level).verify(claim);
        assertThat(result.dates()).hasSize(count);
        assertNear(result, "lower", result.lower(), lower);
        assertNear(result, "upper", result.upper(), upper);
    }

    private static void assertNear(ChainBoundsResponse result, String side, QuotedBound bound, double percent) {
        if (Double.isNaN(percent)) {
            assertThat(bound.value())
                    .isCloseTo(
                            bound.attained(),
                            within((result.upper().value() - result.lower().value()) / 10));
            assertThat(result.warnings())
                    .anyMatch(warning -> warning.matches("The " + side + " bound.*nearest model.*"));
        } else {
            assertThat(bound.value()).isCloseTo(bound.attained(), withinPercentage(percent));
        }
    }
}
