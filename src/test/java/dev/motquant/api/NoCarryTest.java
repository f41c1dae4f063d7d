package dev.motquant.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.market.Black;
import dev.motquant.market.OptionType;
import dev.motquant.support.Form;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Claims across expiries that each have their own future. */
class NoCarryTest extends HttpTest {

    private static final String ROUTE = "/v1/chains/bounds";
    private static final String FORWARD_START = "max(y - x, 0)";

    /** Synthetic quotes from a mean-reverting model, in which the forward-start call is worth 4.06. */
    private static Form vix(String root) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/claims/vix.csv"));
        return new Form().file("quotes.csv", text.replace("VIX", root).getBytes(UTF_8));
    }

    @Test
    void aVolatilityIndexIsRefusedWithTheReasonAndTheWayOut() throws IOException {
        Reply reply = vix("VIX").field("payoff", FORWARD_START).post(http(), ROUTE);
        reply.refused(Code.NO_CARRY, "/expiries");
        assertThat(reply.detail()).contains("volatility index", "own future", "'assumeCarry'");
    }

    @Test
    void itsForwardsGiveItAwayUnderAnyName() throws IOException {
        Reply reply = vix("ZZZ").field("payoff", FORWARD_START).post(http(), ROUTE);
        reply.refused(Code.NO_CARRY, "/expiries");
        assertThat(reply.detail()).contains("a yield of -12.7% a year");
    }

    @Test
    void aClaimOnOneExpiryIsPriced() throws IOException {
        assertThat(vix("VIX").field("payoff", "y > 20").post(http(), ROUTE).detail())
                .contains("reads only 2026-06-17");

        JsonNode call = vix("VIX")
                .field("expiries", "2026-06-17")
                .field("payoff", "max(x - 24, 0)")
                .post(http(), ROUTE)
                .ok();
        assertThat(call.at("/lower/value").asDouble()).isBetween(2.03 - 1e-6, 2.07);
    }

    @Test
    void overrulingItPutsTheCaveatFirst() throws IOException {
        JsonNode answer = vix("VIX")
                .field("payoff", FORWARD_START)
                .field("assumeCarry", "true")
                .post(http(), ROUTE)
                .ok();
        assertThat(answer.at("/upper/value").asDouble()).isBetween(2.7, 2.75);
        assertThat(answer.at("/warnings/0").asString()).contains("volatility index", "the hedges can lose");
        assertThat(answer.at("/summary/text").asString()).contains("only if the underlying can be held");
    }

    /** The rate is 4%, so a share with no dividend has the second forward 102.02. */
    @ParameterizedTest
    @CsvSource({
        "VIXW, 102, refused",
        "V2TX, 100, refused",
        "INDIAVIX, 102, refused",
        "/CL, 101, refused",
        "CL=F, 99, refused",
        "LO, 101, refused",
        "CL, 93, refused",
        "ZZZ, 110, refused",
        "ZZZ, 80, refused",
        "ZZZ, 93, doubted",
        "ZZZ, 105, doubted",
        "CLZ26, 100, priced",
        "CL, 101, priced",
        "VIXY, 102, priced",
        "OMXH25, 101, priced",
        "BTC, 112, priced",
        "ZZZ, 97, priced"
    })
    void theNameAndTheForwardsDecide(String root, double forward, String outcome) {
        String body = JsonMapper.shared()
                .writeValueAsString(Map.of(
                        "expiries", List.of(expiry(root, 0.5, 100), expiry(root, 1, forward)), "payoff", "y - x"));
        Reply reply = http().post(ROUTE, body);
        if (outcome.equals("refused")) {
            reply.refused(Code.NO_CARRY, "/expiries");
        } else {
            assertThat(reply.ok().at("/warnings/0").asString("").contains("its own future"))
                    .isEqualTo(outcome.equals("doubted"));
        }
    }

    private static Map<String, Object> expiry(String root, double years, double forward) {
        double discount = Math.exp(-0.04 * years);
        List<Map<String, Object>> quotes = DoubleStream.of(1, 1.2)
                .mapToObj(moneyness -> {
                    double strike = moneyness * forward;
                    double price = discount * Black.price(OptionType.CALL, forward, strike, 0.3 * Math.sqrt(years));
                    return Map.<String, Object>of(
                            "type", "call", "strike", strike, "bid", 0.99 * price, "ask", 1.01 * price);
                })
                .toList();
        return Map.of("expiry", years + "Y", "root", root, "forward", forward, "discount", discount, "quotes", quotes);
    }
}
