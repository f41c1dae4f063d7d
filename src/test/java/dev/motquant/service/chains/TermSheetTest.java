package dev.motquant.service.chains;

import static dev.motquant.service.chains.Orders.answer;
import static dev.motquant.service.chains.Orders.example;
import static dev.motquant.service.chains.Orders.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.OptionQuote;
import dev.motquant.contract.QuotedPlan.Moves;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Expiry;
import dev.motquant.service.chains.SheetReplay.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Term sheets on the sample chain, each with its hedges replayed. */
class TermSheetTest {

    private static final String KNOCK_IN = "'payoff': 'if(minOver(s) <= 4500, max(5000 - s[T], 0), 0)'";

    static Stream<Arguments> examples() {
        return Stream.of(
                arguments("barrier", Products.downAndInPut(4500, 5000), new double[] {4500, 5000}),
                arguments("daily-one-touch", Products.oneTouch(5300), new double[] {5300}),
                arguments("autocallable", Products.autocallable(5000, 4000, 102, 104, 106), new double[] {5000, 4000}),
                arguments("asian", Products.asianCall(5000), new double[] {5000}),
                arguments("asian-with-past-fixings", Products.asianCall(5000), new double[] {5045}),
                arguments("lookback", Products.lookback(), new double[] {5000}),
                arguments("bermudan", Products.bermudanPut(5000), new double[] {5000}));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void eachExampleIsHedgedAndNearItsModel(String name, Terms claim, double[] levels) {
        ChainBoundsResponse result = new SheetReplay(answer(example("term-sheet-" + name, "")), levels).verify(claim);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("nearest model"));
        assertThat(result.lower().value()).isLessThan(result.upper().value());
        assertThat(result.blackScholes()).isNull();
        // Only the lookback gains from the far tail: it is paid each time that the price rises there and falls back.
        assertThat(result.lower().setByDomain()).isFalse();
        assertThat(result.upper().setByDomain()).isEqualTo(name.equals("lookback"));
    }

    /** Its lower bound is small and sits on kinks that move, which is where the proof loses most. */
    @Test
    void aFlooredCliquetIsHedgedAndSaysThatItsLowerBoundIsLoose() {
        ChainBoundsResponse cliquet = new SheetReplay(
                        answer(example(
                                "term-sheet-cliquet-with-a-global-floor",
                                "'dates': ['2026-06-18..2026-12-18/quarterly']")),
                        4750,
                        5250)
                .verify(Products.cliquet(0.05));
        double range = cliquet.upper().value() - cliquet.lower().value();
        assertThat(cliquet.upper().value()).isCloseTo(cliquet.upper().attained(), withinPercentage(2));
        assertThat(cliquet.lower().value()).isCloseTo(cliquet.lower().attained(), within(0.04 * range));
        assertThat(cliquet.warnings()).anyMatch(warning -> warning.matches("The lower bound.*nearest model.*"));
    }

    @Test
    void aVanillaBetweenExpiriesLiesBetweenThoseOnEitherSide() {
        String call = "'payoff': 'max(x - 5000, 0)', ";
        ChainBoundsResponse between = answer(sample(call + "'dates': ['2026-08-01']"));
        new SheetReplay(between, 5000).verify(Products.atTheEnd(s -> Math.max(s[1] - 5000, 0)));
        assertThat(between.timeline()).extracting(TimelineDate::fixing).containsExactly(false, true, false);
        assertThat(between.lower().value())
                .isCloseTo(sameMoneyness(between, 0).lower().value() * scale(between, 0), withinPercentage(0.1));
        assertThat(between.upper().value())
                .isCloseTo(sameMoneyness(between, 2).upper().value() * scale(between, 2), withinPercentage(0.1));
    }

    private static ChainBoundsResponse sameMoneyness(ChainBoundsResponse between, int date) {
        TimelineDate expiry = between.timeline().get(date);
        double strike = 5000 * expiry.forward() / between.timeline().get(1).forward();
        return answer(sample("'payoff': 'max(x - %s, 0)', 'expiries': '%s'".formatted(strike, expiry.date())));
    }

    private static double scale(ChainBoundsResponse between, int date) {
        TimelineDate fixing = between.timeline().get(1);
        TimelineDate expiry = between.timeline().get(date);
        return fixing.forward() * fixing.discount() / (expiry.forward() * expiry.discount());
    }

    @Test
    void aBarrierThatWasHitLeavesAListedPut() {
        ChainBoundsResponse put =
                answer(sample(KNOCK_IN + ", 'dates': ['2026-01-05', '2026-06-18'], 'fixings': [4400]"));
        new SheetReplay(put, 4500).verify(Products.downAndInPut(4500, 5000));
        OptionQuote quote = put.expiries().get(0).quotes().stream()
                .filter(q -> q.strike() == 5000)
                .findFirst()
                .orElseThrow();
        assertThat(List.of(put.lower().value(), put.upper().value()))
                .allSatisfy(value -> assertThat(value).isBetween(quote.bid() - 1e-6, quote.ask() + 1e-6));
        assertThat(put.dates()).containsExactly("2026-01-05", "2026-06-18");
    }

    @Test
    void couponsAreWorthTheirDiscountFactors() {
        ChainBoundsResponse bond = answer(
                example(
                        "cliquet",
                        "'payoff': 'sum(pay(t, 5)) + 100', 'dates': ['2025-11-01', '2026-05-01', '2026-11-01'], 'fixings': [1]"));
        double expected = 5 * Math.exp(-0.04 * 91 / 365) + 105 * Math.exp(-0.04 * 275 / 365);
        assertThat(bond.lower().value()).isCloseTo(expected, within(1e-3));
        assertThat(bond.upper().value()).isCloseTo(expected, within(1e-3));
        assertThat(bond.summary().text()).contains("which ends on 2026-11-01");
    }

    @Test
    void aKnownPriceNarrowsTheBoundsAndIsTraded() {
        String dates = KNOCK_IN + ", 'dates': ['2026-05-01', '2026-08-01', '2026-11-01']";
        String touch = ", 'constraints': [{'payoff': 'minOver(s) <= 4500', 'lower': %s, 'upper': %s}]";
        ChainBoundsResponse free = answer(example("cliquet", dates));
        ChainBoundsResponse known = answer(example("cliquet", dates + touch.formatted(0.15, 0.16)));
        new SheetReplay(known, 4500, 5000)
                .verify(
                        Products.downAndInPut(4500, 5000),
                        Products.atTheEnd(s -> Math.min(s[1], Math.min(s[2], s[3])) <= 4500 ? 1 : 0));
        assertThat(known.upper().value()).isLessThan(free.upper().value() - 1);
        assertThat(known.upper().hedge().constraints().get(0).price()).isEqualTo(0.16);
        assertThat(known.upper().constraintPrices().get(0)).isCloseTo(0.16, within(1e-5));
        assertThatThrownBy(() -> answer(example("cliquet", dates + touch.formatted(0.95, 0.96))))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.CONFLICTING_CONSTRAINTS));
    }

    @Test
    void thePlanIsAMartingaleThatFitsTheQuotesAndGivesAttained() {
        ChainBoundsResponse result = answer(example("term-sheet-barrier", "'include': ['plan']"));
        for (QuotedBound bound : List.of(result.lower(), result.upper())) {
            // A state is a node, the latest price over its forward, and whether the barrier was hit.
            Map<List<Number>, Double> states = Map.of(List.of(0, 1.0, 0), 1.0);
            double price = 0;
            for (int t = 0; t < result.timeline().size(); t++) {
                Moves moves = bound.plan().steps().get(t);
                TimelineDate date = result.timeline().get(t);
                Map<List<Number>, Double> next = new HashMap<>();
                price = 0;
                double drift = 0;
                for (var state : states.entrySet()) {
                    int[] leaving = IntStream.range(0, moves.from().length)
                            .filter(m ->
                                    moves.from()[m] == state.getKey().get(0).intValue())
                            .toArray();
                    double total = IntStream.of(leaving)
                            .mapToDouble(m -> moves.mass()[m])
                            .sum();
                    double gain = 0;
                    for (int m : leaving) {
                        double mass = state.getValue() * moves.mass()[m] / total;
                        double s = moves.price()[m];
                        int hit = date.fixing() && s <= 4500
                                ? 1
                                : state.getKey().get(2).intValue();
                        next.merge(List.of(moves.to()[m], s / date.forward(), hit), mass, Double::sum);
                        gain += mass
                                * (s / date.forward() - state.getKey().get(1).doubleValue());
                        price += date.discount() * mass * hit * Math.max(5000 - s, 0);
                    }
                    drift += Math.abs(gain);
                }
                assertThat(drift).isLessThan(1e-8);
                assertFits(result, date, moves);
                states = next;
            }
            assertThat(price).isCloseTo(bound.attained(), within(1e-6));
        }
    }

    private static void assertFits(ChainBoundsResponse result, TimelineDate date, Moves moves) {
        result.expiries().stream()
                .filter(expiry -> expiry.expiry().equals(date.date()))
                .flatMap(e -> e.quotes().stream())
                .forEach(quote -> {
                    double sign = quote.type().equals("call") ? 1 : -1;
                    double price = IntStream.range(0, moves.mass().length)
                            .mapToDouble(m -> date.discount()
                                    * moves.mass()[m]
                                    * Math.max(sign * (moves.price()[m] - quote.strike()), 0))
                            .sum();
                    assertThat(price)
                            .isBetween(quote.bid() - 1e-8 * date.forward(), quote.ask() + 1e-8 * date.forward());
                });
    }

    @Test
    void aSumOfStepsOnTooManyExpiriesIsBoundedByItsMemory() {
        List<Expiry> expiries = IntStream.rangeClosed(1, 14)
                .mapToObj(t -> Desk.flat(100, t / 14.0, 7))
                .toList();
        ChainBoundsResponse strip = Desk.price(expiries, "sum(pay(t, max(s[t] - 100, 0)))");
        double calls = expiries.stream()
                .mapToDouble(expiry -> expiry.quotes().stream()
                        .filter(quote -> quote.strike() == 100)
                        .mapToDouble(put -> put.bid() + expiry.discount() * (expiry.forward() - 100))
                        .sum())
                .sum();
        assertThat(strip.upper().hedge().resolution()).isNotNull();
        assertThat(strip.lower().value()).isCloseTo(calls, withinPercentage(0.01));
        assertThat(strip.upper().value()).isCloseTo(calls, withinPercentage(0.01));
    }

    @Test
    void soIsAStepOfTooManyOperands() {
        Expiry expiry = Desk.flat(100, 1, 7);
        // Each of these strikes lies under the domain.
        ChainBoundsResponse sum = Desk.price(List.of(expiry), "sum(k, 1, 500, abs(x - k / 1000))");
        double expected = expiry.discount() * 500 * (expiry.forward() - 0.2505);
        assertThat(sum.upper().hedge().resolution()).isNotNull();
        assertThat(sum.lower().value()).isCloseTo(expected, withinPercentage(1e-3));
        assertThat(sum.upper().value()).isCloseTo(expected, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "log(s[T] / 5000)^2 * (x > 4000)|domainLower|0.01|true",
                "max(s[T] - 5000, 0)^2 * (x > 5000)|domainUpper|40|true",
                "min(log(s[T] / 5000)^2, 0.1) * (x > 4000)|domainLower|0.01|false",
                "max(s[T] - 5000, 0) * (minOver(s) > 4500)|domainUpper|40|false"
            })
    void aBoundIsSetByTheDomainIfAWiderOneMovesIt(String payoff, String end, double wide, boolean moves) {
        String fields =
                "'dates': ['2026-05-01', '2026-08-01', '2026-11-01'], 'bound': 'upper', 'payoff': '" + payoff + "'";
        ChainBoundsResponse result = answer(example("cliquet", fields));
        ChainBoundsResponse wider = answer(example("cliquet", fields + ", '%s': %s".formatted(end, wide)));
        assertThat(wider.upper().attained() > 1.001 * result.upper().value()).isEqualTo(moves);
        assertThat(result.upper().setByDomain()).isEqualTo(moves);
        assertThat(result.warnings().stream().anyMatch(text -> text.contains("is set by the domain")))
                .isEqualTo(moves);
    }

    @Test
    void interestMakesTheRuleExerciseADeepPutEarly() {
        ChainBoundsResponse put = answer(example("term-sheet-bermudan", "'payoff': 'max(7000 - s[t], 0)'"));
        new SheetReplay(put, 7000).verify(Products.bermudanPut(7000));
        TimelineDate first = put.timeline().get(0);
        assertThat(put.lower().exerciseRule().from()).isEqualTo(1);
        assertThat(put.lower().value()).isGreaterThan(first.discount() * (7000 - first.forward()) - 0.01);
    }

    @Test
    void aLowerBoundWithExerciseStatesItsRuleAndItsLimit() {
        ChainBoundsResponse put = answer(example("term-sheet-bermudan", "'exercise': [2, 4], 'include': ['plan']"));
        assertThat(put.exercise()).containsExactly(2, 4);
        assertThat(put.lower().exerciseRule().text()).contains("2026-12-18", "Another rule may give a higher bound");
        assertThat(put.upper().exerciseRule()).isNull();
        assertThat(put.summary().text()).contains("until 2026-12-18", "may not be the best possible");
        assertThat(put.upper().plan().steps().get(0).exercised()).isNull();
        assertThat(put.upper().plan().steps().get(1).exercised()).contains(true, false);
    }
}
