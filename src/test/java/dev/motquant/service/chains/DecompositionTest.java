package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Claims that are too large for one program of walks, against values that are known in some other way. */
class DecompositionTest {

    private static final int[] NO_EXERCISE = {};

    @Test
    void aForwardStartAgreesWithTheSolverOfSteps() {
        List<Expiry> expiries = List.of(Desk.flat(100, 0.5, 9), Desk.flat(100, 1, 9));
        ChainBoundsResponse steps = Desk.price(expiries, "max(y - x, 0)");
        // A known price that says nothing sends the same claim to the other solver.
        ChainBoundsResponse walks = Desk.price(
                expiries,
                Orders.fields(
                        "'payoff': 'max(y - x, 0)', 'constraints': [{'payoff': 'y > 100', 'lower': -1e300, 'upper': 1e300}]"));
        assertThat(walks.upper().hedge().resolution()).isNotNull();
        assertThat(steps.lower().value())
                .isBetween(walks.lower().value() - 1e-3, walks.lower().attained() + 1e-3);
        assertThat(steps.upper().value())
                .isBetween(walks.upper().attained() - 1e-3, walks.upper().value() + 1e-3);
        assertThat(walks.lower().value()).isCloseTo(steps.lower().value(), withinPercentage(2));
        assertThat(walks.upper().value()).isCloseTo(steps.upper().value(), withinPercentage(1));
    }

    /** The plain program has only a few prices, so its models lie inside the bounds, and ours should be no worse. */
    @Test
    void anAsianHoldsThePlainProgramsModels() {
        ChainBoundsResponse asian = Desk.price(
                List.of(Desk.flat(100, 0.5, 5), Desk.flat(100, 1, 5)),
                Orders.fields("'dates': [0.25, 0.5, 1], 'payoff': 'max(mean(s) - 100, 0)'"));
        new SheetReplay(asian, 100).verify(Products.asianCall(100));
        PathProgram plain = new PathProgram(asian, 90, 110);
        double least = plain.bound(Side.LOWER, Products.asianCall(100), NO_EXERCISE);
        double most = plain.bound(Side.UPPER, Products.asianCall(100), NO_EXERCISE);
        assertThat(asian.lower().value())
                .isLessThanOrEqualTo(least)
                .isCloseTo(asian.lower().attained(), withinPercentage(2));
        assertThat(asian.upper().value()).isGreaterThanOrEqualTo(most).isCloseTo(most, withinPercentage(2));
        assertThat(asian.lower().attained()).isLessThan(1.005 * least);
        assertThat(asian.upper().attained()).isGreaterThan(0.995 * most);
    }

    /** With one expiry and no growth, the bound is the least of C(K) / (B − K), after Brown, Hobson and Rogers. */
    @Test
    void aOneTouchOnManyDatesHasTheClosedFormsUpperBound() {
        List<Quote> calls = IntStream.rangeClosed(0, 240)
                .mapToObj(k -> 60 + k / 2.0)
                .map(strike -> {
                    double price = Black.price(OptionType.CALL, 100, strike, 0.2);
                    return new Quote(OptionType.CALL, strike, 0.99 * price, price);
                })
                .toList();
        double exact = calls.stream()
                .filter(call -> call.strike() < 120)
                .mapToDouble(call -> call.ask() / (120 - call.strike()))
                .min()
                .orElseThrow();
        String dates =
                IntStream.rangeClosed(1, 200).mapToObj(t -> "" + t / 200.0).collect(Collectors.joining(","));
        ChainBoundsResponse touch = Desk.price(
                List.of(new Expiry(Maturity.after(1), "", Carry.given(100, 1), calls)),
                Orders.fields("'dates': [" + dates + "], 'payoff': 'maxOver(s) >= 120', 'bound': 'upper'"));
        assertThat(touch.upper().value()).isBetween(exact - 1e-9, 1.002 * exact);
        assertThat(touch.upper().attained()).isBetween(0.998 * exact, exact + 1e-6);
    }

    @Test
    void aKnownAsianPriceIsMetByTheTrueClaim() {
        ChainBoundsResponse result = Orders.answer(Orders.sample(
                "'dates': ['2026-03-20', '2026-06-18', '2026-12-18'], 'bound': 'upper', 'payoff': '2 * max(mean(s) - 5000, 0)',"
                        + " 'constraints': [{'payoff': 'max(mean(s) - 5000, 0)', 'lower': 220, 'upper': 220}]"));
        assertThat(result.upper().constraintPrices().get(0)).isCloseTo(220, within(0.03));
        assertThat(result.upper().value()).isCloseTo(440, withinPercentage(0.5));
    }

    @Test
    void anOptionIsNeverWorthLessThanNothing() {
        ChainBoundsResponse remote = Orders.answer(Orders.sample(
                "'dates': ['2026-03-20', '2026-06-18', '2026-12-18'],  'payoff': 'max(mean(s) - 9000, 0)'"));
        assertThat(remote.lower().value()).isZero();
        assertThat(remote.lower().hedge().trades()).isEmpty();
        new SheetReplay(remote, 9000).verify(Products.asianCall(9000));
    }

    @Test
    void twoNumbersOnEveryDayAreRefusedWithWhatWouldFit() {
        ChainBoundsOrder daily = Orders.sample(
                "'dates': ['2026-02-02..2026-12-18/daily'], 'payoff': 'max(sum(min(s[t] / s[t - 1] - 1, 0.01)), 0)'");
        assertThatThrownBy(() -> new ChainBoundsService().measure(daily))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.LIMIT_EXCEEDED))
                .hasMessageContaining("it would fit on the first");
    }
}
