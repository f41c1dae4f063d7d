package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Rule;
import dev.motquant.contract.ConflictJson;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.service.chains.PathProgram.Known;
import dev.motquant.service.chains.SheetReplay.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Claims that remember only flags, on small random chains, against the {@link PathProgram}. */
class PathProgramTest {

    private static final int[] NO_EXERCISE = {};

    /** In money, on a spot of 100. */
    private static final double TOLERANCE = 2e-3;

    /** Each makes a timeline of three dates, with two expiries or three. */
    private static final double[][] EXPIRIES = {{0.25, 0.5, 1}, {0.25, 1}, {0.5, 1}};

    private static final String DATES = "'dates': [0.25, 0.5, 1], ";

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aKnockInPut(int seed) {
        Market market = new Market(seed);
        int barrier = market.level(80, 98);
        int strike = market.level(99, 110);
        market.agrees(
                DATES + "'payoff': 'if(minOver(s) <= %d, max(%d - s[T], 0), 0)'".formatted(barrier, strike),
                Products.downAndInPut(barrier, strike),
                barrier,
                strike);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anAutocallable(int seed) {
        Market market = new Market(seed);
        int level = market.level(95, 110);
        int barrier = market.level(70, 90);
        market.agrees(
                DATES
                        + ("'payoff': 'if(x >= %1$d, pay(1, 102), if(y >= %1$d, pay(2, 104),"
                                        + " if(s[3] < %2$d, 100 * s[3] / %1$d, 100)))'")
                                .formatted(level, barrier),
                Products.autocallable(level, barrier, 102, 104),
                level,
                barrier);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCountOfFixingsWithOneInThePast(int seed) {
        Market market = new Market(seed);
        int level = market.level(90, 110);
        market.agrees(
                "'dates': [-0.25, 0.25, 0.5, 1], 'fixings': [100], 'payoff': '10 * max(sum(s[t] > %d) - 1, 0)^2'"
                        .formatted(level),
                Products.atTheEnd(s -> 10
                        * Math.pow(
                                Math.max(
                                        Arrays.stream(s, 1, 5)
                                                        .filter(p -> p > level)
                                                        .count()
                                                - 1.0,
                                        0),
                                2)),
                level);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBermudanPut(int seed) {
        Market market = new Market(seed);
        // Deep in the money, interest makes it pay to exercise early.
        int strike = seed % 2 == 0 ? market.level(95, 110) : market.level(140, 160);
        ChainBoundsResponse result =
                market.price(DATES + "'payoff': 'max(%d - s[t], 0)', 'exercise': ['all']".formatted(strike));
        Terms put = Products.bermudanPut(strike);
        assertAgrees(result.upper(), new PathProgram(result, strike).bound(Side.UPPER, put, new int[] {0, 1, 2}));

        Rule rule = result.lower().exerciseRule();
        PathProgram ruled = new PathProgram(result, strike, strike - rule.threshold());
        assertAgrees(
                result.lower(), ruled.bound(Side.LOWER, following(put, rule.from(), rule.threshold()), NO_EXERCISE));
        for (int from = 1; from <= 3; from++) {
            assertThat(result.lower().value())
                    .isGreaterThan(ruled.bound(Side.LOWER, following(put, from, 0), NO_EXERCISE) - TOLERANCE);
        }
    }

    private static Terms following(Terms claim, int from, double threshold) {
        return (s, d, ignored) -> claim.paid(
                s,
                d,
                IntStream.range(from, 3)
                        .filter(t -> claim.paid(s, d, t) > threshold * d[t])
                        .findFirst()
                        .orElse(3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aKnownPriceBindsInsideItsBoundsAndConflictsOutside(int seed) {
        Market market = new Market(seed);
        int barrier = market.level(104, 120);
        String call =
                DATES + "'payoff': 'max(s[T] - %1$d, 0) * (maxOver(s) >= %1$d) + 5 * (x >= %1$d)'".formatted(barrier);
        String known =
                ", 'constraints': [{'payoff': '100 * (maxOver(s) >= " + barrier + ")', 'lower': %s, 'upper': %s}]";
        Terms claim = Products.atTheEnd(s -> Math.max(s[3] - barrier, 0) + (s[1] >= barrier ? 5 : 0));
        Terms touch = Products.oneTouch(barrier);
        PathProgram program = new PathProgram(market.price(call), barrier);
        double least = program.bound(Side.LOWER, touch, NO_EXERCISE);
        double most = program.bound(Side.UPPER, touch, NO_EXERCISE);

        double bid = least + (most - least) * (seed % 2 == 0 ? 0.05 : 0.9);
        Known range = new Known(touch, bid, seed % 3 == 0 ? bid : bid + 0.05 * (most - least));
        ChainBoundsResponse result = market.price(call + known.formatted(range.lower(), range.upper()));
        assertAgrees(result.lower(), program.bound(Side.LOWER, claim, NO_EXERCISE, range));
        assertAgrees(result.upper(), program.bound(Side.UPPER, claim, NO_EXERCISE, range));

        assertThatThrownBy(() -> market.price(call + known.formatted(most + 0.01, most + 1)))
                .isInstanceOfSatisfying(Refusal.class, refusal -> {
                    assertThat(refusal.code()).isEqualTo(Code.CONFLICTING_CONSTRAINTS);
                    assertThat(((ConflictJson) refusal.evidence().get("conflict")).value())
                            .isCloseTo(most, within(TOLERANCE));
                });
    }

    private static void assertAgrees(QuotedBound bound, double exact) {
        assertThat(bound.value()).isCloseTo(exact, within(TOLERANCE));
        assertThat(bound.attained()).isCloseTo(exact, within(TOLERANCE));
    }

    /** Black–Scholes prices at a few random strikes, with random spreads. */
    private static final class Market {
        private final SplittableRandom random;
        private final List<Expiry> expiries;

        Market(int seed) {
            random = new SplittableRandom(seed);
            double volatility = random.nextDouble(0.15, 0.35);
            expiries = Arrays.stream(EXPIRIES[seed % EXPIRIES.length])
                    .mapToObj(years -> expiry(years, volatility))
                    .toList();
        }

        int level(int least, int most) {
            return random.nextInt(least, most + 1);
        }

        ChainBoundsResponse price(String fields) {
            return Desk.price(expiries, Orders.fields(fields));
        }

        void agrees(String fields, Terms claim, double... levels) {
            ChainBoundsResponse result = price(fields);
            PathProgram program = new PathProgram(result, levels);
            assertAgrees(result.lower(), program.bound(Side.LOWER, claim, NO_EXERCISE));
            assertAgrees(result.upper(), program.bound(Side.UPPER, claim, NO_EXERCISE));
        }

        private Expiry expiry(double years, double volatility) {
            double forward = 100 * Math.exp(0.06 * years);
            double discount = Math.exp(-0.08 * years);
            List<Quote> quotes = new ArrayList<>();
            for (int strike : new int[] {level(80, 100), level(107, 125)}) {
                OptionType type = strike < forward ? OptionType.PUT : OptionType.CALL;
                double price = discount * Black.price(type, forward, strike, volatility * Math.sqrt(years));
                quotes.add(new Quote(
                        type, strike, price * random.nextDouble(0.95, 1), price * random.nextDouble(1, 1.05)));
            }
            return new Expiry(Maturity.after(years), "", Carry.given(forward, discount), quotes);
        }
    }
}
