package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Monitor;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.CallCurves;
import dev.motquant.market.fit.Conflicts;
import dev.motquant.market.fit.Domain;
import dev.motquant.market.fit.Dropping;
import dev.motquant.market.fit.FractionalDrop;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The judge is the linear program of {@link CallCurves}, which knows nothing of hulls or conflicts. */
class DroppingTest {

    @Test
    void smallMarketsLoseAsFewAsByBruteForce() {
        int most = 0;
        for (int seed = 0; seed < 60; seed++) {
            List<QuotedOptions> slices = market(seed, 1 + seed % 3, 9 / (1 + seed % 3));
            BitSet dropped = Dropping.of(slices, Monitor.NONE).dropped();
            try (CallCurves curves = new CallCurves(slices, true, Monitor.NONE)) {
                assertThat(fits(curves, dropped)).as("seed %d", seed).isTrue();
                // If a smaller set would do, so would one with exactly one quote fewer.
                assertThat(IntStream.range(0, 1 << curves.size())
                                .filter(set -> Integer.bitCount(set) == dropped.cardinality() - 1)
                                .filter(set -> fits(curves, BitSet.valueOf(new long[] {set}))))
                        .as("seed %d", seed)
                        .isEmpty();
            }
            Conflicts conflicts = new Conflicts(slices);
            BitSet hopeless = conflicts.hopeless();
            FractionalDrop fractional = FractionalDrop.of(conflicts, hopeless, Monitor.NONE);
            assertThat(hopeless.cardinality() + fractional.least()).isLessThanOrEqualTo(dropped.cardinality());
            assertThat(conflicts.without(fractional.rounded(hopeless), 1)).isEmpty();
            most = Math.max(most, dropped.cardinality());
        }
        assertThat(most).isGreaterThan(3);
    }

    @Test
    void inLargerMarketsNoQuoteComesBackAndNoTwoForOne() {
        for (int seed = 0; seed < 12; seed++) {
            List<QuotedOptions> slices = market(seed, 2, 25);
            BitSet dropped = irreducible(slices);
            Conflicts conflicts = new Conflicts(slices);
            BitSet hopeless = conflicts.hopeless();
            int[] chosen = dropped.stream().filter(q -> !hopeless.get(q)).toArray();
            assertThat(chosen.length).isGreaterThan(Dropping.EXACT);
            for (int a = 0; a < chosen.length; a++) {
                for (int b = 0; b < a; b++) {
                    for (int other = 0; other < conflicts.size(); other++) {
                        BitSet exchanged = (BitSet) dropped.clone();
                        exchanged.clear(chosen[a]);
                        exchanged.clear(chosen[b]);
                        exchanged.set(other);
                        assertThat(conflicts.without(exchanged, 1)).isNotEmpty();
                    }
                }
            }
        }
    }

    @Test
    void staleQuotesInTheMoneyAreDroppedSparingly() {
        Chain chain = Desk.real("yfinance-spx-2026-01-30.csv");
        List<Expiry> expiries = Stream.of("2026-06-18", "2026-12-18")
                .map(name -> chain.select(name, warning -> {}))
                .toList();
        assertThat(irreducible(slices(expiries)).cardinality()).isEqualTo(77);
        assertThat(Dropping.of(slices(expiries), Monitor.NONE).tally()).isEqualTo("77 of them, the fewest possible");
    }

    /** One expiry's bids are over many later offers here, and taking out offer after offer would be wasteful. */
    @Test
    void noMoreAreDroppedThanHaveArbitrage() {
        Chain chain = Desk.real("cboe-old-spx-2011-01-24.csv");
        List<Expiry> expiries =
                chain.expiries().stream().filter(e -> e.carry() != null).toList();
        assertThat(Dropping.of(slices(expiries), Monitor.NONE).dropped().cardinality())
                .isBetween(1, ArbitrageScan.of(chain, Monitor.NONE).size());
    }

    private static BitSet irreducible(List<QuotedOptions> slices) {
        BitSet dropped = Dropping.of(slices, Monitor.NONE).dropped();
        try (CallCurves curves = new CallCurves(slices, true, Monitor.NONE)) {
            assertThat(fits(curves, dropped)).isTrue();
            for (int quote : dropped.stream().toArray()) {
                dropped.clear(quote);
                assertThat(fits(curves, dropped)).isFalse();
                dropped.set(quote);
            }
        }
        return dropped;
    }

    private static boolean fits(CallCurves curves, BitSet dropped) {
        double[] misses = curves.solve(IntStream.range(0, curves.size())
                .mapToDouble(quote -> dropped.get(quote) ? 0 : 1)
                .toArray());
        return IntStream.range(0, misses.length).allMatch(quote -> dropped.get(quote) || misses[quote] < 1e-11);
    }

    /** Calls and puts with noisy volatilities. Strikes repeat, and a few prices are under the intrinsic value. */
    private static List<QuotedOptions> market(int seed, int dates, int quotesEach) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Expiry> expiries = new ArrayList<>();
        for (int t = 0; t < dates; t++) {
            double forward = 100 + t * (seed % 2);
            List<Quote> quotes = new ArrayList<>();
            for (int q = 0; q < quotesEach; q++) {
                OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
                double strike = 70 + 4 * random.nextInt(16);
                double price = Black.price(type, forward, strike, 0.2 + 0.02 * t + random.nextDouble(-0.06, 0.06))
                        * (random.nextInt(10) == 0 ? 0.7 : 1);
                quotes.add(new Quote(type, strike, 0.98 * price, 1.02 * price));
            }
            expiries.add(new Expiry(Maturity.after(1 + t), "", Carry.given(forward, 1), quotes));
        }
        return slices(expiries);
    }

    private static List<QuotedOptions> slices(List<Expiry> expiries) {
        return Domain.of(expiries, null, null).slices(expiries, new ArrayList<>());
    }
}
