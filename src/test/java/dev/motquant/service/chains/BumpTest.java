package dev.motquant.service.chains;

import static dev.motquant.service.chains.Desk.price;
import static dev.motquant.service.chains.Desk.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A hedge's positions are the bound's sensitivities to the quotes, which shows only if both solves are sharp. */
class BumpTest {

    private static final String FORWARD_START = "max(y - x, 0)";

    private static final double TICK = 0.05;
    private static final double LARGE = 0.25;

    @Test
    void aBumpMovesTheBoundByThePositionOnTheSample() {
        assertBumps(Desk.sample());
    }

    @Test
    void aBumpMovesTheBoundByThePositionOnARealChain() {
        assertBumps(Desk.real("yfinance-spx-2026-01-30.csv"));
    }

    private static void assertBumps(Chain chain) {
        List<Expiry> expiries = select(chain, "2026-06-18", "2026-12-18");
        ChainBoundsResponse before = price(expiries, FORWARD_START);
        assertBumps(expiries, before, ChainBoundsResponse::lower);
        assertBumps(expiries, before, ChainBoundsResponse::upper);
    }

    /**
     * The largest position in an option dear enough to bump down is bumped. A tick moves the bound by that position, to within the solves' gaps. A bound is
     * convex or concave in a quote, so a bump that changes the hedge moves it by an amount between the two positions.
     */
    private static void assertBumps(
            List<Expiry> expiries, ChainBoundsResponse before, Function<ChainBoundsResponse, QuotedBound> side) {
        QuotedBound bound = side.apply(before);
        assertThat(bound.value()).isCloseTo(bound.attained(), withinPercentage(0.01));
        Trade trade = bound.hedge().trades().stream()
                .filter(each -> each.price() > 10 * LARGE)
                .max(Comparator.comparingDouble(each -> Math.abs(each.quantity())))
                .orElseThrow();

        double tick = Math.copySign(TICK, trade.quantity() * (bound.attained() - bound.value()));
        QuotedBound ticked = side.apply(price(bumped(expiries, trade, tick), FORWARD_START));
        assertThat(ticked.value() - bound.value())
                .as("%s, bumped by %s", trade, tick)
                .isCloseTo(trade.quantity() * tick, within(Math.max(gap(bound), gap(ticked))));

        for (double bump : new double[] {LARGE, -LARGE}) {
            QuotedBound after = side.apply(price(bumped(expiries, trade, bump), FORWARD_START));
            double then = after.hedge().trades().stream()
                    .filter(each -> each.expiry().equals(trade.expiry()) && each.strike() == trade.strike())
                    .mapToDouble(Trade::quantity)
                    .sum();
            double noise = Math.max(gap(bound), gap(after)) / LARGE;
            assertThat(noise).isLessThan(Math.abs(trade.quantity()) / 2);
            assertThat((after.value() - bound.value()) / bump)
                    .as("%s, bumped by %s", trade, bump)
                    .isBetween(Math.min(trade.quantity(), then) - noise, Math.max(trade.quantity(), then) + noise);
        }
    }

    private static List<Expiry> bumped(List<Expiry> expiries, Trade trade, double bump) {
        return expiries.stream()
                .map(expiry -> expiry.withQuotes(expiry.quotes().stream()
                        .map(quote -> expiry.maturity().label().equals(trade.expiry())
                                        && quote.strike() == trade.strike()
                                ? new Quote(quote.type(), quote.strike(), quote.bid() + bump, quote.ask() + bump)
                                : quote)
                        .toList()))
                .toList();
    }

    private static double gap(QuotedBound bound) {
        return Math.abs(bound.value() - bound.attained());
    }
}
