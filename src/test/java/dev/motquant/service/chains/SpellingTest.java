package dev.motquant.service.chains;

import static dev.motquant.service.chains.Desk.price;
import static dev.motquant.service.chains.Desk.real;
import static dev.motquant.service.chains.Desk.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.market.Expiry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bound belongs to the claim and not to its spelling, and is never worse than cash. */
class SpellingTest {

    private static final List<Expiry> TWO = select(Desk.sample(), "2026-06-18", "2026-12-18");

    /** Each bound is within 0.04% of its model's price, so two spellings differ by at most twice that. */
    private static final double PERCENT = 0.1;

    private static ChainBoundsResponse tight(List<Expiry> expiries, String payoff) {
        ChainBoundsResponse response = Replay.verified(price(expiries, payoff), 5_000);
        assertThat(response.warnings()).as(payoff).noneMatch(warning -> warning.contains("may not be the best"));
        return response;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x <= 4500 or y <= 4500; minOver(s) <= 4500; if(x < y, x, y) <= 4500; log(minOver(s) / 4500) <= 0",
                "x <= 4500 or y <= 4500; (x + y - abs(x - y)) / 2 <= 4500; y - max(y - x, 0) <= 4500",
                "if(x >= 5500 or y >= 5500, max(y - 5000, 0), max(5000 - y, 0));"
                        + " if(maxOver(s) >= 5500, max(y - 5000, 0), max(5000 - y, 0))",
                "x < 5000 and y > 5000 or x > 5000 and y < 5000; minOver(s) < 5000 and maxOver(s) > 5000",
                "abs(y - x) - 500 * (x > 5000 and y > 5000); abs(y - x) - 500 * (max(minOver(s) - 5000, 0) > 0)",
                "y > x + 300 or y < x - 300; abs(y - x) > 300; maxOver(s) - minOver(s) > 300",
                "y > 1.05 * x and y < 5400; y / x > 1.05 and y < 5400; min(y - 1.05 * x, 5400 - y) > 0",
                "x + y > 10000 and y < 4900; if(y < 4900, mean(s) > 5000, 0)",
                "if(y > x, 3, 2); 3 * (y > x) + 2 * (y / x <= 1); 3 * (log(y / x) > 0) + 2 * (y - x <= 0)"
            })
    void equalSpellingsGetEqualPrices(String list) {
        String[] spellings = list.split(";");
        ChainBoundsResponse plain = tight(TWO, spellings[0]);
        for (String spelling : List.of(spellings).subList(1, spellings.length)) {
            ChainBoundsResponse other = tight(TWO, spelling);
            assertThat(new double[] {
                        other.lower().value(),
                        other.upper().value(),
                        other.blackScholes().price()
                    })
                    .as(spelling)
                    .containsExactly(
                            new double[] {
                                plain.lower().value(),
                                plain.upper().value(),
                                plain.blackScholes().price()
                            },
                            within(PERCENT
                                    / 100
                                    * Math.max(
                                            -plain.lower().value(),
                                            plain.upper().value())));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "cboe-dat-spx-2020-03-20.dat; 2020-05-15; 2020-06-19; 100*(minOver(s) <= 1800); lower; 15.40",
                "yfinance-spx-2026-01-30.csv; 2026-06-18; 2026-12-18; 100*(maxOver(s) >= 7500); upper; 65.98",
                "yfinance-spx-2026-01-30.csv; 2026-06-18; 2026-12-18; if(minOver(s) <= 6000, max(7000 - y, 0), 0);"
                        + " upper; 389.31"
            })
    void barriersOnRealChainsCostWhatTheyDoWithOr(
            String file, String first, String second, String payoff, String side, double expected) {
        ChainBoundsResponse response = tight(select(real(file), first, second), payoff);
        QuotedBound bound = side.equals("lower") ? response.lower() : response.upper();
        assertThat(bound.value()).isCloseTo(expected, withinPercentage(PERCENT));
    }

    @Test
    void whereNoOptionHelpsTheHedgeIsCashAlone() {
        ChainBoundsResponse unlikely = tight(TWO, "100 * (y / x > 1.05 and y < 5400)");
        assertThat(unlikely.lower().value()).isZero();
        assertThat(unlikely.lower().hedge().trades()).isEmpty();

        ChainBoundsResponse likely = tight(TWO, "100 * (abs(y - x) > 30)");
        assertThat(likely.upper().value()).isEqualTo(100 * TWO.get(1).discount());
    }

    @Test
    void aBlackScholesPriceOutsideTheBoundsHasItsCaveat() {
        ChainBoundsResponse below = price(TWO, "max(4000 - y, 0)");
        assertThat(below.blackScholes().price()).isLessThan(below.lower().value());
        assertThat(below.blackScholes().caveat()).contains("below the lower bound", "ignores the smile");
        assertThat(below.warnings()).containsExactly(below.blackScholes().caveat());

        assertThat(price(TWO, "max(y - 6000, 0)").blackScholes().caveat()).contains("above the upper bound");
        assertThat(price(TWO, "max(y - x, 0)").blackScholes().caveat()).isNull();
        assertThat(price(TWO, "2 * y - x").blackScholes().caveat()).isNull();
    }
}
