package dev.motquant.pricing.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.Marginal;
import dev.motquant.contract.Marginal.Density;
import dev.motquant.core.Monitor;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

    @Test
    void aRealChainIsFitted() {
        fitting(Desk.select(Desk.real("yfinance-spx-2026-01-30.csv"), "2026-02-20", "2026-06-18", "2026-12-18"));
    }

    @Test
    void arbitrageIsReportedAndTheOrderKept() {
        Expiry later = Desk.flat(100, 1.01, 9);
        List<Expiry> expiries = List.of(
                Desk.flat(100, 1, 9),
                later.withQuotes(later.quotes().stream()
                        .map(q -> new Quote(q.type(), q.strike(), 0.8 * q.bid(), 0.8 * q.ask()))
                        .toList()));
        List<String> warnings = new ArrayList<>();
        assertOrdered(expiries, SmoothMarginals.of(expiries, warnings, Monitor.NONE));
        assertThat(warnings).anyMatch(warning -> warning.contains("outside their spreads"));
    }

    private static List<Marginal> fitting(List<Expiry> expiries) {
        List<String> warnings = new ArrayList<>();
        List<Marginal> marginals = SmoothMarginals.of(expiries, warnings, Monitor.NONE);
        assertThat(warnings).isEmpty();
        for (int t = 0; t < expiries.size(); t++) {
            Expiry expiry = expiries.get(t);
            double rounding = 1e-9 * expiry.forward();
            for (Quote quote : expiry.quotes()) {
                double timeValue =
                        call(marginals.get(t), quote.strike()) - Math.max(expiry.forward() - quote.strike(), 0);
                assertThat(expiry.discount() * (timeValue + quote.type().payoff(expiry.forward(), quote.strike())))
                        .isBetween(quote.bid() - rounding, quote.ask() + rounding);
            }
        }
        assertOrdered(expiries, marginals);
        return marginals;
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
