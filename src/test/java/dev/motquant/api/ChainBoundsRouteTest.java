package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Code;
import dev.motquant.market.SampleChain;
import dev.motquant.service.chains.Replay;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class ChainBoundsRouteTest extends HttpTest {

    private static final String ROUTE = "/v1/chains/bounds";
    private static final String PAYOFF = "max(y - x, 0)";

    private static Form sample() throws IOException {
        return new Form().file("sample.csv", Files.readAllBytes(SampleChain.FILE));
    }

    private static Form forwardStart() throws IOException {
        return sample().field("expiries", "2026-06-18,2026-12-18").field("payoff", PAYOFF);
    }

    private static String example(Consumer<ObjectNode> change) {
        ObjectNode body =
                (ObjectNode) JsonMapper.shared().readTree(Path.of("examples/chains-bounds/forward-start.json"));
        change.accept(body);
        return body.toString();
    }

    private static List<CSVRecord> rows(Reply reply) throws IOException {
        assertThat(reply.header("Content-Type")).as(reply.body()).startsWith("text/csv");
        return CSVParser.parse(
                        reply.body(), CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    @Test
    void theSummaryComesFirstAndSaysWhatWasRead() throws IOException {
        JsonNode answer =
                forwardStart().field("bound", "upper").post(http(), ROUTE).ok();
        JsonNode summary = answer.get("summary");

        assertThat(answer.propertyNames()).startsWith("summary");
        assertThat(summary.propertyNames()).containsExactly("text", "upper", "files", "underlying", "quoteDate");
        assertThat(summary.get("text").asString()).contains("paid on 2026-12-18, is worth at most 357.");
        assertThat(summary.get("upper")).isEqualTo(answer.at("/upper/value"));
        assertThat(summary.toString())
                .endsWith("\"files\":[\"sample.csv\"],\"underlying\":\"DEMO\",\"quoteDate\":\"2026-01-30\"}");
    }

    @Test
    void anUploadAndItsQuotesAsJsonGiveTheSameHedge() throws IOException {
        JsonNode uploaded = forwardStart().post(http(), ROUTE).ok();
        Replay.verified(JsonMapper.shared().treeToValue(uploaded, ChainBoundsResponse.class));

        JsonNode expiries = sample().post(http(), "/v1/chains").ok().path("expiries");
        ObjectNode body = JsonMapper.shared().createObjectNode().put("payoff", PAYOFF);
        body.putArray("expiries").add(expiries.get(1)).add(expiries.get(3));
        JsonNode posted = http().post(ROUTE, body.toString()).ok();
        assertThat(posted.path("lower")).isEqualTo(uploaded.path("lower"));
        assertThat(posted.path("upper")).isEqualTo(uploaded.path("upper"));
    }

    @Test
    void parityGivesJsonTheForwardsThatItLeavesOut() throws IOException {
        JsonNode read = sample().post(http(), "/v1/chains").ok().at("/expiries/1");
        ObjectNode bare = ((ObjectNode) read.deepCopy()).remove(List.of("forward", "discount", "fit"));
        ObjectNode body = JsonMapper.shared().createObjectNode().put("payoff", "x");
        body.putArray("expiries").add(bare);

        JsonNode used = http().post(ROUTE, body.toString()).ok().at("/expiries/0");
        for (String field : List.of("forward", "discount", "fit")) {
            assertThat(used.path(field)).isEqualTo(read.path(field));
        }

        for (JsonNode quote : bare.path("quotes")) {
            ((ObjectNode) quote).put("type", quote.path("type").asString().equals("call") ? "put" : "call");
        }
        http().post(ROUTE, body.toString()).refused(Code.AMBIGUOUS_FILE, "/expiries");
    }

    @Test
    void theSheetAddsUpToEachBoundAlsoFromAJob() throws IOException {
        JsonNode json = forwardStart().post(http(), ROUTE).ok();
        Reply sheet = forwardStart().post(http(), ROUTE, "Accept", "text/csv");
        for (String side : List.of("lower", "upper")) {
            double cost = rows(sheet).stream()
                    .filter(row -> row.get("bound").equals(side))
                    .mapToDouble(row -> Double.parseDouble(row.get("cost")))
                    .sum();
            assertThat(cost).isCloseTo(json.path(side).path("value").asDouble(), within(1e-8));
        }

        String result =
                forwardStart().post(http(), ROUTE, "Prefer", "respond-async").header("Location") + "/result";
        await().atMost(Duration.ofMinutes(2)).until(() -> http().get(result).status() != 409);
        assertThat(http().get(result, "Accept", "text/csv").body()).isEqualTo(sheet.body());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {"=1+1|'=1+1", "@A1|'@A1", "-2|'-2", "A;+1|A;'+1", "BRK-B|BRK-B"})
    void aRootStaysTextInASpreadsheet(String root, String cell) throws IOException {
        String body = example(json -> ((ObjectNode) json.at("/expiries/0")).put("root", root));
        assertThat(rows(http().post(ROUTE, body, "Accept", "text/csv")).get(0).get("root"))
                .isEqualTo(cell);
    }

    @Test
    void oneSideCanBeAskedFor() throws IOException {
        JsonNode answer =
                forwardStart().field("bound", "upper").post(http(), ROUTE).ok();
        assertThat(answer.has("upper")).isTrue();
        assertThat(answer.has("lower")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|y|MISSING_FIELD|/expiries",
                "2026-06-19|x|INVALID_VALUE|/expiries",
                "2026-12-18,2026-06-18|y|INVALID_VALUE|/expiries",
                "2026-06-18,2026-06-18|y|INVALID_VALUE|/expiries",
                "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21|y|LIMIT_EXCEEDED|/expiries",
                "2026-06-18|y|PAYOFF_SYNTAX|/payoff",
                "2026-06-18|''|MISSING_FIELD|/payoff",
                "2026-06-18,2026-12-18|pay(1, y)|PAYOFF_SYNTAX|/payoff"
            })
    void aFaultyFormIsRefused(String expiries, String payoff, Code code, String pointer) throws IOException {
        sample().field("expiries", expiries)
                .field("payoff", payoff)
                .post(http(), ROUTE)
                .refused(code, pointer);
    }

    @Test
    void faultyJsonIsRefused() {
        http().post(ROUTE, example(json -> json.putArray("expiries"))).refused(Code.MISSING_FIELD, "/expiries");
        http().post(ROUTE, example(json -> json.put("domainLower", 3000))).refused(Code.INVALID_VALUE, "/domainLower");
        http().post(ROUTE, example(json -> json.put("quotes", "some"))).refused(Code.INVALID_VALUE, "/quotes");
        http().post(ROUTE, example(json -> ((ObjectNode) json.at("/expiries/1")).remove("forward")))
                .refused(Code.MISSING_FIELD, "/expiries/1/forward");
        http().post(ROUTE, example(json -> ((ObjectNode) json.at("/expiries/1/quotes/2")).put("bid", 1e6)))
                .refused(Code.INVALID_VALUE, "/expiries/1/quotes/2/bid");
    }

    /** Fixed marginals say more than quotes do, so their bounds lie inside. */
    @Test
    void fittedMarginalsCanBePastedIntoBounds() throws IOException {
        assertThat(sample().post(http(), "/v1/chains").ok().at("/expiries/0").has("marginal"))
                .isFalse();
        JsonNode expiries = sample().field("marginals", "true")
                .post(http(), "/v1/chains")
                .ok()
                .path("expiries");
        ObjectNode body = JsonMapper.shared().createObjectNode();
        body.put("payoff", PAYOFF).put("drift", "proportional");
        body.putArray("marginals").add(expiries.at("/1/marginal")).add(expiries.at("/3/marginal"));
        JsonNode fixed = http().compute("/v1/bounds", body.toString()).ok();

        JsonNode quoted = forwardStart().post(http(), ROUTE).ok();
        double least = quoted.at("/lower/value").asDouble();
        double most = quoted.at("/upper/value").asDouble();
        double discount = expiries.at("/3/discount").asDouble();
        assertThat(discount * fixed.at("/lower/value").asDouble()).isBetween(least, 1.15 * least);
        assertThat(discount * fixed.at("/upper/value").asDouble()).isBetween(0.95 * most, most);
    }
}
