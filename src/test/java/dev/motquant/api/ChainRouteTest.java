package dev.motquant.api;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.motquant.contract.ChainOptions;
import dev.motquant.core.Code;
import dev.motquant.market.SampleChain;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ChainRouteTest extends HttpTest {

    private static final String ROUTE = "/v1/chains";

    private static Form sample() {
        return new Form().file("sample.csv", SampleChain.text().getBytes(UTF_8));
    }

    private static Form vendorFile(String name) throws IOException {
        return new Form().file(name, Files.readAllBytes(Path.of("src/test/resources/vendor-files", name)));
    }

    @Test
    void theSummaryComesFirst() throws IOException {
        JsonNode chain = vendorFile("yahoo.json").post(http(), ROUTE).ok();

        assertThat(chain.toString())
                .startsWith("{\"summary\":{\"text\":\"40 quotes on SPX of 2026-01-30, in 2 expiries (from 2026-06-18 to"
                        + " 2026-12-18). Those used hold no arbitrage.\",\"files\":[\"yahoo.json\"],\"underlying\":\"SPX\","
                        + "\"quoteDate\":\"2026-01-30\",\"expiries\":[\"2026-06-18\",\"2026-12-18\"]},");
    }

    @Test
    void aBoundTakesTheFilesNamesForExpiriesAndWarnsOfThoseAlone() throws IOException {
        JsonNode days = bound("expiry-in-days.csv", "139,322").ok();
        JsonNode curve =
                bound("no-quote-date-curve.csv", "2026-06-18,2026-12-18").ok();

        assertThat(days.at("/expiries/1/years").asDouble()).isEqualTo(322 / 365.0);
        assertThat(curve.path("warnings").toString()).contains("quote date").doesNotContain("2027-12-17");
    }

    @Test
    void noBoundJoinsAnAdjustedRootToTheOrdinaryOne() throws IOException {
        assertThat(bound("adjusted-root.csv", "").detail()).contains("ZZZ1 is an adjusted");
    }

    private Reply bound(String file, String expiries) throws IOException {
        return vendorFile(file)
                .field("payoff", "max(y - x, 0)")
                .field("expiries", expiries)
                .post(http(), ROUTE + "/bounds");
    }

    @Test
    void theSampleGivesBackTheModelThatWroteIt() throws IOException {
        assertThat(Files.readAllLines(SampleChain.FILE))
                .isEqualTo(SampleChain.text().lines().toList());

        JsonNode chain = sample().post(http(), ROUTE).ok();

        assertThat(chain.path("counts"))
                .hasToString("{\"expiries\":4,\"quotes\":280,\"used\":140,\"skipped\":0,\"arbitrage\":0}");
        assertThat(chain.path("quoteDate").asString()).isEqualTo("2026-01-30");
        assertThat(chain.path("warnings")).isEmpty();
        for (JsonNode expiry : chain.path("expiries")) {
            double years = expiry.path("years").asDouble();
            assertThat(expiry.path("forward").asDouble())
                    .isCloseTo(
                            SampleChain.SPOT * Math.exp((SampleChain.RATE - SampleChain.YIELD) * years), within(0.3));
            assertThat(expiry.path("discount").asDouble()).isCloseTo(Math.exp(-SampleChain.RATE * years), within(1e-3));
        }
    }

    @Test
    void aStaleQuoteInTheMoneyShowsOnlyWhenAllQuotesAreUsed() {
        Form form = sample().file(
                        "stale.csv", "expiry,type,strike,bid,ask\n2026-06-18,call,3100,1800,1810\n".getBytes(UTF_8));

        assertThat(form.post(http(), ROUTE).ok().path("arbitrage")).isEmpty();
        JsonNode trades = form.field("quotes", "all").post(http(), ROUTE).ok().path("arbitrage");
        assertThat(trades).hasSize(1);
        assertThat(trades.at("/0/type").asString()).isEqualTo("bound");
        assertThat(trades.at("/0/quotes/0/strike").asDouble()).isEqualTo(3100);
    }

    @Test
    void aJobKeepsTheBytesAndTheOptions() {
        Form form =
                new Form().file("é.txt", SampleChain.text().getBytes(UTF_16)).field("rate", "0.03");

        Reply accepted = form.post(http(), ROUTE, "Prefer", "respond-async");

        assertThat(accepted.status()).as(accepted.body()).isEqualTo(202);
        String result = accepted.header("Location") + "/result";
        await().atMost(Duration.ofMinutes(2)).until(() -> http().get(result).status() == 200);
        assertThat(http().get(result).ok()).isEqualTo(form.post(http(), ROUTE).ok());
    }

    @Test
    void blankFieldsAreAbsentAndWrongOnesAreNamed() {
        sample().field("rate", "").field("file", "").post(http(), ROUTE).ok();
        assertThat(sample().field("qouteDate", "x")
                        .post(http(), ROUTE)
                        .refused(Code.UNKNOWN_FIELD, "/qouteDate")
                        .toString())
                .contains("quoteDate");
        sample().field("rate", "high").post(http(), ROUTE).refused(Code.INVALID_VALUE, "/rate");
        sample().field("quotes", "some").post(http(), ROUTE).refused(Code.INVALID_VALUE, "/quotes");
        sample().field("rate", "0.01").post(http(), ROUTE + "?rate=0.02").refused(Code.MALFORMED_REQUEST, "/rate");
        new Form().field("file", "chain.csv").post(http(), ROUTE).refused(Code.MISSING_FIELD, "/file");
    }

    @Test
    void theDocumentHasAFilePickerAndEveryField() {
        JsonNode fields = http().get("/v3/api-docs")
                .ok()
                .at("/paths/~1v1~1chains/post/requestBody/content/multipart~1form-data/schema/properties");

        assertThat(fields.at("/file/items/format").asString()).isEqualTo("binary");
        assertThat(fields.propertyNames())
                .containsAll(Contracts.fields(ChainOptions.class).keySet());
        assertThat(fields)
                .allMatch(field -> !field.path("description").asString("").isBlank());
    }
}
