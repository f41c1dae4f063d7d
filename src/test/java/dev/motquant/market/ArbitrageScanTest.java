package dev.motquant.market;

import static dev.motquant.market.OptionType.CALL;
import static dev.motquant.market.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.market.Arbitrage.Kind;
import dev.motquant.market.Arbitrage.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ArbitrageScanTest {

    private static Expiry expiry(double years, double forward, double discount, Quote... quotes) {
        return new Expiry(Maturity.after(years), "", Carry.given(forward, discount), List.of(quotes));
    }

    private static List<Arbitrage> scan(Expiry... expiries) {
        return ArbitrageScan.of(Chain.of(List.of(expiries)), Monitor.NONE);
    }

    private static void assertOnly(List<Arbitrage> found, Kind kind, double profit, Double... strikes) {
        assertThat(found).singleElement().satisfies(trade -> {
            assertThat(trade.kind()).isEqualTo(kind);
            assertThat(trade.profit()).isCloseTo(profit, within(1e-9));
            assertThat(trade.legs()).extracting(leg -> leg.quote().strike()).containsExactly(strikes);
        });
    }

    @Test
    void eachKindWithItsProfitAndQuotes() {
        assertOnly(scan(expiry(1, 100, 0.9, new Quote(CALL, 80, 16, 17))), Kind.BOUND, 1, 80.0);
        assertOnly(scan(expiry(1, 100, 0.9, new Quote(PUT, 10, 9.5, 10))), Kind.BOUND, 0.5, 10.0);
        assertOnly(
                scan(expiry(1, 100, 1, new Quote(CALL, 100, 6, 7), new Quote(PUT, 100, 4, 5))),
                Kind.PARITY,
                1,
                100.0,
                100.0);
        assertOnly(
                scan(expiry(1, 100, 1, new Quote(CALL, 110, 2, 3), new Quote(CALL, 120, 3.5, 4))),
                Kind.VERTICAL,
                0.5,
                120.0,
                110.0);
        assertOnly(
                scan(expiry(
                        1,
                        100,
                        1,
                        new Quote(PUT, 90, 1, 2),
                        new Quote(CALL, 100, 7.25, 8),
                        new Quote(CALL, 110, 1, 2))),
                Kind.BUTTERFLY,
                0.25,
                100.0,
                90.0,
                110.0);
        // The later call has the same moneyness on twice the forward, so half of one covers the earlier.
        assertOnly(
                scan(expiry(1, 100, 1, new Quote(CALL, 100, 6, 7)), expiry(2, 200, 1, new Quote(CALL, 200, 9, 10))),
                Kind.CALENDAR,
                1,
                100.0,
                200.0);
    }

    @Test
    void midsThatBreakConvexityInsideTheSpreadAreNoArbitrage() {
        assertThat(scan(expiry(
                        1, 100, 1, new Quote(PUT, 90, 1, 2), new Quote(CALL, 100, 7, 8), new Quote(CALL, 110, 1, 2))))
                .isEmpty();
    }

    @Test
    void itFindsATradeExactlyWhenNoMartingaleFitsAndEachTradeIsSafe() {
        Random random = new Random(3);
        int consistent = 0;
        for (int trial = 0; trial < 80; trial++) {
            List<Expiry> expiries = List.of(noisy(1, 100, 0.97, 0.2, random), noisy(2, 110, 0.9, 0.21, random));
            List<Arbitrage> found = ArbitrageScan.of(Chain.of(expiries), Monitor.NONE);

            assertThat(found.isEmpty()).as("trial %d", trial).isEqualTo(leastWidening(expiries) < 1e-8);
            found.forEach(ArbitrageScanTest::assertSafe);
            consistent += found.isEmpty() ? 1 : 0;
        }
        assertThat(consistent).isBetween(10, 70);
    }

    private static Expiry noisy(double years, double forward, double discount, double deviation, Random random) {
        List<Quote> quotes = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            double strike = forward * (70 + random.nextInt(61)) / 100;
            OptionType type = random.nextBoolean() ? CALL : PUT;
            double mid = discount * Black.price(type, forward, strike, deviation) + 0.25 * random.nextGaussian();
            quotes.add(new Quote(type, strike, Math.max(mid - 0.2, 0), Math.max(mid + 0.2, 0.1)));
        }
        return new Expiry(Maturity.after(years), "", Carry.given(forward, discount), quotes);
    }

    /** The trade's worst outcome over S/F is its profit, once parity has turned each put into a call. */
    private static void assertSafe(Arbitrage trade) {
        double worst = Double.POSITIVE_INFINITY;
        double cash = 0;
        double calls = 0;
        for (Leg leg : trade.legs()) {
            double scale = leg.expiry().forward() * leg.expiry().discount();
            double k = leg.quote().strike() / leg.expiry().forward();
            cash -= leg.quantity() * (leg.price() + (leg.quote().type() == PUT ? scale * (1 - k) : 0));
            calls += leg.quantity() * scale;
        }
        // A net short position in calls is covered by forwards, and a lone call in the money is hedged by them.
        double lone = trade.legs().get(0).quote().strike()
                        < trade.legs().get(0).expiry().forward()
                ? -calls
                : 0;
        double forwards = calls < 0 ? -calls : trade.legs().size() == 1 ? lone : 0;
        for (int percent = 0; percent <= 300; percent++) {
            double x = percent / 100.0;
            double value = cash + forwards * (x - 1);
            for (Leg leg : trade.legs()) {
                double forward = leg.expiry().forward();
                value += leg.quantity()
                        * leg.expiry().discount()
                        * CALL.payoff(x * forward, leg.quote().strike());
            }
            worst = Math.min(worst, value);
        }
        assertThat(worst).isCloseTo(trade.profit(), within(1e-9)).isPositive();
    }

    /** The plain LP: two laws of S/F on a grid, with mean 1 and in convex order, priced as near the spreads as can be. */
    private static double leastWidening(List<Expiry> expiries) {
        List<Double> grid = new ArrayList<>(List.of(0.0, 1e3));
        for (int percent = 70; percent <= 130; percent++) {
            grid.add(percent / 100.0);
        }
        int n = grid.size();
        Batch columns = new Batch();
        for (int j = 0; j <= 2 * n; j++) {
            columns.column(j == 2 * n ? 1 : 0, 0, Double.POSITIVE_INFINITY);
        }
        Batch rows = new Batch();
        for (int t = 0; t < 2; t++) {
            Expiry expiry = expiries.get(t);
            fill(rows.row(1, 1), t * n, grid, x -> 1);
            fill(rows.row(1, 1), t * n, grid, x -> x);
            for (Quote quote : expiry.quotes()) {
                DoubleUnaryOperator payoff =
                        x -> expiry.discount() * quote.type().payoff(x * expiry.forward(), quote.strike());
                fill(rows.row(quote.bid(), Double.POSITIVE_INFINITY), t * n, grid, payoff)
                        .entry(2 * n, 1);
                fill(rows.row(Double.NEGATIVE_INFINITY, quote.ask()), t * n, grid, payoff)
                        .entry(2 * n, -1);
            }
        }
        for (double k : grid.subList(2, n)) {
            fill(rows.row(0, Double.POSITIVE_INFINITY), 0, grid, x -> -PUT.payoff(x, k));
            fill(rows, n, grid, x -> PUT.payoff(x, k));
        }
        try (LinearProgram program = new LinearProgram(Monitor.NONE)) {
            program.addColumns(columns);
            program.addRows(rows);
            assertThat(program.solve(LinearProgram.Method.DUAL_SIMPLEX)).isEqualTo(LinearProgram.Outcome.OPTIMAL);
            return program.objective();
        }
    }

    private static Batch fill(Batch row, int offset, List<Double> grid, DoubleUnaryOperator coefficient) {
        for (int j = 0; j < grid.size(); j++) {
            row.entry(offset + j, coefficient.applyAsDouble(grid.get(j)));
        }
        return row;
    }
}
