package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.market.SampleChain;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Term sheets over HTTP: the two forms of request, what is refused, and the other forms of answer. */
class TermSheetRouteTest extends HttpTest {

    private static final String ROUTE = "/v1/chains/bounds";
    private static final String[] ASYNC = {"Prefer", "respond-async"};

    /** The sample with fields as in {@code a=1&b=2}. */
    private static Form form(String fields) throws IOException {
        Form form = new Form().file("sample.csv", Files.readAllBytes(SampleChain.FILE));
        for (String field : (fields.contains("payoff=") ? fields : fields + "&payoff=s[T]").split("&", -1)) {
            form.field(field.split("=", 2)[0], field.split("=", 2)[1]);
        }
        return form;
    }

    /** Quotes of June, September and December, with more members in single quotes. */
    static String json(String members) {
        ObjectNode body = (ObjectNode) JsonMapper.shared().readTree(Path.of("examples/chains-bounds/cliquet.json"));
        body.put("payoff", "s[T]");
        return body.setAll((ObjectNode) JsonMapper.shared().readTree("{" + members.replace('\'', '"') + "}"))
                .toString();
    }

    /** Each asks for a job, so a refusal shows that the fault was found at once. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "dates=2026-07-01,2026-06-01|INVALID_VALUE|/dates/1|2026-06-01 does not come after 2026-07-01",
                "dates=2026-03-01..2026-06-01/monthly,2026-06-01|INVALID_VALUE|/dates/1|out of order",
                "dates=2026-07-01..2026-06-01/daily|INVALID_VALUE|/dates/0|out of order",
                "dates=2026-03-01..2026-06-01|INVALID_VALUE|/dates/0|/monthly",
                "dates=2026-02-07..2026-02-08/daily|INVALID_VALUE|/dates/0|no weekday",
                "dates=2026-02-30|INVALID_VALUE|/dates/0|'2026-02-30' is not a date",
                "dates=2026-03-01,6M|INVALID_VALUE|/dates/1|mixes days and times",
                "dates=2026-02-02..9999-01-01/daily|LIMIT_EXCEEDED|/dates|the limit is 800",
                "dates=2026-01-05,2026-07-01&quoteDate=2026-01-30|DIMENSION_MISMATCH|/fixings|0 price(s), but 1 of the dates",
                "dates=2026-01-05&quoteDate=2026-01-30|INVALID_VALUE|/dates|All the dates are past",
                "dates=2026-01-05,2026-07-01&fixings=1,2|DIMENSION_MISMATCH|/fixings|2 fixings for 2 dates",
                "dates=2026-01-05,2026-07-01&fixings=-1|INVALID_VALUE|/fixings/0|positive",
                "dates=2026-01-05,2026-07-01&fixings=high|MALFORMED_REQUEST|/fixings/0|a number",
                "expiries=2026-06-18&fixings=1|MISSING_FIELD|/dates|the past ones first",
                "dates=3M,6M&exercise=3|INVALID_VALUE|/exercise/0|has 2 date(s)",
                "dates=3M,6M&exercise=0..1|INVALID_VALUE|/exercise/0|counted from 1",
                "dates=3M,6M&exercise=2,1|INVALID_VALUE|/exercise/1|date 1 follows date 2",
                "dates=3M,6M&exercise=2026-06-18|INVALID_VALUE|/exercise/0|the numbers of the dates",
                "dates=-3M,6M&fixings=1&exercise=1|INVALID_VALUE|/exercise|lapsed",
                "dates=3M,6M&exercise=all|PAYOFF_SYNTAX|/payoff|looks ahead",
                "dates=3M,6M&payoff=pay(1, y)|PAYOFF_SYNTAX|/payoff|the payment on date 1 looks ahead",
                "dates=3M,6M&constraints=y|MALFORMED_REQUEST|/constraints|JSON",
                "dates=3M,6M&constraints=[{|MALFORMED_REQUEST|/constraints/0|not valid JSON",
                "dates=3M,6M&constraints=[{\"payoff\": \"y\"}]|MISSING_FIELD|/constraints/0/lower|needs a price",
                "dates=3M,6M&constraints=[{\"payoff\": \"y\", \"uper\": 1}]|UNKNOWN_FIELD|/constraints/0/uper|'upper'",
                "dates=3M,6M&constraints=[{\"payoff\": \"s[3]\", \"upper\": 1}]|PAYOFF_SYNTAX|/constraints/0/payoff|no date 3",
                "dates=3M,6M&include=plans|UNKNOWN_TYPE|/include/0|'plan'"
            })
    void aFaultyFormIsRefusedAtOnce(String fields, Code code, String pointer, String cause) throws IOException {
        Reply reply = form(fields).post(http(), ROUTE, ASYNC);
        reply.refused(code, pointer);
        assertThat(reply.detail()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "'dates': ['2027-01-04']|INVALID_VALUE|/dates|after the last expiry, 2026-12-18",
                "'dates': ['2026-01-05', '2026-07-01']|DIMENSION_MISMATCH|/fixings|before the quote date, 2026-01-30",
                "'dates': ['2026-03-05', '2026-07-01'], 'fixings': [1]|DIMENSION_MISMATCH|/fixings|0 of the dates are past",
                "'dates': [0.5, 0.5001]|INVALID_VALUE|/dates|fall on 2026-08-01",
                "'dates': [true]|MALFORMED_REQUEST|/dates/0|a date or a range",
                "'dates': [0.5], 'spot': 0|INVALID_VALUE|/spot|positive",
                "'dates': [0.5], 'quoteDate': 'today'|INVALID_VALUE|/quoteDate|2026-01-30",
                "'dates': [0.5], 'quoteDate': '2026-07-01'|INVALID_VALUE|/quoteDate|before the quote date",
                "'exercise': [1.5]|INVALID_VALUE|/exercise/0|'1.5' is not one"
            })
    void faultyJsonIsRefusedAtOnce(String members, Code code, String pointer, String cause) {
        Reply reply = http().post(ROUTE, json(members), ASYNC);
        reply.refused(code, pointer);
        assertThat(reply.detail()).contains(cause);
    }

    @Test
    void aClaimThatRemembersTooMuchIsRefusedAtOnce() throws IOException {
        form("dates=2026-02-02..2026-12-18/weekly&payoff=sum(t, 1, 20, s[t] * s[t + 20])")
                .post(http(), ROUTE, ASYNC)
                .refused(Code.LIMIT_EXCEEDED, "/payoff");
    }

    @Test
    void aConflictNamesItsConstraintsAndItsBoundInTodaysMoney() {
        // To be at most 4500 on the second date is to touch that level.
        Reply reply = http().compute(
                        ROUTE,
                        json(
                                "'constraints': [{'payoff': 'x > 5000', 'lower': 0.1},"
                                        + " {'payoff': 'minOver(s) <= 4500', 'upper': 0.15}, {'payoff': 'y <= 4500', 'lower': 0.152}]"));
        assertThat(reply.json().path("code").asString()).isEqualTo(Code.CONFLICTING_CONSTRAINTS.slug());
        assertThat(reply.json().get("errors").findValuesAsString("pointer"))
                .containsExactly("/constraints/1", "/constraints/2");
        assertThat(reply.detail()).contains("Given the quotes and /constraints/1", "its lower price of 0.152.");
        assertThat(reply.json().at("/conflict/given")).hasToString("[1]");
        assertThat(reply.json().at("/conflict/value").asDouble()).isCloseTo(0.15, within(1e-5));
    }

    @Test
    void aLongClaimBecomesAJobUnasked() throws IOException {
        Reply reply = form("dates=2026-02-02..2026-12-18/daily&payoff=maxOver(s) >= 5500")
                .post(http(), ROUTE);
        assertThat(reply.status()).isEqualTo(202);
        new JobClient(http()).delete("/" + reply.json().path("id").asString());
    }

    @Test
    void aVolatilityIndexIsRefusedEvenWhereOneExpiryHedgesIt() {
        String vix = json("'dates': ['2026-05-01']").replace("\"years\"", "\"root\":\"VIX\",\"years\"");
        http().compute(ROUTE, vix).refused(Code.NO_CARRY, "/expiries");
    }

    @Test
    void aFormAndTheWholeChainAsJsonGiveTheSameAnswer() throws IOException {
        String job = form("dates=2026-01-15,2026-04-15..2026-05-15/monthly&fixings=4.9e3&spot=5000&exercise=1..2,3"
                        + "&payoff=max(s[1] - s[t], 0)&constraints=[{\"payoff\": \"y < s[0]\", \"upper\": 0.45}]")
                .post(http(), ROUTE, ASYNC)
                .json()
                .path("id")
                .asString();
        ObjectNode uploaded =
                (ObjectNode) new JobClient(http()).awaitResult(job).ok();

        ObjectNode body = JsonMapper.shared().createObjectNode();
        for (String echo : List.of("payoff", "dates", "fixings", "spot", "exercise", "constraints")) {
            body.set(echo, uploaded.get(echo));
        }
        body.set(
                "expiries",
                new Form()
                        .file("sample.csv", Files.readAllBytes(SampleChain.FILE))
                        .post(http(), "/v1/chains")
                        .ok()
                        .get("expiries"));
        JsonNode posted = http().compute(ROUTE, body.toString()).ok();
        for (String part : List.of("timeline", "domain", "lower", "upper")) {
            assertThat(posted.get(part)).isEqualTo(uploaded.get(part));
        }
        assertThat(uploaded.at("/timeline/1").propertyNames()).containsExactly("date", "forward", "discount", "fixing");
        assertThat(uploaded.get("timeline").findValuesAsString("date"))
                .containsExactly("2026-03-20", "2026-04-15", "2026-05-15", "2026-06-18");
    }

    @Test
    void theSheetAddsUpAndTheReportStatesTheTerms() throws IOException {
        JobClient jobs = new JobClient(http());
        String id = jobs.submit(
                ROUTE,
                json("'dates': ['2026-01-15', '2026-05-01', '2026-08-01'], 'fixings': [4900],"
                        + " 'payoff': 'max(5000 - s[t], 0)', 'exercise': ['2..3'],"
                        + " 'constraints': [{'payoff': '-max(5000 - y, 0) * (0<y)', 'lower': -101, 'upper': -100}]"));
        JsonNode result = jobs.awaitResult(id).ok();
        List<CSVRecord> rows = CSVParser.parse(
                        http().get("/v1/jobs/" + id + "/result", "Accept", "text/csv")
                                .body(),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
        for (String side : List.of("lower", "upper")) {
            assertThat(rows.stream()
                            .filter(row -> row.get("bound").equals(side))
                            .mapToDouble(row -> Double.parseDouble(row.get("cost")))
                            .sum())
                    .isCloseTo(result.path(side).path("value").asDouble(), within(1e-8));
        }
        assertThat(rows)
                .filteredOn(row -> row.get("type").equals("constraint"))
                .hasSize(2)
                .allMatch(row -> row.get("note").startsWith("'-max("));
        assertThat(rows)
                .filteredOn(row -> row.get("type").equals("forward"))
                .hasSize(2)
                .allMatch(row -> row.get("expiry").equals("2026-05-01")
                        && row.get("note").contains("/v1/holdings"));
        assertThat(http().get("/v1/jobs/" + id + "/report").body())
                .contains(
                        "Term sheet",
                        "Past fixings",
                        "Another rule may give",
                        "Known prices",
                        "(0&lt;y)",
                        "/v1/holdings")
                .doesNotContain("(0<y)");
    }
}
