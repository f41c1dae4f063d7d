package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.Marginal.Density;
import dev.motquant.core.Monitor;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.numerics.Polyline;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.chains.SmoothMarginals.Fitted;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Order(1)
class SmoothMarginalsTest {

    @Test
    void theSampleGetsOneHumpForEachExpiry() {
        for (Marginal marginal : fitting(Desk.sample().outOfTheMoney().expiries())) {
            double[] values = ((Density) marginal).values();
            double visible = 0.01 * Arrays.stream(values).max().orElseThrow();
            assertThat(IntStream.range(1, values.length - 1)
                            .filter(i ->
                                    values[i] > visible && values[i] > values[i - 1] && values[i] >= values[i + 1]))
                    .hasSize(1);
        }
    }

    @Test
    void pricesWithNoSpreadAreMet() {
        fitting(List.of(Desk.flat(1e-3, 0.5, 15), Desk.flat(1e-3, 0.51, 12)));
    }

    @ParameterizedTest
    @CsvSource({
        "arbitragerepair-sample.csv, 6, 12",
        "cboe-new-spx-2025-10-01.csv, 0, 1",
        "yfinance-spx-2026-01-30.csv, 0, 1",
        "cboe-old-spx-2011-01-24.csv, 2, 9",
        "cboe-dat-spx-2020-03-20.dat, 0, 1"
    })
    void aRealChainIsFittedAndCanBePasted(String file, int first, int second) {
        List<Expiry> expiries = Desk.real(file).outOfTheMoney().expiries().stream()
                .filter(expiry -> expiry.carry() != null)
                .toList();
        List<Marginal> marginals = fitted(expiries).marginals();

        JsonMapper json = JsonMapper.shared();
        ObjectNode body = json.createObjectNode().put("drift", "proportional").put("payoff", "max(y - x, 0)");
        body.putArray("marginals").addPOJO(marginals.get(first)).addPOJO(marginals.get(second));
        BoundsRequest request = json.readValue(json.writeValueAsString(body), BoundsRequest.class);
        JsonNode bounds = json.valueToTree(
                new BoundsService(new Discretiser(Limits.defaults()), Limits.defaults()).run(request, Monitor.NONE));
        assertThat(bounds.path("warnings")).isEmpty();

        // (y − x)⁺ lies between (y − k)⁺ − (x − k)⁺ and (y − k)⁺ + (k − x)⁺, and at the forward a put is a call.
        double forward = expiries.get(first).forward();
        double least = call(marginals.get(second), forward) - call(marginals.get(first), forward);
        double most = call(marginals.get(second), forward) + call(marginals.get(first), forward);
        assertThat(List.of(
                        least,
                        bounds.at("/lower/value").asDouble(),
                        bounds.at("/upper/value").asDouble(),
                        most))
                .isSorted();
    }

    /** A mass of 0.6 is forced onto 100. Within the narrowest tent, 0.001 either way, it adds 0.6 × 0.001 / 6. */
    @Test
    void anAtomBecomesASpikeAndItsMissIsReported() {
        Expiry expiry = new Expiry(
                Maturity.after(1),
                "",
                Carry.given(100, 1),
                IntStream.rangeClosed(-2, 2)
                        .mapToObj(i -> new Quote(
                                i < 0 ? OptionType.PUT : OptionType.CALL,
                                100 + 10 * i,
                                8 - 3 * Math.abs(i),
                                8 - 3 * Math.abs(i)))
                        .toList());
        List<String> warnings = new ArrayList<>();
        Marginal marginal = SmoothMarginals.of(List.of(expiry), warnings, Monitor.NONE)
                .marginals()
                .get(0);
        assertThat(call(marginal, 100)).isCloseTo(8, within(2e-4));
        assertThat(call(marginal, 110)).isCloseTo(5, within(2e-4));
        assertThat(warnings).singleElement().asString().contains("outside their spreads");
    }

    /** Closing prices on a tick force many spikes, and rounding in those must not upset the order. */
    @Test
    void spikyMarginalsPassTheOrderCheckOfBounds() {
        SplittableRandom random = new SplittableRandom(0);
        List<Expiry> expiries = new ArrayList<>();
        for (int t = 0; t < 3; t++) {
            List<Quote> quotes = new ArrayList<>();
            for (double strike = 60; strike <= 150; strike += 2.5) {
                OptionType type = strike < 100 ? OptionType.PUT : OptionType.CALL;
                double deviation = 0.15 + 0.01 * t + 0.003 * random.nextGaussian();
                double price = 0.05 * Math.rint(Black.price(type, 100, strike, deviation) / 0.05);
                if (price > 0) {
                    quotes.add(new Quote(type, strike, price, price));
                }
            }
            expiries.add(new Expiry(Maturity.after(1 + t), "", Carry.given(100, 1), quotes));
        }
        List<Marginal> marginals =
                SmoothMarginals.of(expiries, new ArrayList<>(), Monitor.NONE).marginals();
        List<String> warnings = new ArrayList<>();
        OrderReconciler.reconcile(MarginalReader.laws(marginals, false, warnings), false, Monitor.NONE, warnings);
        assertThat(warnings).isEmpty();
    }

    @Test
    void arbitrageIsReportedAndTheOrderKept() {
        Expiry later = Desk.flat(100, 1.01, 9);
        List<Expiry> expiries = List.of(
                Desk.flat(100, 1, 9),
                later.withQuotes(later.quotes().stream()
                        .map(q -> new Quote(q.type(), q.strike(), 0.8 * q.bid(), 0.8 * q.ask()))
                        .toList()));
        assertThat(fitted(expiries).dropped()).isNotEmpty();
    }

    private static List<Marginal> fitting(List<Expiry> expiries) {
        Fitted fitted = fitted(expiries);
        assertThat(fitted.dropped()).isEmpty();
        return fitted.marginals();
    }

    /** The marginals, checked to be in order and to miss no quote that is not listed. */
    static Fitted fitted(List<Expiry> expiries) {
        List<String> warnings = new ArrayList<>();
        Fitted fitted = SmoothMarginals.of(expiries, warnings, Monitor.NONE);
        assertThat(warnings).hasSize(fitted.dropped().isEmpty() ? 0 : 1).allMatch(text -> text.contains("'dropped'"));
        for (int t = 0; t < expiries.size(); t++) {
            Expiry expiry = expiries.get(t);
            double rounding = 1e-9 * expiry.forward();
            for (Quote quote : expiry.quotes()) {
                double timeValue = call(fitted.marginals().get(t), quote.strike())
                        - Math.max(expiry.forward() - quote.strike(), 0);
                double price = expiry.discount() * (timeValue + quote.type().payoff(expiry.forward(), quote.strike()));
                fitted.dropped().stream()
                        .filter(one -> one.equals(DroppedQuote.of(expiry.name(), quote, one.fitted())))
                        .findAny()
                        .ifPresentOrElse(
                                one -> assertThat(price).isCloseTo(one.fitted(), within(rounding)),
                                () -> assertThat(price).isBetween(quote.bid() - rounding, quote.ask() + rounding));
            }
        }
        assertOrdered(expiries, fitted.marginals());
        return fitted;
    }

    private static void assertOrdered(List<Expiry> expiries, List<Marginal> marginals) {
        for (double strike = 0; strike < 4; strike += 0.003) {
            double before = Math.max(1 - strike, 0);
            for (int t = 0; t < expiries.size(); t++) {
                double forward = expiries.get(t).forward();
                double call = call(marginals.get(t), strike * forward) / forward;
                assertThat(call).isGreaterThan(before - 1e-11);
                if (strike == 0) {
                    assertThat(call).isCloseTo(1, within(1e-11));
                }
                before = call;
            }
        }
    }

    /** Simpson's rule, which is exact for a linear density times a linear payoff. */
    private static double call(Marginal marginal, double strike) {
        Polyline density = new Polyline(((Density) marginal).points(), ((Density) marginal).values());
        double call = 0;
        for (int i = 0; i + 1 < density.knots.length; i++) {
            double from = Math.max(density.knots[i], strike);
            double to = Math.max(density.knots[i + 1], from);
            double middle = (from + to) / 2;
            call += (to - from)
                    / 6
                    * (density.at(from, i) * (from - strike)
                            + 4 * density.at(middle, i) * (middle - strike)
                            + density.at(to, i) * (to - strike));
        }
        return call;
    }
}
