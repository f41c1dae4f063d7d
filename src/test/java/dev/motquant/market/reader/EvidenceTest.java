package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.PLAIN;
import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.file;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static dev.motquant.market.reader.Uploads.vendorFile;
import static dev.motquant.market.reader.Uploads.without;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Note;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Facts that a file states in several places, or in none. */
class EvidenceTest {

    private static final String BARE = "type,strike,bid,ask\n" + rows("{C},{K},{bid},{ask}");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the name | spx_2026-01-30.csv | | expiry | 2026-06-18 | 2026-01-30
            a name with the expiry alone | spx_2026-06-18.csv | | expiry | 2026-06-18 |
            a name with both | 20260618_20260130.csv | | note | x | 2026-01-30
            a name with labels | exp_2026-06-18_asof_2026-01-30.csv | | note | x | 2026-01-30
            a title with both | a.csv | Expiry 2026-06-18 as of 2026-01-30 | note | x | 2026-01-30
            a title with the expiry alone | a.csv | 18 June 2026 | expiry | 2026-06-18 |
            a heading's days | a.csv | Jun 18 2026 (139 days) | note | x | 2026-01-30
            a column of days | a.csv | | expiry,dte | 2026-06-18,139 | 2026-01-30
            a column of years | a.csv | | expiry,T | 2026-06-18,0.380822 | 2026-01-30
            years of business days | a.csv | | expiry,T | 2026-06-18,0.392857 |
            a title against the name | a_2026-02-02.csv | As of 2026-01-30 | expiry | 2026-06-18 | 2026-01-30
            days and the name against a title | a_2026-01-30.csv | 2026-01-05 | expiry,days | 2026-06-18,139 | 2026-01-30
            an evening in New York | a.csv | | ticker,timestamp,expiry | SPX,1769821200,1781740800 | 2026-01-30
            an expiry at midnight in Berlin | a.csv | | expiry | 1781733600 |
            the order from a title | a.csv | Printed 01/29/2026 | date,expiry | 02/03/2026,2026-06-18 | 2026-02-03
            the order from any column | a.csv | | date,expiry,exdiv | 03/02/2026,2026-06-18,19/12/2025 | 2026-02-03
            the order from the days | a.csv | | date,expiry,dte | 03/02/2026,2026-06-18,135 | 2026-02-03
            """)
    void theQuoteDateAndTheExpiryComeFrom(
            String source, String name, String title, String header, String cells, String quoteDate) {
        String text = (title == null ? "" : title + "\n") + header + ",type,strike,bid,ask\n"
                + rows(cells + ",{C},{K},{bid},{ask}");

        Chain chain = read(List.of(file(name, text)));

        assertIsTheMarket(chain);
        assertThat(String.valueOf(chain.quoteDate())).isEqualTo(String.valueOf(quoteDate));
        assertThat(chain.warnings().toString().contains("Nothing gives the quote date"))
                .isEqualTo(quoteDate == null);
    }

    @Test
    void aDisagreementIsNamedFirst() {
        Chain chain = read(List.of(file("a_2026-02-02.csv", "As of 2026-01-30\n" + PLAIN + "x\n")));

        assertThat(chain.warnings()).hasSize(2);
        assertThat(chain.warnings().get(0)).contains("against 2026-02-02 from the file's name");
    }

    @Test
    void theQuoteDateIsNeverTheExpiry() {
        refused(Code.AMBIGUOUS_FILE, "/expiry", () -> read(List.of(file("asof_2026-01-30.csv", BARE))));
        refused(
                Code.AMBIGUOUS_FILE,
                "/expiry",
                () -> read(List.of(file("a_2026-01-30.csv", "Quoted on 2026-01-30\n" + BARE))));

        Chain sections = read("18 June 2026\n" + BARE + "18 December 2026\n" + BARE);
        assertThat(sections.expiries()).extracting(Expiry::name).containsExactly("2026-06-18", "2026-12-18");
        assertThat(sections.quoteDate()).isNull();
    }

    @Test
    void theUserGivesTheZoneOfAUnixTime() {
        String shanghai = PLAIN.replace("2026-06-18", "1781712000");

        assertIsTheMarket(read(shanghai, "timeZone", "Asia/Shanghai"));
        assertThat(read(shanghai).warnings()).anyMatch(warning -> warning.contains("'timeZone'"));
        refused(Code.INVALID_VALUE, "/timeZone", () -> read(shanghai, "timeZone", "Mars"));
    }

    @Test
    void aSymbolSettlesItsColumn() {
        String text = "symbol,expiry,bid,ask\n" + rows("SPX260605{C}0{K}000,@,{bid},{ask}");

        assertThat(read(text.replace("@", "05/06/2026")).expiries().get(0).name())
                .isEqualTo("2026-06-05 SPX");
        for (String astray : List.of("2026-06-04", "2026-05-06")) {
            Chain chain = read(text.replace("@", astray));
            assertThat(chain.expiries().get(0).name()).isEqualTo("2026-06-05 SPX");
            assertThat(chain.warnings()).anyMatch(warning -> warning.contains("The symbols' date is used"));
        }
    }

    @Test
    void aStatedForwardIsCheckedAgainstParityAndTheSpot() {
        String text = "years,type,strike,bid,ask,spot,forward\n" + rows("0.5,{C},{K},{bid},{ask},1490,@");

        Chain parity = read(text.replace("@", "1560"));
        assertThat(parity.expiries().get(0).forward()).isCloseTo(1510, within(1e-9));
        assertThat(parity.warnings().get(0)).contains("Parity's is used");

        Chain points = read(without(",P,", text).replace("@", "20"), "rate", "0.04");
        assertThat(points.expiries().get(0).forward()).isCloseTo(1490 * Math.exp(0.02), within(1e-9));
        assertThat(points.warnings().get(0)).contains("far from the spot");
    }

    @Test
    void aFactorThatIsCopiedIsSaidToBe() {
        Chain chain = read(PLAIN + "2026-12-18,call,1500,99,101\n2026-12-18,put,1500,79,81\n");

        assertThat(chain.expiries().get(1).carry().discount().source()).isEqualTo(Source.ASSUMED);
        assertThat(chain.warnings())
                .anyMatch(warning -> warning.contains("unchanged"))
                .noneMatch(warning -> warning.contains("follows the other"));
    }

    @Test
    void pricesInOtherUnitsAreDetectedOrRefused() {
        String cents = "expiry,type,strike,bid,ask\n" + rows("2026-06-18,{C},{K},{bid}e2,{ask}e2");
        String coinCalls = "years,type,strike,bid,ask\n1,C,60000,0.26,0.27\n1,C,70000,0.16,0.17\n1,C,90000,0.04,0.05\n";

        assertThat(refused(Code.AMBIGUOUS_FILE, "/priceUnit", () -> read(cents)))
                .hasMessageContaining("factor 98,");
        refused(Code.AMBIGUOUS_FILE, "/priceUnit", () -> read(cents, "discounts", "0.98"));
        assertIsTheMarket(read(cents, "priceScale", "100"));
        refused(Code.AMBIGUOUS_FILE, "/priceUnit", () -> read(PLAIN.replace("00,", "00000,")));
        refused(
                Code.AMBIGUOUS_FILE,
                "/priceUnit",
                () -> read(List.of(vendorFile("coin-web-table.csv")), "priceUnit", "currency"));
        assertThat(read(coinCalls, "forwards", "80000")
                        .expiries()
                        .get(0)
                        .quotes()
                        .get(0)
                        .bid())
                .isCloseTo(20_800, within(1e-6));
    }

    @Test
    void anAdjustedRootIsADeliverableOfItsOwn() {
        List<ChainFile> files = List.of(vendorFile("adjusted-root.csv"));

        assertThat(read(files).byDeliverable()).hasSize(2);
        assertThat(read(files, "underlying", "ZZZ1").expiries())
                .extracting(Expiry::root)
                .containsExactly("ZZZ1");
    }

    @ParameterizedTest
    @CsvSource({
        "thinkorswim.csv, 18 DEC 26",
        "thinkorswim.csv, 318",
        "thinkorswim.csv, 18 dec 26 ZZZ",
        "ivolatility.csv, 12/18/2026",
        "expiry-in-days.csv, 322",
        "no-quote-date-curve.csv, 1797552000",
        "monitor-date-in-title.xlsx, 18-Dec-26"
    })
    void anExpiryAnswersToWhatTheFileCallsIt(String file, String name) {
        Chain chain = read(List.of(vendorFile(file)));

        assertThat(chain.select(name, warning -> {})).isEqualTo(chain.expiries().get(1));
    }

    @Test
    void notesNarrowToTheExpiriesUsed() {
        String text = new String(vendorFile("no-quote-date-curve.csv").content(), UTF_8);
        Chain chain = read(text + "9000,2,1,calls,1829001600\n", "quoteDate", "2026-01-30");

        assertThat(chain.warnings()).hasSize(2);
        assertThat(Note.texts(Note.about(chain.expiries().subList(0, 2), chain.notes())))
                .isEmpty();
        assertThat(Note.texts(Note.about(chain.expiries().subList(2, 3), chain.notes())))
                .hasSize(2)
                .allMatch(warning -> warning.contains("2027-12-17"));
    }
}
