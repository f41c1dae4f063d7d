package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small random chains: one quote or a dozen, no spread, noise, equal forwards, a call and a put on one strike. */
class OddChainsTest {

    private static final List<String> PAYOFFS = List.of(
            "max(y - x, 0)", "y > x", "y >= x", "y == x", "min(abs(y - x), 9)", "(x < 100) * (y - x)", "0", "y >= 100");

    static IntStream seeds() {
        return IntStream.range(0, 48);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyChainGetsSafeAndTightHedges(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double volatility = new double[] {0.02, 0.2, 0.2, 1}[random.nextInt(4)];
        double drift = random.nextBoolean() ? 0 : random.nextDouble(-0.1, 0.1);
        List<Expiry> expiries = List.of(
                expiry(1, volatility, drift, random), expiry(random.nextDouble(1, 2), volatility, drift, random));

        ChainBoundsResponse response = Replay.verified(Desk.price(expiries, PAYOFFS.get(seed % PAYOFFS.size())), 3_000);
        assertThat(response.warnings()).noneMatch(warning -> warning.contains("may not be the best"));
        SmoothMarginalsTest.fitted(expiries);
    }

    private static Expiry expiry(double years, double volatility, double drift, SplittableRandom random) {
        double forward = 100 * Math.exp(drift * years);
        double spread = random.nextInt(3) * 0.02;
        double noise = random.nextInt(3) == 0 ? 0.3 : 0;
        List<Quote> quotes = new ArrayList<>();
        for (int count = 1 + random.nextInt(12); count > 0; count--) {
            double strike = 100 * Math.exp(volatility * random.nextInt(-8, 9) / 3);
            OptionType type = random.nextInt(2) == 0 ? OptionType.CALL : OptionType.PUT;
            double price = 0.9
                    * Black.price(type, forward, strike, volatility * Math.sqrt(years))
                    * Math.exp(noise * random.nextGaussian());
            if (quotes.stream().noneMatch(quote -> quote.strike() == strike && quote.type() == type)) {
                quotes.add(new Quote(type, strike, price * (1 - spread), price * (1 + spread) + 1e-12));
            }
        }
        return new Expiry(Maturity.after(years), "", Carry.given(forward, 0.9), quotes);
    }
}
