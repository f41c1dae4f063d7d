package dev.motquant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.fuzz.Market.Listing;
import dev.motquant.service.chains.Replay;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Judges what the chain routes make of a market's files, which were sent with these parameters. */
record FileOracle(Market market, Format format, JsonNode options) {

    /** The quotes are those that were written. With the market's own forwards they hold no arbitrage. */
    void chain(JsonNode chain) {
        JsonNode expiries = chain.path("expiries");
        assertThat(expiries.size()).as("%s: expiries", format).isEqualTo(market.dates());
        for (int t = 0; t < market.dates(); t++) {
            assertThat(expiries.get(t).path("years").asDouble()).isEqualTo(market.days(t) / 365.0);
            carry(expiries.get(t), t);
            quotes(expiries.get(t), t);
        }
        int quotes = chain.at("/counts/quotes").asInt();
        assertThat(chain.path("skipped").size() > 0 || quotes == market.listings.size())
                .as("%s: options vanish with no row in 'skipped'", format)
                .isTrue();
        if (sound()) {
            assertThat(chain.path("arbitrage")).as("%s: arbitrage", format).isEmpty();
            assertThat(chain.path("dropped")).as("%s: dropped", format).isEmpty();
            expiries.forEach(expiry -> marginal(expiry, chain.path("warnings").toString()));
        }
    }

    /** The hedges hold, and the price under the martingale behind the quotes lies between the bounds. */
    void bounds(JsonNode answer, Claim claim) {
        ChainBoundsResponse bounds = JsonMapper.shared().treeToValue(answer, ChainBoundsResponse.class);
        Replay.verified(bounds, 3000);
        if (sound()) {
            assertThat(bounds.dropped()).as("quotes dropped from a sound chain").isEmpty();
            double price = market.price(market.dates() - 1, claim.value());
            double room = 1e-9 * (Math.abs(price) + Math.pow(market.spot, claim.degree()));
            assertThat(price)
                    .as("the model's price")
                    .isBetween(bounds.lower().value() - room, bounds.upper().value() + room);
        }
    }

    private boolean sound() {
        return IntStream.range(0, market.dates()).allMatch(this::carryIsFixed);
    }

    /** Parity leaves no doubt where two strikes have no spread, or one and the discount factor is known. */
    private boolean carryIsFixed(int date) {
        return options.has("forwards")
                || format == Format.COIN
                || (market.exact && market.pairs(date) >= (options.has("rate") ? 1 : 2));
    }

    private void carry(JsonNode expiry, int date) {
        double forward = market.forward(date);
        if (carryIsFixed(date)) {
            assertThat(expiry.path("forward").asDouble()).as("forward").isCloseTo(forward, within(1e-10 * forward));
            assertThat(expiry.path("discount").asDouble())
                    .as("discount")
                    .isCloseTo(market.discount(date), within(1e-10));
        } else if (options.has("rate") && market.pairs(date) > 0) {
            double widest = market.usable(date).stream()
                    .mapToDouble(option -> option.ask().subtract(option.bid()).doubleValue())
                    .max()
                    .orElseThrow();
            assertThat(expiry.path("forward").asDouble())
                    .as("a forward within the spreads")
                    .isCloseTo(forward, within(widest / market.discount(date) + 1e-10 * forward));
        }
    }

    /** To the last bit, unless the reader has to compute the prices. */
    private void quotes(JsonNode expiry, int date) {
        List<Listing> written = market.usable(date);
        JsonNode read = expiry.path("quotes");
        assertThat(read.size()).as("%s: %s read as %s", format, written, read).isEqualTo(written.size());
        double room = format == Format.COIN || format == Format.GRID ? 1e-12 * market.spot : 0;
        for (int i = 0; i < written.size(); i++) {
            Listing option = written.get(i);
            JsonNode quote = read.get(i);
            boolean same = quote.path("type").asString().equals(option.type())
                    && quote.path("strike").asDouble() == option.strike().doubleValue()
                    && Math.abs(quote.path("bid").asDouble() - option.bid().doubleValue()) <= room
                    && Math.abs(quote.path("ask").asDouble() - option.ask().doubleValue()) <= room;
            assertThat(same).as("%s: %s read as %s", format, option, quote).isTrue();
        }
    }

    /** It has the forward for its mean, and prices the options out of the money inside their spreads, or says not. */
    private static void marginal(JsonNode expiry, String warnings) {
        if (!expiry.has("marginal")) {
            return;
        }
        double forward = expiry.path("forward").asDouble();
        assertThat(Prices.mean(expiry.get("marginal"), 0)).as("mean").isCloseTo(forward, within(1e-9 * forward));
        boolean warned =
                warnings.contains("The marginal of " + expiry.path("expiry").asString());
        double room = (warned ? 1e-5 : 1e-8) * forward;
        for (JsonNode quote : expiry.path("quotes")) {
            double strike = quote.path("strike").asDouble();
            if (quote.path("type").asString().equals("call") == strike >= forward) {
                double price = Prices.call(expiry.get("marginal"), 0, strike) - Math.max(0, forward - strike);
                assertThat(expiry.path("discount").asDouble() * price)
                        .as("the marginal's price of %s", quote)
                        .isBetween(
                                quote.path("bid").asDouble() - room,
                                quote.path("ask").asDouble() + room);
            }
        }
    }
}
