package dev.motquant.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Forwards.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardsTest {

    /** Black's prices at F = 102 × unit, each with a spread of 0.1 × unit that lies at random around it. */
    private static List<Quote> market(double unit, double discount, double staleShare, Random random) {
        List<Quote> quotes = new ArrayList<>();
        for (int strike = 70; strike <= 135; strike++) {
            for (OptionType type : OptionType.values()) {
                boolean stale = type.payoff(102, strike) > 0 && random.nextDouble() < staleShare;
                double bid = discount * Black.price(type, 102, strike, 0.25) - 0.1 * random.nextDouble();
                bid += stale ? 1 + 5 * random.nextDouble() : 0;
                quotes.add(new Quote(type, strike * unit, bid * unit, (bid + 0.1) * unit));
            }
        }
        return quotes;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e4})
    void aQuarterOfStaleQuotesDoesNotMoveTheFitInAnyUnit(double unit) {
        ParityFit fit = ParityFit.of(market(unit, 0.96, 0.25, new Random(1)));

        assertThat(fit.discount().value()).isCloseTo(0.96, within(1e-3));
        assertThat(fit.forward(fit.discount()).value() / unit).isCloseTo(102, within(0.02));
    }

    @Test
    void theErrorsAreThoseOfRepeatedMarkets() {
        Random random = new Random(2);
        double forwardScores = 0;
        double discountScores = 0;
        int trials = 150;
        for (int trial = 0; trial < trials; trial++) {
            ParityFit fit = ParityFit.of(market(1, 0.96, 0.1, random));
            Estimate discount = fit.discount();
            Estimate forward = fit.forward(discount);
            forwardScores += Math.pow((forward.value() - 102) / forward.error(), 2);
            discountScores += Math.pow((discount.value() - 0.96) / discount.error(), 2);
        }
        assertThat(Math.sqrt(forwardScores / trials)).isBetween(0.8, 1.3);
        assertThat(Math.sqrt(discountScores / trials)).isBetween(0.8, 1.3);
    }

    @Test
    void aTightStrikeOutweighsAWideOne() {
        // Alone, the strike 100 gives the forward 101 and the strike 110 gives 102.
        List<Quote> quotes = List.of(
                new Quote(OptionType.CALL, 100, 5.9, 6.1),
                new Quote(OptionType.PUT, 100, 4.9, 5.1),
                new Quote(OptionType.CALL, 110, 1, 3),
                new Quote(OptionType.PUT, 110, 9, 11));

        assertThat(ParityFit.of(quotes).forward(1).value()).isBetween(101.0, 101.03);
    }

    @Test
    void aMissingBidInTheMoneyDoesNotMoveAFitOnFewStrikes() {
        // Both other strikes have call − put = 0.98 (1510 − K).
        ParityFit fit = ParityFit.of(List.of(
                new Quote(OptionType.CALL, 1400, 0, 133.3),
                new Quote(OptionType.PUT, 1400, 24.75, 25.25),
                new Quote(OptionType.CALL, 1500, 69.3, 70.3),
                new Quote(OptionType.PUT, 1500, 59.5, 60.5),
                new Quote(OptionType.CALL, 1600, 26.55, 27.05),
                new Quote(OptionType.PUT, 1600, 114.5, 115.5)));

        assertThat(fit.discount().value()).isCloseTo(0.98, within(1e-3));
        assertThat(fit.forward(fit.discount()).value()).isCloseTo(1510, within(0.05));
    }

    @Test
    void anExpiryWithOneStrikeBorrowsItsRateAndOneWithNoPairHasNoForward() {
        List<Quote> pair = List.of(new Quote(OptionType.CALL, 100, 9.8, 9.8), new Quote(OptionType.PUT, 100, 8, 8));
        List<Note> warnings = new ArrayList<>();

        List<Expiry> expiries = Forwards.complete(
                List.of(
                        new Draft(new Expiry(Maturity.after(1), "", null, pair), null, null),
                        new Draft(
                                new Expiry(Maturity.after(2), "", null, pair),
                                null,
                                Estimate.exact(0.81, Source.GIVEN)),
                        new Draft(new Expiry(Maturity.after(3), "", null, pair.subList(0, 1)), null, null)),
                Forwards.Request.UPLOAD,
                warnings::add,
                Monitor.NONE);

        assertThat(expiries.get(0).discount()).isCloseTo(0.9, within(1e-12));
        assertThat(expiries.get(0).forward()).isCloseTo(102, within(1e-9));
        assertThatThrownBy(expiries.get(2)::forward).isInstanceOf(Refusal.class).hasMessageContaining("'forwards'");
        assertThat(warnings).hasSize(2);
    }

    @Test
    void aRiseThatTheSpreadsExplainIsNoSignOfSwappedTypes() {
        // Calls less puts could be 1 and 0, as parity has them for a forward of 101. The mids make them 0 and 1.
        List<Quote> quotes = List.of(
                new Quote(OptionType.CALL, 100, 3, 7),
                new Quote(OptionType.PUT, 100, 3, 7),
                new Quote(OptionType.CALL, 101, 4, 8),
                new Quote(OptionType.PUT, 101, 3, 7));
        Draft draft = new Draft(new Expiry(Maturity.after(1), "", null, quotes), null, null);

        List<Expiry> expiries = Forwards.complete(List.of(draft), Forwards.Request.UPLOAD, warning -> {}, Monitor.NONE);

        assertThat(expiries.get(0).forward()).isCloseTo(101, within(1e-9));
    }
}
