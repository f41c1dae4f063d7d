package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.PLAIN;
import static dev.motquant.market.reader.Uploads.QUOTES;
import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Chain;
import dev.motquant.market.Quote;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One market, saved in the ways that people and spreadsheets save it. */
class SpellingsTest {

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252", "windows-1251", "GBK"})
    void anyEncoding(String name) {
        Charset charset = Charset.forName(name);
        String text = "Kurse für € — Опционы\n" + PLAIN;

        assertIsTheMarket(read(text.getBytes(charset), "encoding", name));
        if (!name.startsWith("UTF-32")) {
            assertIsTheMarket(read(text.getBytes(charset)));
        }
        if (name.startsWith("UTF")) {
            assertIsTheMarket(read(("\uFEFF" + PLAIN).getBytes(charset)));
        }
    }

    @Test
    void anyDelimiterDecimalMarkAndLineEnd() {
        String german = PLAIN.replace(',', ';').replace('.', ',');
        for (String text : List.of(
                german,
                "sep=;\n" + german,
                german.replaceAll(";1(\\d00);", ";1.$1;"),
                german.replaceAll(";1(\\d00);", ";1\u202f$1,00 €;"),
                german.replace(';', '\t'),
                german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                PLAIN.replaceAll(",1(\\d00),", ",\"1,$1\","),
                PLAIN.replaceAll(",1(\\d00),", ",1'$1,"),
                PLAIN.replaceAll(",1(\\d00),", ",=\"1$1\","),
                PLAIN.replace(",", " | "),
                PLAIN.replace(",", "   "),
                PLAIN.replace("\n", "\r"),
                PLAIN.replace("\n", ",,\r\n\r\n,,,\r\n"),
                PLAIN.toUpperCase(Locale.ROOT),
                "My chain; as saved\nby me, today\n\n" + PLAIN)) {
            Chain chain = read(text);
            assertIsTheMarket(chain);
            assertThat(chain.skipped()).as(text).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026/6/18",
                "20260618",
                "20260618.0",
                "260618",
                "18/06/2026",
                "6/18/26",
                "18.06.2026",
                "18-Jun-26",
                "18JUN2026",
                "Thu Jun 18 2026",
                "June 18th, 2026",
                "2026-Jun-18",
                "18. Juni 2026",
                "18 juin 2026",
                "2026年6月18日",
                "46191",
                "2026-06-18T16:00:00-04:00",
                "6/18/2026 12:00:00 AM",
                "1781769600",
                "1781769600000",
                "Jun18'26"
            })
    void anyDate(String date) {
        assertIsTheMarket(read(PLAIN.replace("2026-06-18", '"' + date + '"')));
    }

    @Test
    void dayOrMonthFirstIsSettledByAnotherDateOrByTheUser() {
        String text = PLAIN.replace("2026-06-18", "06/05/2026");
        String dated = "date,expiry,type,strike,bid,ask\n" + rows("30/01/2026,06/05/2026,{C},{K},{bid},{ask}");

        assertThat(refused(Code.AMBIGUOUS_FILE, "/dateOrder", () -> read(text))).hasMessageContaining("06/05/2026");
        assertThat(read(text, "dateOrder", "mdy").expiries().get(0).name()).isEqualTo("2026-06-05");
        assertThat(read(dated).expiries().get(0).name()).isEqualTo("2026-05-06");
    }

    @Test
    void aLoneSeparatorBeforeThreeDigitsIsSettledByTheUser() {
        String text = "expiry;strike;call;put\n2026-06-18;1.400;133;25\n2026-06-18;1.500;70;60\n";

        assertThat(refused(Code.AMBIGUOUS_FILE, "/decimal", () -> read(text))).hasMessageContaining("line 2");
        assertThat(read(text, "decimal", "comma")
                        .expiries()
                        .get(0)
                        .quotes()
                        .get(0)
                        .strike())
                .isEqualTo(1400);
    }

    @Test
    void aBareExpiryTakesItsUnitFromItsHeaderItsSizeOrTheUser() {
        String two = PLAIN.replace("2026-06-18", "2");

        refused(Code.AMBIGUOUS_FILE, "/expiryUnit", () -> read(two));
        for (String header : List.of("Time to maturity (yrs)", "T_years", "Tenor in years", "Maturity (Y)")) {
            assertThat(read(two.replace("expiry", header)).expiries().get(0).name())
                    .isEqualTo("2");
        }
        assertThat(read(two, "expiryUnit", "years").expiries().get(0).name()).isEqualTo("2");
        assertThat(read(two.replace("expiry", "Expiry (days)"))
                        .expiries()
                        .get(0)
                        .maturity()
                        .years())
                .isEqualTo(2 / 365.0);
        assertThat(read(PLAIN.replace("2026-06-18", "73")).expiries().get(0).name())
                .isEqualTo("0.2");
        assertThat(read(PLAIN.replace("2026-06-18", "18M")).expiries().get(0).name())
                .isEqualTo("1.5");
    }

    @Test
    void daysAndMonthsHaveTheirSayInTheDecimalMark() {
        String text = "%s;strike;call;put\n%2$s;1400;133;25\n%2$s;1500;70;60\n";

        refused(Code.AMBIGUOUS_FILE, "/decimal", () -> read(text.formatted("days", "1.095")));
        assertThat(read(text.formatted("months", "1,5")).expiries().get(0).name())
                .isEqualTo("0.125");
    }

    @Test
    void sixDigitsFollowAnOrderThatCanBeMeantForNothingElse() {
        String dated = "date,expiry,type,strike,bid,ask\n" + rows("02/01/2026,260618,{C},{K},{bid},{ask}");

        assertIsTheMarket(read(PLAIN.replace("2026-06-18", "180626"), "dateOrder", "dmy"));
        assertIsTheMarket(read(PLAIN.replace("2026-06-18", "061826"), "dateOrder", "mdy"));
        assertIsTheMarket(read(dated, "dateOrder", "dmy"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Spot,1490.25 | 1490.25
            Spot: 1490.25 Jan 30 2026 | 1490.25
            "Spot: 1,490.25" | 1490.25
            Spot: 1'490.25 | 1490.25
            Spot: 1,490.25 |
            Spot 1 490.25 |
            Spot,2026-01-30,1490.25 |
            Spot 30 Jan 2026: 1490.25 |
            Last: 15:45 |
            """)
    void aTitleGivesTheWholeSpotOrNone(String title, Double spot) {
        assertThat(read(title + "\n" + PLAIN).spot()).isEqualTo(spot);
    }

    @Test
    void aTitlesSpotHasTheDecimalMarkOfItsTable() {
        String german = PLAIN.replace(',', ';').replace('.', ',');

        assertThat(read("Spot;1.490\n" + german).spot()).isEqualTo(1490);
        assertThat(read("Spot;1490,25\n" + german).spot()).isEqualTo(1490.25);
        assertThat(read("Spot;1490.25\n" + german).spot()).isEqualTo(1490.25);
    }

    @Test
    void aPercentageIsNoSpotForwardDiscountOrExpiry() {
        Chain chain = read(
                "expiry,type,strike,bid,ask,spot,forward,discount\n"
                        + rows("2026-06-18,{C},{K},{bid},{ask},0.3%,101%,98%"),
                "quoteDate",
                "2026-01-30");

        assertThat(chain.spot()).isNull();
        assertThat(chain.expiries().get(0).forward()).isCloseTo(1510, within(1e-9));
        assertThat(chain.expiries().get(0).discount()).isCloseTo(0.98, within(1e-12));
        assertThat(chain.warnings()).hasSize(3).allMatch(warning -> warning.contains("Percentages"));
        refused(Code.UNREADABLE_FILE, "/file", () -> read(PLAIN.replace("2026-06-18", "50%")));
    }

    @Test
    void aWorkbookWithDatesNumbersAndAnotherSheet() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Nothing to see");
            Worksheet sheet = book.newWorksheet("Chain");
            List<String> headers = List.of("Expiry", "Type", "Strike", "Bid", "Ask");
            headers.forEach(header -> sheet.value(2, 1 + headers.indexOf(header), header));
            int row = 3;
            for (Quote quote : QUOTES) {
                sheet.value(row, 1, LocalDate.of(2026, 6, 18));
                sheet.style(row, 1)
                        .format(row % 2 == 0 ? "dd/mm/yyyy" : "General")
                        .set();
                sheet.value(row, 2, quote.type().slug());
                sheet.value(row, 3, quote.strike());
                sheet.value(row, 4, Math.nextUp(quote.bid()));
                sheet.value(row++, 5, quote.ask());
            }
        }
        byte[] content = bytes.toByteArray();

        assertIsTheMarket(read(content));
        assertThat(read(content).skipped())
                .singleElement()
                .satisfies(row -> assertThat(row.file()).isEqualTo("chain [Notes]"));
        assertThat(read(content, "sheet", "chain").skipped()).isEmpty();
        refused(Code.INVALID_VALUE, "/sheet", () -> read(content, "sheet", "Other"));
        refused(Code.UNREADABLE_FILE, "/file", () -> read(Arrays.copyOf(content, content.length / 2)));
    }

    @Test
    void archivesAreUnpackedUpToALimit() throws IOException {
        byte[] huge = zip("xl/sharedStrings.xml", new byte[1 << 20], 65);

        assertIsTheMarket(read(Uploads.gzip(PLAIN)));
        assertIsTheMarket(read(zip("a.csv", PLAIN.getBytes(UTF_8), 1)));
        refused(Code.LIMIT_EXCEEDED, "/file", () -> read(huge));
        assertThat(ChainReader.memory(List.of(new ChainFile("a", huge)), new ReadOptions(Map.of())))
                .isGreaterThan(UploadBudget.UNPACKED_BYTES);
        refused(Code.LIMIT_EXCEEDED, "/file", () -> read("a\n".repeat(UploadBudget.ROWS + 1)));
    }

    private static byte[] zip(String name, byte[] block, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            out.putNextEntry(new ZipEntry(name));
            for (int i = 0; i < times; i++) {
                out.write(block);
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "\n\n", "expiry,type,strike,bid,ask\n", "{\"calls\": []}", "<html><table>", "a,b\n\"c,d\n"})
    void whatIsNoChainIsRefused(String text) {
        refused(Code.UNREADABLE_FILE, "/file", () -> read(text));
    }

    @Test
    void aStrayQuotationMarkDoesNotSwallowRows() {
        String text = PLAIN.replace("call,1400", "\"call,1400").replace("put,1500", "put\",1500");

        assertThat(refused(Code.UNREADABLE_FILE, "/file", () -> read(text))).hasMessageContaining("line 2");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        List<String> files = List.of(
                PLAIN,
                "Jan 24 2011 @ 14:03 ET\nCalls,Bid,Ask,Puts,Bid,Ask\n"
                        + rows("11 Jun {K}.00 (SPX1118F{K}-E),{cb},{ca},11 Jun {K}.00 (SPX1118R{K}-E),{pb},{pa}"),
                "date,symbol,bid,ask,spot\n" + rows("1/30/2026 16:00,ETH-18JUN26-{K}-{C},0.0{K},0.2,1500{bid}"),
                "Spot,100\nTenor,90%,ATM,110%,Forward\n1W,30,25,22,100\n12M,24,20,18,101\n",
                "t,strike,quote,call_fv,forward\n0.5,95,bid,7,100\n0.5,95,ask,8,100\n");
        List<String> damage = List.of(
                "",
                ",",
                "\n",
                "\"",
                ";",
                "0",
                "-1",
                "1e300",
                "1e-300",
                "99999999999",
                "/",
                "%",
                "é",
                " ",
                "P",
                "999Y",
                "٣");
        Random random = new Random(5);
        int read = 0;
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(files.get(trial % files.size()));
            for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(5), damage.get(random.nextInt(damage.size())));
            }
            try {
                assertThat(ArbitrageScan.of(read(text.toString()), Monitor.NONE))
                        .allMatch(trade -> Double.isFinite(trade.profit()));
                read++;
            } catch (Refusal refusal) {
                refused++;
            }
        }
        assertThat(List.of(read, refused)).allMatch(count -> count > 100);
    }
}
