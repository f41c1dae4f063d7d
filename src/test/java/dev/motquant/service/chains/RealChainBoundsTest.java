package dev.motquant.service.chains;

import static dev.motquant.service.chains.ChainBoundsTest.tight;
import static dev.motquant.service.chains.Desk.price;
import static dev.motquant.service.chains.Desk.real;
import static dev.motquant.service.chains.Desk.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.market.Expiry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealChainBoundsTest {

    private static final String YFINANCE = "yfinance-spx-2026-01-30.csv";

    /** The figures are those of the plain linear program on a grid; {@code ChainBoundsRun} solves it. */
    @Test
    void theForwardStartAgreesWithThePlainProgram() {
        ChainBoundsResponse response =
                tight(price(select(real(YFINANCE), "2026-06-18", "2026-12-18"), "max(y - x, 0)"));
        assertThat(response.lower().value()).isCloseTo(248.3, withinPercentage(0.15));
        assertThat(response.upper().value()).isCloseTo(494.0, withinPercentage(0.15));
        assertThat(response.dropped()).isEmpty();
        assertThat(response.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cboe-dat-spx-2020-03-20.dat, 2020-06-19, 2020-12-18",
        "cboe-old-spx-2011-01-24.csv, 2011-03-19, 2011-06-18"
    })
    void theCrashDayAndTheOldFileAreHedged(String file, String first, String second) {
        tight(price(select(real(file), first, second), "max(y - x, 0)"));
    }

    @ParameterizedTest
    @CsvSource({
        YFINANCE + ", 2026-06-18, 2026-12-18, 260",
        "cboe-dat-spx-2020-03-20.dat, 2020-06-19, 2020-12-18, 170",
        "cboe-old-spx-2011-01-24.csv, 2011-03-19, 2011-06-18, 70"
    })
    void aListedVanillaIsBoundedInsideItsSpread(String file, String first, String second, int stride) {
        List<Expiry> expiries = select(real(file), first, second);
        ChainBoundsTest.assertVanillasInsideSpreads(expiries, stride);
    }
}
