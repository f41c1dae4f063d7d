package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.PLAIN;
import static dev.motquant.market.reader.Uploads.QUOTES;
import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.file;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static dev.motquant.market.reader.Uploads.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.Skipped;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which rows become quotes, what is said of the others, and what the user can override. */
class SelectionTest {

    private static final String DATED = "underlying,quote_date,expiry,type,strike,bid,ask\n";

    @Test
    void everyRowThatGivesNoQuoteIsListedWithItsLine() {
        Chain chain = read(PLAIN + """
                2026-06-18,call,1700,9,8
                2026-06-18,call,1710,0,0

                2026-06-18,call,1720,abc,5
                2026-06-18,swap,1730,1,2
                someday,call,1740,1,2
                2026-06-18,call,-5,1,2
                2026-06-18,call,1,750,1,2
                2026-06-18,call,1760,1,
                2026-06-18,call,1400,132.3,133.3
                2026-06-18,call,1770,1,2
                2026-06-18,call,1770,1,3
                2026-06-18,call,,,
                Total
                """);

        assertIsTheMarket(chain);
        assertThat(chain.skipped())
                .extracting(Skipped::line)
                .containsExactly(8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21);
        assertThat(chain.skipped().get(0).reason()).contains("crossed");
        assertThat(chain.skipped().get(8).reason()).contains("line 2");
    }

    @Test
    void aFileSentTwiceCountsOnce() {
        Chain chain = read(List.of(file("a.csv", PLAIN), file("a.csv", PLAIN)));

        assertIsTheMarket(chain);
        assertThat(chain.skipped()).hasSize(6);
    }

    @Test
    void aZeroOrMissingBidWithAnAskIsAQuote() {
        Chain chain =
                read(PLAIN + "2026-06-18,call,2000,0,0.1\n2026-06-18,call,2100,,0.1\n2026-06-18,call,2200,-1,0.1\n");

        assertThat(chain.expiries().get(0).quotes())
                .filteredOn(quote -> quote.bid() == 0)
                .hasSize(3);
        assertThat(chain.warnings()).anyMatch(warning -> warning.contains("no bid"));
    }

    @Test
    void aColumnThatContradictsTheSymbolSkipsTheRow() {
        String text = "symbol,expiry,type,strike,bid,ask\n" + rows("SPX260618{C}0{K}000,2026-06-18,{C},{K},{bid},{ask}")
                + """
                SPX260618C01700000,2026-06-18,C,1750,1,2
                SPX260618C01800000,2026-06-18,P,1800,1,2
                SPX260618C01900000,2026-07-18,C,1900,1,2
                """;

        assertThat(read(text).skipped()).hasSize(3).allMatch(row -> row.reason().contains("the symbol says"));
    }

    @Test
    void severalUnderlyingsDatesOrTimesMustBeChosenAmong() {
        String text = DATED
                + rows("A,2026-01-30 16:00,2026-06-18,{C},{K},{bid},{ask}")
                + "B,2026-01-30 16:00,2026-06-18,C,1400,1,2\n"
                + "A,2026-01-29 16:00,2026-06-18,C,1400,1,2\n"
                + "A,2026-01-30 10:00,2026-06-18,C,1400,1,2\n";

        refused(Code.AMBIGUOUS_FILE, "/underlying", () -> read(text));
        refused(Code.INVALID_VALUE, "/underlying", () -> read(text, "underlying", "C"));
        assertThat(refused(Code.AMBIGUOUS_FILE, "/quoteDate", () -> read(text, "underlying", "A")))
                .hasMessageContaining("2026-01-29, 2026-01-30");
        refused(Code.INVALID_VALUE, "/quoteDate", () -> read(text, "underlying", "A", "quoteDate", "2026-01-28"));
        assertThat(refused(
                        Code.AMBIGUOUS_FILE,
                        "/quoteDate",
                        () -> read(text, "underlying", "A", "quoteDate", "2026-01-30")))
                .hasMessageContaining("several times");

        Chain chain = read(text, "underlying", "A", "quoteDate", "2026-01-30T16:00");
        assertIsTheMarket(chain);
        assertThat(chain.skipped()).hasSize(3);
        assertThat(chain.expiries().get(0).maturity().years()).isEqualTo(139 / 365.0);
    }

    @Test
    void manyOptionsWithTwoPricesMeanAMissedColumn() {
        refused(Code.AMBIGUOUS_FILE, "/columns", () -> read(PLAIN + rows("2026-06-18,{C},{K},{bid},200")));
    }

    @Test
    void theQuoteDateMayComeFromATitleOrTheLatestTrade() {
        String traded = "lastTradeDate,expiry,type,strike,bid,ask\n"
                + rows("2026-01-31 02:45:00+05:30,2026-06-18,{C},{K},{bid},{ask}");

        assertThat(read("As of Jan 30 2026 @ 14:03\n# Exported: 2018-02-20\n" + PLAIN)
                        .quoteDate())
                .hasToString("2026-01-30");
        assertThat(read("From 2026-01-29\nTo 2026-01-30\n" + PLAIN).quoteDate()).isNull();
        assertThat(read("Exported: 2018-02-20\n" + PLAIN).quoteDate()).isNull();
        assertThat(read("Report of 2026-09-01\n" + PLAIN + rows("2026-12-18,{C},{K},{bid},{ask}"))
                        .skipped())
                .isEmpty();
        assertThat(read(traded).quoteDate()).hasToString("2026-01-30");
        refused(
                Code.AMBIGUOUS_FILE,
                "/quoteDate",
                () -> read(List.of(file("a", "On 2026-01-29\n" + PLAIN), file("b", "On 2026-01-30\n" + PLAIN))));
    }

    @Test
    void theUserOverridesParity() {
        Expiry both = read(PLAIN, "forwards", "2026-06-18=1512", "discounts", "0.97")
                .expiries()
                .get(0);
        Expiry rated = read(PLAIN, "rate", "0.04", "quoteDate", "2026-01-30")
                .expiries()
                .get(0);

        assertThat(List.of(both.forward(), both.discount())).containsExactly(1512.0, 0.97);
        assertThat(rated.discount()).isEqualTo(Math.exp(-0.04 * (139 / 365.0)));
        assertThat(rated.carry().forward().source()).isEqualTo(Source.PARITY);
        assertThat(read(PLAIN, "forwards", "1600").warnings()).anyMatch(warning -> warning.contains("far from"));
        refused(Code.AMBIGUOUS_FILE, "/quoteDate", () -> read(PLAIN, "rate", "0.04"));
        refused(Code.INVALID_VALUE, "/rate", () -> read(PLAIN, "rate", "4"));
        refused(Code.INVALID_VALUE, "/rate", () -> read(PLAIN, "rate", "NaN"));
        refused(Code.INVALID_VALUE, "/forwards", () -> read(PLAIN, "forwards", "2026-06-19=1512"));
        refused(Code.INVALID_VALUE, "/forwards", () -> read(PLAIN, "forwards", "1,512"));
    }

    @Test
    void callsAloneNeedAForwardAndAreAllUsed() {
        String calls = without("put", PLAIN).replace("2026-06-18", "0.5");

        refused(Code.AMBIGUOUS_FILE, "/forwards", () -> read(calls));
        Chain chain = read(calls, "spot", "1500", "rate", "0.04", "dividendYield", "0.02");
        assertThat(chain.expiries().get(0).forward()).isCloseTo(1500 * Math.exp(0.01), within(1e-9));
        assertThat(chain.outOfTheMoney().expiries().get(0).quotes()).hasSize(3);
        assertThat(read(calls, "forwards", "1510").warnings()).anyMatch(warning -> warning.contains("1 stands in"));
    }

    @Test
    void onlyOutOfTheMoneyQuotesAreUsedByDefault() {
        assertThat(read(PLAIN).outOfTheMoney().expiries().get(0).quotes())
                .containsExactly(QUOTES.get(1), QUOTES.get(3), QUOTES.get(4));
    }

    @Test
    void aPriceWithNoSpreadIsBothBidAndAsk() {
        Chain chain = read("Days;Strike;Call;Put\n73;1400;132,8;25\n73;1500;69,8;60\n");

        assertThat(chain.expiries().get(0).quotes().get(0)).isEqualTo(new Quote(OptionType.CALL, 1400, 132.8, 132.8));
        assertThat(chain.expiries().get(0).forward()).isCloseTo(1510, within(1e-9));
        assertThat(chain.warnings()).anyMatch(warning -> warning.contains("no spread"));
    }

    @Test
    void americanExerciseAndAnImplausibleDiscountAreWarnedOf() {
        String styled = "exercise_style,expiry,type,strike,bid,ask\n" + rows("A,2026-06-18,{C},{K},{bid},{ask}");
        String listed = "symbol,bid,ask\n" + rows("AAPL260618{C}0{K}000,{bid},{ask}");

        assertThat(read(styled).warnings()).anyMatch(warning -> warning.contains("American"));
        assertThat(read(listed).warnings()).anyMatch(warning -> warning.contains("probably American"));
        assertThat(read(listed.replace("AAPL", "SPXW")).warnings()).noneMatch(warning -> warning.contains("American"));
        assertThat(read(PLAIN, "quoteDate", "2026-06-15").warnings())
                .anyMatch(warning -> warning.contains("implausible"));
        assertThat(read(PLAIN, "quoteDate", "2026-01-30").warnings()).isEmpty();
    }
}
