package dev.motquant.market.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.motquant.core.Monitor;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exchanges' and vendors' files, which are not part of the project, against the figures that come with them. */
class RealChainsTest {

    private static final Map<String, Chain> READ = new ConcurrentHashMap<>();

    private static Chain read(String name) throws IOException {
        Path path = Path.of("..", "shared", "chains", name);
        assumeTrue(Files.exists(path));
        ChainFile file = new ChainFile(name, Files.readAllBytes(path));
        return READ.computeIfAbsent(name, key -> Uploads.read(List.of(file)));
    }

    /** The 2011 file has a sixteenth expiry, of one row with no prices. */
    @ParameterizedTest
    @CsvSource({
        "cboe-new-spx-2025-10-01.csv, 2, 434, 0",
        "cboe-dat-spx-2020-03-20.dat, 37, 19000, 0",
        "cboe-old-spx-2011-01-24.csv, 15, 1920, 10",
        "yfinance-spx-2026-01-30.csv, 5, 2940, 35",
        "arbitragerepair-sample.csv, 13, 117, 0"
    })
    void everyOptionIsAQuoteOrIsSkipped(String name, int expiries, int options, int skipped) throws IOException {
        Chain chain = read(name);

        assertThat(chain.standard()).hasSize(expiries);
        assertThat(chain.skipped()).hasSize(skipped);
        assertThat(quotes(chain)).isEqualTo(options - skipped);
        if (chain.quoteDate() != null) {
            assertThat(name).contains(chain.quoteDate().toString());
        }
    }

    /** The wide spreads of 2011 and 2020 leave the discount factor much less certain than the forward. */
    @ParameterizedTest
    @CsvSource({
        "cboe-new-spx-2025-10-01.csv, 2026-06-18, 6864.2, 0.9710, 0.0005",
        "cboe-dat-spx-2020-03-20.dat, 2020-06-19, 2288.0, 0.994, 0.004",
        "cboe-old-spx-2011-01-24.csv, 2011-03-19, 1287.5, 1.000, 0.002",
        "yfinance-spx-2026-01-30.csv, 2026-06-18, 7014.55, 0.98456, 0.0005",
        "yfinance-spx-2026-01-30.csv, 2026-12-18, 7114.16, 0.96693, 0.0005"
    })
    void parityGivesTheForward(String name, String date, double forward, double discount, double slack)
            throws IOException {
        Expiry expiry = read(name).select(date, warning -> {});

        assertThat(expiry.root()).isEqualTo("SPX");
        assertThat(expiry.forward()).isCloseTo(forward, within(1e-4 * forward));
        assertThat(expiry.discount()).isCloseTo(discount, within(slack));
    }

    @Test
    void onlyTheInTheMoneyQuotesOfYfinanceHoldArbitrage() throws IOException {
        Chain whole = read("yfinance-spx-2026-01-30.csv");
        Chain chain = Chain.of(Stream.of("2026-06-18", "2026-12-18")
                .map(date -> whole.select(date, warning -> {}))
                .toList());

        assertThat(quotes(chain)).isEqualTo(877);
        assertThat(quotes(chain.outOfTheMoney())).isEqualTo(470);
        assertThat(ArbitrageScan.of(chain, Monitor.NONE)).isNotEmpty();
        assertThat(ArbitrageScan.of(chain.outOfTheMoney(), Monitor.NONE)).isEmpty();
    }

    private static int quotes(Chain chain) {
        return chain.expiries().stream()
                .mapToInt(expiry -> expiry.quotes().size())
                .sum();
    }
}
