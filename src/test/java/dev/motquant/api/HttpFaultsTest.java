package dev.motquant.api;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.service.Limits;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.json.JsonMapper;

class HttpFaultsTest extends HttpTest {

    private static final String GOOD = json(marginals(discrete(0), discrete(-1, 1)), "payoff: 'abs(y - x)'");
    private static final int LIMIT = (int) Limits.defaults().bodySize().toBytes();

    @Autowired
    private JsonMapper responses;

    @ParameterizedTest
    @ValueSource(strings = {"/v1/nothing", "/v1/bounds/", "/error", "/swagger-ui/nothing.js"})
    void anUnknownRouteIsAProblemEvenForABrowser(String path) {
        http().get(path, "Accept", "text/html").refused(Code.NOT_FOUND, "");
    }

    @Test
    void theWrongMethodIsToldTheRightOne() {
        Reply reply = http().get("/v1/bounds");

        reply.refused(Code.METHOD_NOT_ALLOWED, "");
        assertThat(reply.header("Allow")).isEqualTo("POST");
        assertThat(reply.detail()).contains("Use POST");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "text/plain",
                "application/yaml",
                "nonsense",
                "*/*",
                "application/json; charset=martian"
            })
    void theWrongMediaTypeIsToldWhatToAddToCurl(String type) {
        Reply reply = post("/v1/bounds", type, BodyPublishers.ofString(GOOD));

        reply.refused(Code.UNSUPPORTED_MEDIA_TYPE, "");
        assertThat(reply.detail()).contains("-H 'Content-Type: application/json'");
    }

    @Test
    void soIsNoMediaType() {
        Reply reply = http().send(http().request("/v1/bounds").POST(BodyPublishers.ofString(GOOD)));

        reply.refused(Code.UNSUPPORTED_MEDIA_TYPE, "");
        assertThat(reply.detail()).contains("no Content-Type");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/xml", "application/yaml", "nonsense"})
    void anAnswerThatCannotBeAcceptedIsAProblem(String accept) {
        http().post("/v1/bounds", GOOD, "Accept", accept).refused(Code.NOT_ACCEPTABLE, "");
    }

    @Test
    void aBodyMayReachTheLimitButNotPassItWhetherOrNotItIsChunked() {
        String fits = GOOD + " ".repeat(LIMIT - GOOD.length());

        post("/v1/bounds", "application/json", chunked(fits)).ok();
        for (BodyPublisher body : List.of(BodyPublishers.ofString(fits + " "), chunked(fits + " "))) {
            assertThat(post("/v1/bounds", "application/json", body)
                            .refused(Code.BODY_TOO_LARGE, "")
                            .path("limit")
                            .asInt())
                    .isEqualTo(LIMIT);
        }
    }

    @Test
    void anUploadHasTheSameLimit() {
        String upload = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n"
                + "1".repeat(LIMIT) + "\r\n--cut--\r\n";

        for (BodyPublisher body : List.of(BodyPublishers.ofString(upload), chunked(upload))) {
            post("/v1/chains", "multipart/form-data; boundary=cut", body).refused(Code.BODY_TOO_LARGE, "");
        }
    }

    @Test
    void aFormMayHoldFiveHundredFilesAndItsFields() {
        Form form = new Form().field("quoteDate", "2026-01-02").field("spot", "100");
        for (int strike = 1; strike <= 500; strike++) {
            String rows = "expiry,type,strike,bid,ask\n2026-06-18,put,%d,%d,%d\n".formatted(strike, strike, strike + 1);
            form.file("folder/".repeat(100) + strike + ".csv", rows.getBytes(UTF_8));
        }

        assertThat(form.post(http(), "/v1/chains").ok().at("/counts/quotes").asInt())
                .isEqualTo(500);

        for (int more = 0; more < 100; more++) {
            form.field("spot", "100");
        }
        Reply crowded = form.post(http(), "/v1/chains");
        crowded.refused(Code.BODY_TOO_LARGE, "");
        assertThat(crowded.detail()).contains("600 parts");
    }

    @Test
    void aBrokenUploadIsMalformed() {
        post("/v1/chains", "multipart/form-data", BodyPublishers.ofString("x")).refused(Code.MALFORMED_REQUEST, "");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void bodiesStayOutOfTheLog(CapturedOutput log) {
        for (String body : List.of(
                "{confidential", "{\"confidential\": 1}", GOOD.replace("abs", "confidential"), "confidential=%zz")) {
            for (String type : List.of("application/json", "application/x-www-form-urlencoded")) {
                assertThat(post("/v1/bounds", type, BodyPublishers.ofString(body))
                                .status())
                        .isBetween(400, 415);
            }
        }
        assertThat(log.getAll()).doesNotContain("confidential");
    }

    @Test
    void numbersThatAreNotFiniteAreWrittenAsNull() {
        record Values(double plain, Double boxed, double[][] table) {}

        assertThat(responses.writeValueAsString(new Values(
                        Double.NaN, Double.NEGATIVE_INFINITY, new double[][] {{1.5, Double.POSITIVE_INFINITY}})))
                .isEqualTo("{\"plain\":null,\"boxed\":null,\"table\":[[1.5,null]]}");
    }

    @Test
    void numbersAreWrittenInTheFewestDigitsAndZeroHasNoSign() {
        assertThat(responses.writeValueAsString(
                        List.of(-0.0, new double[] {-0.0, Double.parseDouble("2e23"), -Double.MIN_NORMAL})))
                .isEqualTo("[0.0,[0.0,2.0E23,-2.2250738585072014E-308]]");
    }

    @Test
    void aShortResponseComesPlainWithItsLengthAndItsHeaders() {
        Reply reply = http().post("/v1/bounds", GOOD, "Accept-Encoding", "gzip");

        assertThat(reply.ok().at("/lower/value").asDouble()).isEqualTo(1);
        assertThat(reply.header("Content-Length"))
                .isEqualTo(String.valueOf(reply.body().length()));
        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }

    private Reply post(String path, String type, BodyPublisher body) {
        return http().send(http().request(path, "Content-Type", type).POST(body));
    }

    private static BodyPublisher chunked(String body) {
        return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes(UTF_8)));
    }
}
