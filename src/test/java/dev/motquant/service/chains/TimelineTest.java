package dev.motquant.service.chains;

import static dev.motquant.service.chains.Orders.example;
import static dev.motquant.service.chains.Orders.real;
import static dev.motquant.service.chains.Orders.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ExerciseDates;
import dev.motquant.contract.ScheduleItem;
import dev.motquant.core.Monitor;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.SampleChain;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a term sheet's dates to the timeline that the solver gets. */
class TimelineTest {

    private static Deal deal(ChainBoundsOrder order) {
        Fixings fixings = Fixings.of(order.fields());
        return Deal.of(Selection.select(order, fixings, new ArrayList<>(), Monitor.NONE), fixings, order.fields());
    }

    private static String on(String dates) {
        return "'payoff': 's[T]', 'dates': ['" + dates.replace(" ", "', '") + "']";
    }

    private static List<ScheduleItem> items(String text) {
        return Stream.of(text.split(" ")).map(ScheduleItem::new).toList();
    }

    private static List<String> used(Deal deal) {
        return deal.market().expiries().stream().map(Expiry::name).toList();
    }

    private static List<String> onSpot(Deal deal) {
        return deal.timeline().onSpot(deal.sheet().readsSpot(), deal.market());
    }

    @ParameterizedTest
    @CsvSource({
        "2026-02-05..2026-02-10/daily, 2026-02-05 2026-02-06 2026-02-09 2026-02-10",
        "2026-02-07..2026-02-10/Daily 2026-03-01, 2026-02-09 2026-02-10 2026-03-01",
        "2026-02-06..2026-02-23/weekly, 2026-02-06 2026-02-13 2026-02-20 2026-02-23",
        "2026-01-31..2026-04-30/monthly, 2026-01-31 2026-02-28 2026-03-31 2026-04-30",
        "2026-03-18..2026-05-20/monthly, 2026-03-18 2026-04-18 2026-05-20",
        "2026-03-20..2026-12-18/quarterly, 2026-03-20 2026-06-20 2026-09-20 2026-12-18",
        "-3M 0 3M..1Y/quarterly, -0.25 0 0.25 0.5 0.75 1",
        "0.5..1.5/semiannual 2..3/yearly, 0.5 1 1.5 2 3"
    })
    void schedulesAreWrittenOut(String dates, String expected) {
        assertThat(FixingDates.read(items(dates))).extracting(FixingDate::label).containsExactly(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"2 4..6, '[2, 4, 5, 6]'", "3..T/3, '[3, 6]'", "all, '[1, 2, 3, 4, 5, 6, 7]'", "1.0 T, '[1, 7]'"})
    void soAreRangesOfExercise(String exercise, String expected) {
        assertThat(ExerciseDates.read(items(exercise), 7)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-07-01, 2026-06-18 2026-07-01 2026-09-18",
        "2026-06-18, 2026-06-18",
        "2026-02-10 2026-12-18, 2026-02-10 2026-03-20 2026-12-18",
        "6M, 2026-06-18 2026-08-01 2026-09-18"
    })
    void eachFixingHasTheExpiriesOnEitherSide(String dates, String expected) {
        assertThat(deal(sample(on(dates))).timeline().dates())
                .extracting(date -> date.maturity().label())
                .containsExactly(expected.split(" "));
    }

    @Test
    void namedExpiriesAreAllUsed() {
        Deal deal = deal(sample(on("2026-07-01") + ", 'expiries': '2026-03-20,2026-09-18,2026-12-18'"));
        assertThat(deal.timeline().dates()).extracting(Expiry::isListed).containsExactly(true, false, true, true);
        assertThat(deal.timeline().schedule().places()).containsExactly(1);
    }

    @Test
    void datesBetweenExpiriesGetTheCurveAndTheNextDomain() {
        Deal deal = deal(sample(on("2026-02-02..2026-12-17/daily")));
        List<QuotedOptions> timeline = deal.problem(deal.listed()).timeline();
        QuotedOptions next = timeline.get(timeline.size() - 1);
        for (int t = timeline.size() - 1; t >= 0; t--) {
            QuotedOptions date = timeline.get(t);
            next = date.expiry.isListed() ? date : next;
            double years = date.expiry.maturity().clock()
                    - Maturity.on(LocalDate.of(2026, 1, 30)).clock();
            double forward = SampleChain.SPOT * Math.exp((SampleChain.RATE - SampleChain.YIELD) * years);
            assertThat(date.forward).isCloseTo(forward, withinPercentage(0.01));
            assertThat(date.discount).isCloseTo(Math.exp(-SampleChain.RATE * years), withinPercentage(0.02));
            assertThat(date.upper / date.forward).isCloseTo(next.upper / next.forward, within(1e-14));
            assertThat(date.lower / date.forward).isCloseTo(next.lower / next.forward, within(1e-14));
        }
        assertThat(timeline).hasSize(230);
    }

    @Test
    void theSpotIsImpliedWithAWarningOnlyWhereItMatters() {
        assertThat(onSpot(deal(sample(on("2026-07-01"))))).isEmpty();
        assertThat(onSpot(deal(sample(on("2026-02-10")))))
                .singleElement()
                .asString()
                .contains("before the first expiry");
        String reading = "'payoff': 'x / s[0]', 'expiries': '2026-06-18'";
        Deal implied = deal(sample(reading));
        assertThat(implied.timeline().schedule().spot()).isCloseTo(SampleChain.SPOT, withinPercentage(0.01));
        assertThat(onSpot(implied)).singleElement().asString().contains("as s[0]", "Give 'spot'");
        assertThat(onSpot(deal(example("cliquet", "'payoff': 'x / s[0]', 'spot': 5001"))))
                .isEmpty();
        assertThat(onSpot(deal(example("cliquet", "'payoff': 'x / s[0]', 'spot': 5400"))))
                .singleElement()
                .asString()
                .contains("The spot is 5400, but the forwards imply about 5000");
    }

    @Test
    void aFixingTodayIsTheSpotUnlessItIsGiven() {
        String dates = on("2026-01-29 2026-01-30 2026-06-18") + ", 'spot': 5010, 'fixings': ";
        Deal open = deal(example("cliquet", dates + "[4990]"));
        assertThat(open.timeline().schedule().past()).containsExactly(4990, 5010);
        assertThat(onSpot(open)).singleElement().asString().contains("2026-01-30 is today");
        Deal closed = deal(example("cliquet", dates + "[4990, 5002]"));
        assertThat(closed.timeline().schedule().past()).containsExactly(4990, 5002);
        assertThat(onSpot(closed)).isEmpty();
    }

    @Test
    void aChainWithNoDatesTakesTimes() {
        String expiries = ", 'expiries': [%s, %s]".formatted(bare("6M", 102), bare("1", 104));
        Deal deal = deal(example("cliquet", on("-1M 3M..1Y/quarterly") + ", 'fixings': [99]" + expiries));
        assertThat(deal.timeline().labels()).containsExactly("-0.083333333", "0.25", "0.5", "0.75", "1");
        assertThat(deal.timeline().dates().get(2).forward()).isCloseTo(Math.sqrt(102 * 104), within(1e-12));
        assertThatThrownBy(() -> deal(example("cliquet", on("2026-06-18") + expiries)))
                .hasMessageContaining("Give 'quoteDate'");
        assertThat(deal(example("cliquet", on("2027-01-30") + ", 'quoteDate': '2026-01-30'" + expiries))
                        .timeline()
                        .labels())
                .containsExactly("1");
    }

    @Test
    void withNoQuoteDateTheFixingsSayWhatIsPast() {
        String expiries = ", 'expiries': [%s, %s]".formatted(bare("2026-06-18", 102), bare("2026-12-18", 104));
        assertThat(deal(example("cliquet", on("2026-01-02 2026-07-01") + ", 'fixings': [99]" + expiries))
                        .timeline()
                        .dates())
                .hasSize(3);
        assertThatThrownBy(() -> deal(example("cliquet", on("2026-01-02 2026-07-01") + expiries)))
                .hasMessageContaining("2026-01-02 comes before the first expiry", "'quoteDate'");
    }

    @Test
    void tooManyExpiriesAreThinnedEvenlyWithAWarning() {
        List<Expiry> weekly = new ArrayList<>();
        for (int week = 1; week <= 52; week++) {
            weekly.add(Desk.flat(100, week / 52.0, 400));
        }
        List<String> warnings = new ArrayList<>();
        List<Expiry> chosen = HedgingExpiries.choose(
                weekly, weekly.stream().map(Expiry::maturity).toList(), HedgingExpiries.FROM_FILE, warnings::add);
        assertThat(chosen).hasSize(ChainSizing.MOST_QUOTES / 400).endsWith(weekly.get(51));
        for (int t = 1; t < chosen.size(); t++) {
            assertThat(weekly.indexOf(chosen.get(t)) - weekly.indexOf(chosen.get(t - 1)))
                    .isBetween(2, 9);
        }
        assertThat(warnings).singleElement().asString().contains("do not use the options of");
    }

    @Test
    void aYearOfDailyFixingsTakesTheStandardRootAlone() {
        Deal year = deal(real(Orders.SPX_2020, on("2020-03-23..2021-03-19/daily")));
        assertThat(used(year)).hasSize(11).allMatch(name -> name.endsWith(" SPX"));
        assertThat(year.timeline().dates()).hasSize(260);
        assertThat(used(deal(real(Orders.SPX_2020, on("2020-04-02")))))
                .containsExactly("2020-04-01 SPXW", "2020-04-03 SPXW");
    }

    private static String bare(String expiry, double forward) {
        return "{'expiry': '%s', 'forward': %s, 'discount': 0.98, 'quotes': [{'type': 'call', 'strike': 110, 'bid': 2, 'ask': 3}]}"
                .formatted(expiry, forward);
    }
}
