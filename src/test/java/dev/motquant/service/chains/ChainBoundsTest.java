package dev.motquant.service.chains;

import static dev.motquant.service.chains.Desk.flat;
import static dev.motquant.service.chains.Desk.price;
import static dev.motquant.service.chains.Desk.select;
import static dev.motquant.service.chains.Replay.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Black;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainBoundsTest {

    private static final String FORWARD_START = "max(y - x, 0)";
    private static final Chain SAMPLE = Desk.sample();
    private static final List<Expiry> TWO = select(SAMPLE, "2026-06-18", "2026-12-18");
    private static final List<Expiry> THREE = select(SAMPLE, "2026-06-18", "2026-09-18", "2026-12-18");

    /** Both portfolios hold, and each is within 0.5% of its model, on the safe side. */
    static ChainBoundsResponse tight(ChainBoundsResponse response) {
        verified(response);
        for (QuotedBound bound : List.of(response.lower(), response.upper())) {
            assertThat(bound.value()).isCloseTo(bound.attained(), withinPercentage(0.5));
            assertThat(bound.residual()).isLessThan(1e-8);
        }
        double rounding = 1e-8 * Math.abs(response.upper().value());
        assertThat(response.lower().value()).isLessThan(response.lower().attained() + rounding);
        assertThat(response.upper().value()).isGreaterThan(response.upper().attained() - rounding);
        return response;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FORWARD_START,
                "abs(y - 1.03 * x)",
                "max(y / x - 1, 0)",
                "min(max(y / x - 1, -0.05), 0.05)",
                "y > x",
                "(y > x) * 3 + (y <= x) * 2",
                "log(y / x) > 0.05",
                "if(x > 5050, max(y - x, 0), 0)",
                "if(x >= 5000, 105, if(y >= 3500, 100, y / 50))",
                "abs(y - x) < 400 and x > 4000 or y > 6000",
                "max(x, y)",
                "(y - x)^2",
                "abs(y - x)^1.5"
            })
    void hedgesKinksJumpsAndCurvesOnEveryPath(String payoff) {
        tight(price(TWO, payoff));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x > 5000", "x == 5000", "max(x - 5150, 0)", "sqrt(x)"})
    void oneExpiryNeedsNoDelta(String payoff) {
        assertThat(verified(price(TWO.subList(0, 1), payoff)).upper().hedge().delta())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(s[2] - s[1], 0) + max(s[3] - s[2], 0)",
                "sum(t, 2, 3, min(max(s[t] / s[t - 1] - 1, 0), 0.05))",
                "if(s[2] > 5000, abs(s[2] - s[1]), 0) + if(s[2] > 5000, 0, abs(s[3] - s[2]))"
            })
    void threeExpiriesGetADeltaForEachStep(String payoff) {
        assertThat(tight(price(THREE, payoff)).upper().hedge().laterDeltas()).hasSize(1);
    }

    /** The later step's envelope is curved everywhere, and its best arrivals lie between the strikes. */
    @Test
    void aRealisedVarianceIsHedgedOnThreeExpiries() {
        tight(price(THREE, "sum(t, 2, 3, log(s[t] / s[t - 1])^2)"));
    }

    @Test
    void aSumIsBoundedInsideTheSumOfItsLegsBounds() {
        ChainBoundsResponse whole = price(THREE, "abs(s[2] - s[1]) + abs(s[3] - s[2])");
        ChainBoundsResponse first = price(THREE.subList(0, 2), "abs(y - x)");
        ChainBoundsResponse second = price(THREE.subList(1, 3), "abs(y - x)");
        double delay = THREE.get(2).discount() / THREE.get(1).discount();
        assertThat(whole.lower().attained())
                .isGreaterThan(delay * first.lower().value() + second.lower().value());
        assertThat(whole.upper().attained())
                .isLessThan(delay * first.upper().value() + second.upper().value());
    }

    @Test
    void aListedVanillaIsBoundedInsideItsSpread() {
        assertVanillasInsideSpreads(TWO, 7);
    }

    /** A payoff on the first expiry is paid on the second, so it is scaled to be the listed option. */
    static void assertVanillasInsideSpreads(List<Expiry> expiries, int stride) {
        for (int t = 0; t < 2; t++) {
            Expiry expiry = expiries.get(t);
            double growth = expiry.discount() / expiries.get(1).discount();
            for (int q = stride / 2; q < expiry.quotes().size(); q += stride) {
                Quote quote = expiry.quotes().get(q);
                ChainBoundsResponse response = price(
                        expiries,
                        "%s * max(%d * (s[%d] - %s), 0)"
                                .formatted(growth, quote.type() == OptionType.CALL ? 1 : -1, t + 1, quote.strike()));
                double rounding = 1e-8 * expiry.forward();
                assertThat(List.of(response.lower().value(), response.upper().value()))
                        .as(response.payoff())
                        .allSatisfy(v -> assertThat(v).isBetween(quote.bid() - rounding, quote.ask() + rounding));
            }
        }
    }

    @Test
    void aLinearPayoffHasOnePrice() {
        ChainBoundsResponse response = verified(price(TWO, "2 * y - 3 * x + 7"));
        double expected = TWO.get(1).discount()
                * (2 * TWO.get(1).forward() - 3 * TWO.get(0).forward() + 7);
        assertThat(response.lower().value()).isCloseTo(expected, within(1e-3));
        assertThat(response.upper().value()).isCloseTo(expected, within(1e-3));
    }

    /** Rubinstein's formula: with lognormal returns, a forward-start call is F₁ calls on the return. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 100, 1e5})
    void theBlackScholesPriceIsInsideTheBoundsInAnyUnits(double spot) {
        List<Expiry> expiries = List.of(flat(spot, 1, 21), flat(spot, 1.5, 21));
        ChainBoundsResponse response = tight(price(expiries, "max(y - 1.1 * x, 0)"));
        double perUnit = Black.price(OptionType.CALL, Math.exp(Desk.RATE / 2), 1.1, Desk.VOLATILITY * Math.sqrt(0.5));
        double expected = expiries.get(1).discount() * expiries.get(0).forward() * perUnit;

        assertThat(response.blackScholes().price()).isCloseTo(expected, withinPercentage(1e-5));
        assertThat(response.blackScholes().forwardVolatilities().get(0)).isCloseTo(Desk.VOLATILITY, within(1e-9));
        assertThat(expected)
                .isBetween(response.lower().value(), response.upper().value());
        for (QuotedBound bound : List.of(response.lower(), response.upper())) {
            double deviation = bound.impliedForwardVolatility() * Math.sqrt(0.5);
            double repriced = Black.price(OptionType.CALL, Math.exp(Desk.RATE / 2), 1.1, deviation);
            assertThat(expected / perUnit * repriced).isCloseTo(bound.value(), withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"100 * max(0.95 - y / x, 0); true", "max(y, x) - x; true", "abs(y - x); false", "y > x; false"})
    void onlyAForwardStartOptionGetsAnImpliedVolatility(String payoff, boolean recognised) {
        assertThat(price(TWO, payoff).upper().impliedForwardVolatility() != null)
                .isEqualTo(recognised);
    }

    @Test
    void roundingIsNotListedAsATrade() {
        List<Expiry> expiries = Desk.select(Desk.sample(), "2026-06-18", "2026-12-18");
        ChainBoundsResponse digital = Replay.verified(Desk.price(expiries, "y > 5000"), 10_000);

        // Each bound is one spread between neighbouring strikes.
        assertThat(List.of(digital.lower().hedge(), digital.upper().hedge())).allSatisfy(hedge -> {
            assertThat(hedge.forward()).isZero();
            assertThat(hedge.trades()).hasSize(2);
        });
    }

    @Test
    void saysWhenTheDomainSetsABound() {
        ChainBoundsResponse variance = tight(price(TWO, "log(y / x)^2"));
        assertThat(variance.upper().setByDomain()).isTrue();
        assertThat(variance.warnings()).anyMatch(warning -> warning.contains("upper bound is set by the domain"));

        ChainBoundsResponse logContract = price(TWO.subList(0, 1), "-log(x / 5000)");
        assertThat(logContract.upper().setByDomain()).isTrue();
        assertThat(logContract.lower().setByDomain()).isFalse();
        assertThat(price(TWO, FORWARD_START).warnings()).isEmpty();

        ChainBoundsResponse narrow =
                tight(price(TWO, new ChainBoundsFields(null, "log(y / x)^2", null, 0.3, 2.0, null)));
        assertThat(narrow.upper().value()).isLessThan(variance.upper().attained());
    }

    @Test
    void aStaleQuoteIsDroppedListedAndNotTraded() {
        Expiry first = TWO.get(0);
        Expiry stale = first.withQuotes(first.quotes().stream()
                .map(q -> q.strike() == 4500 ? new Quote(q.type(), q.strike(), q.bid() + 30, q.ask() + 30) : q)
                .toList());
        ChainBoundsResponse response = tight(price(List.of(stale, TWO.get(1)), FORWARD_START));

        assertThat(response.dropped()).singleElement().satisfies(dropped -> {
            assertThat(dropped.strike()).isEqualTo(4500);
            assertThat(dropped.fitted()).isLessThan(dropped.bid() - 20);
        });
        assertThat(response.expiries().get(0).quotes())
                .hasSize(first.quotes().size() - 1)
                .noneMatch(quote -> quote.strike() == 4500);
    }

    /** The cheap call is convex among its own expiry's quotes; only the calendar spread shows it. */
    @Test
    void calendarArbitrageCostsOneQuote() {
        Expiry later = flat(100, 1.01, 5);
        Expiry cheap = later.withQuotes(later.quotes().stream()
                .map(q -> q.strike() == 100 ? new Quote(q.type(), 100, 0.8 * q.bid(), 0.8 * q.ask()) : q)
                .toList());
        assertThat(price(List.of(cheap), "x").dropped()).isEmpty();
        assertThat(verified(price(List.of(flat(100, 1, 21), cheap), FORWARD_START))
                        .dropped())
                .singleElement()
                .satisfies(dropped -> assertThat(dropped.expiry()).isEqualTo("1.01"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 / (y - x)", "log(y - 3000)", "exp(y)", "1 / (y - 5017.123)^2", "1 / (x - 5017.123)"})
    void aPayoffWithNoBoundIsRefused(String payoff) {
        assertThatThrownBy(() -> price(TWO, payoff))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.PAYOFF_NOT_FINITE));
    }

    /** The spike is far narrower than any grid, and only the proof can see it. */
    @Test
    void aSpikeBetweenGridPointsIsHedged() {
        ChainBoundsResponse response = price(TWO, "max(1 - 1e4 * ((x - 5033)^2 + (y - 5171)^2), 0)");
        assertThat(new Replay(response, 1).worth(new double[][] {{5033}, {5171}}))
                .isGreaterThanOrEqualTo(1);
        assertThat(response.upper().value()).isCloseTo(response.upper().attained(), withinPercentage(0.5));
    }
}
