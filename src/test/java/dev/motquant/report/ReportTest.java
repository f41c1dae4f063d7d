package dev.motquant.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.JobClient;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What a report holds. That a browser draws it is for .ci/browser to show. */
class ReportTest extends HttpTest {

    private static final String ALL = "'include': ['measures', 'plan', 'hedge']";
    private static final Pattern INLINE = Pattern.compile("(?s)<(script|style)>(.*?)</\\1>");
    private static final Pattern CHART = Pattern.compile("aria-label=\"([^\"]*)\" data-chart=\"([^\"]*)\"");

    private record Report(Reply reply, JsonNode result) {

        /** The page without its scripts and style. */
        String markup() {
            return INLINE.matcher(reply.body()).replaceAll("");
        }

        Map<String, JsonNode> charts() {
            Map<String, JsonNode> charts = new LinkedHashMap<>();
            CHART.matcher(markup())
                    .results()
                    .forEach(chart -> charts.put(
                            chart.group(1), JsonMapper.shared().readTree(HtmlUtils.htmlUnescape(chart.group(2)))));
            return charts;
        }

        List<JsonNode> points(String chart, String series) {
            return charts().get(chart)
                    .path("series")
                    .valueStream()
                    .filter(each -> each.path("name").asString().equals(series))
                    .flatMap(each -> each.path("points").valueStream())
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "bounds/plan-and-hedge | | /upper/value | Upper hedge: delta",
                "bounds/bracket | 'cells': 10 | /lower/bracket/hedge/cash | Range",
                "bounds/recursive-scheme | | /lower/value | Lower bound: the recursive scheme",
                "bounds/asian | 'cells': 5, " + ALL + " | /lower/value | Upper plan, date 3 to 4",
                "bounds/spread | 'cells': 10, " + ALL + " | /upper/value | Lower plan: assets 1 and 2",
                "studies/paper-example-1 | 'levels': [5, 10, 20] | /rows/1/lower | Lower bound",
                "quantisations/three-dates-on-shared-levels | | /construction/partitions/0/cells | Quantised coupling, date 2 to 3",
                "convex-order/calendar-arbitrage | | /earlierPrice | Calendar spreads",
                "convex-order/three-points | | /residual | Plan",
                "chains-bounds/digital-with-a-stale-quote | | /dropped/0/fitted | Upper portfolio: options"
            })
    void eachKindOfJobHasItsNumbersAndCharts(String example, String changes, String number, String chart)
            throws IOException {
        Report report = report(example, changes);

        assertThat(report.charts()).containsKey(chart);
        assertThat(report.markup())
                .contains(">" + Format.number(report.result.at(number).doubleValue()) + "<");
        report.result
                .path("warnings")
                .forEach(warning ->
                        assertThat(HtmlUtils.htmlUnescape(report.markup())).contains(warning.asString()));
        assertThat(report.markup()).doesNotContain("NaN", "undefined", "null", "Infinity");
    }

    /** The paper's Example 3: the optimiser's projection lies on the diagonal, and two above and below it. */
    @Test
    void theProjectionOfExampleThreeLiesOnThreeLines() throws IOException {
        JsonNode map = report("bounds/paper-example-3", ALL).charts().get("Lower plan: projection");

        double[] mass = new double[3];
        for (JsonNode cell : map.path("cells")) {
            double offset = middle(map.path("y"), cell.path(1)) - middle(map.path("x"), cell.path(0));
            assertThat(offset).isCloseTo(2 * Math.rint(offset / 2), within(1e-9));
            mass[(int) Math.rint(offset / 2) + 1] += cell.path(2).doubleValue();
        }
        assertThat(mass).containsExactly(new double[] {0.25, 0.5, 0.25}, within(1e-3));
    }

    @Test
    void aStudysBandHoldsTheKnownValue() throws IOException {
        Report report = report("studies/paper-example-1", "'levels': [5, 10], 'include': ['bracket']");

        assertThat(report.points("Lower bound", "Bracket"))
                .hasSize(2)
                .allMatch(band -> band.path(1).doubleValue() < 1 && band.path(2).doubleValue() > 1);
    }

    /** The calls are Black's at a deviation of 0.2, discounted by 0.9. */
    @Test
    void quotedCallsAreShownAsVolatilities() throws IOException {
        Report report = report("convex-order/three-points", """
                'marginals': [{'type': 'discrete', 'points': [100]}, {'type': 'calls', 'forward': 100, 'discount': 0.9,
                  'strikes': [90, 100, 110], 'prices': [12.2301973, 7.1690107, 3.8628098]}]""");

        assertThat(report.points("Date 2", "Quotes"))
                .hasSize(3)
                .allSatisfy(quote -> assertThat(quote.path(1).doubleValue()).isCloseTo(20, within(1e-4)));
    }

    /** At one forward the later law is 95 or 105, whose call is cheaper by 2.5 at the witness. */
    @Test
    void calendarSpreadsUnderADriftAreThoseOfTheScaledLaw() throws IOException {
        Report report = report("convex-order/three-points", """
                'drift': 'proportional',
                'marginals': [{'type': 'discrete', 'points': [90, 110]}, {'type': 'discrete', 'points': [190, 210]}]""");

        assertThat(report.points("Calendar spreads", "Witness").get(0).path(1).doubleValue())
                .isCloseTo(-2.5, within(1e-9));
    }

    @Test
    void aJobThatKeptNothingSaysWhatToInclude() throws IOException {
        Report bare = report("bounds/a-first-bound", "'cells': 8");

        assertThat(HtmlUtils.htmlUnescape(bare.markup())).contains("\"include\": [\"measures\", \"plan\", \"hedge\"]");
        assertThat(bare.charts()).containsOnlyKeys("Range", "Densities", "Distribution functions");
        assertThat(report("bounds/a-first-bound", "'cells': 8, " + ALL).markup())
                .doesNotContain("request again");
    }

    @Test
    void thePolicyAllowsThePagesOwnScriptsAndNothingElse() throws IOException, NoSuchAlgorithmException {
        Report report = report("bounds/a-first-bound", "'cells': 8");
        String policy = report.reply.header("Content-Security-Policy");
        List<String> inline = INLINE.matcher(report.reply.body())
                .results()
                .map(part -> part.group(2))
                .toList();

        assertThat(policy).startsWith("default-src 'none';").doesNotContain("unsafe", "self", "http");
        assertThat(report.markup()).contains("content=\"" + policy + "\"").doesNotContain("src=", "http:", "https:");
        assertThat(inline).hasSize(3);
        for (String source : inline) {
            assertThat(policy).contains(Base64.getEncoder().encodeToString(sha256(source.getBytes(UTF_8))));
            assertThat(source.contains("<!--")).isFalse();
        }
    }

    @Test
    void aFileIsNamedAsTextAndByItsDigest() throws IOException, NoSuchAlgorithmException {
        byte[] chain = Files.readAllBytes(Path.of("examples/chains/sample.csv"));
        Reply job = new Form().file("<img onerror=x>.csv", chain).post(http(), "/v1/chains", "Prefer", "respond-async");

        Report report = report(job.json().path("id").asString());

        assertThat(report.markup())
                .contains("&lt;img onerror=x&gt;.csv", HexFormat.of().formatHex(sha256(chain)))
                .doesNotContain(
                        "<img", Base64.getEncoder().encodeToString(chain).substring(0, 40));
        assertThat(report.charts()).hasSize(report.result.path("expiries").size());
    }

    @Test
    void quotesAreMatchedToTheirAssetWhenAFactorHoldsSeveral() throws IOException {
        Report report = report("quantisations/a-first-quantisation", """
                'marginals': [{'type': 'product', 'factors': [
                    {'type': 'uniform', 'lower': [0, 0], 'upper': [1, 1]},
                    {'type': 'smile', 'strikes': [90, 110], 'volatilities': [0.2, 0.2], 'forward': 100, 'expiry': 1}]}],
                'cells': 8""");

        assertThat(report.charts()).doesNotContainKeys("Date 1, asset 1", "Date 1, asset 2");
        assertThat(report.points("Date 1, asset 3", "Quotes")).hasToString("[[90.0,20.0], [110.0,20.0]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounds/a-first-bound", "quantisations/a-first-quantisation"})
    void marginalsThatSamplesStoodInForAreNotDrawn(String example) throws IOException {
        Report report = report(example, """
                'marginals': [{'type': 'uniform', 'lower': 1, 'upper': -1}], 'cells': 2,
                'coupling': {'type': 'samples', 'paths': [[0, -1], [0, 1], [1, 0], [1, 2]]}""");

        assertThat(report.charts()).doesNotContainKey("Densities");
        assertThat(report.markup()).contains("was not used");
    }

    @Test
    void aLargeResultGivesASmallPage() throws IOException {
        Report report = report("quantisations/a-first-quantisation", """
                'marginals': [{'type': 'normal', 'mean': 0, 'variance': 1}, {'type': 'normal', 'mean': 0, 'variance': 2}],
                'cells': 150""");

        assertThat(report.result.at("/plan/mass").size()).isGreaterThan(15_000);
        assertThat(report.markup().length()).isLessThan(200_000);
    }

    @Test
    void aBrowserIsToldOfAMissingJob() {
        http().get("/v1/jobs/none/report", "Accept", "text/html").refused(Code.NOT_FOUND, "");
    }

    private Report report(String example, String changes) throws IOException {
        JsonMapper json = JsonMapper.shared();
        ObjectNode request = (ObjectNode) json.readTree(Files.readString(Path.of("examples", example + ".json")));
        if (changes != null) {
            request.setAll((ObjectNode) json.readTree("{" + changes.replace('\'', '"') + "}"));
        }
        String route = example.substring(0, example.indexOf('/')).replace("chains-", "chains/");
        return report(new JobClient(http()).submit("/v1/" + route, request.toString()));
    }

    private Report report(String id) {
        JobClient jobs = new JobClient(http());
        JsonNode result = jobs.awaitResult(id).ok();
        Reply reply = jobs.get("/" + id + "/report");
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("Content-Type")).isEqualTo("text/html;charset=UTF-8");
        return new Report(reply, result);
    }

    private static double middle(JsonNode bins, JsonNode index) {
        return bins.path("first").doubleValue()
                + index.intValue() * bins.path("width").doubleValue();
    }

    private static byte[] sha256(byte[] content) throws NoSuchAlgorithmException {
        return MessageDigest.getInstance("SHA-256").digest(content);
    }
}
