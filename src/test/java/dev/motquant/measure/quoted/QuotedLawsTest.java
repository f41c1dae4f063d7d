package dev.motquant.measure.quoted;

import static dev.motquant.support.Descriptions.equally;
import static dev.motquant.support.Descriptions.line;
import static dev.motquant.support.Descriptions.marginal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.Marginal;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotedLawsTest {

    /** Axel Vogt's slice, whose density is negative around log-moneyness 0.9. */
    private static final String VOGT =
            "{'type':'svi','a':-0.041,'b':0.1331,'rho':0.306,'m':0.3586,'sigma':0.4153,'forward':1}";

    @Test
    void theCallsOfAnyLawAreAcceptedAndRepriced() {
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            double scale = new double[] {1e-6, 1, 1e3}[random.nextInt(3)];
            LineLaw source = randomLaw(random).affine(scale, 0);
            double[] strikes = Sorted.union(random.ints(1 + random.nextInt(40), 0, 60)
                    .mapToDouble(i -> 5 * i * scale)
                    .toArray());
            LineLaw law = (LineLaw) MarginalReader.law(calls(source, strikes));
            assertThat(law.mean()).isCloseTo(source.mean(), within(1e-10 * scale));
            for (double strike : strikes) {
                assertThat(law.call(strike))
                        .as("trial %d", trial)
                        .isCloseTo(source.call(strike), within(1e-10 * scale));
            }
        }
    }

    @Test
    void strictlyConvexCallsGiveAContinuousDensityNearTheirSource() {
        LineLaw source = new LognormalLaw(100, 0.2);
        double[] strikes = IntStream.rangeClosed(10, 36).mapToDouble(i -> 5 * i).toArray();
        LineLaw law = (LineLaw) MarginalReader.law(calls(source, strikes));
        for (double strike : strikes) {
            assertThat(law.atom(strike)).isZero();
            assertThat(law.density(strike - 1e-9) / law.density(strike + 1e-9)).isCloseTo(1, within(1e-5));
            assertThat(law.density(strike)).isCloseTo(source.density(strike), within(2e-4));
        }
    }

    @Test
    void aSmileIsRepricedFarOutOfTheMoneyAndAFlatOneIsLognormal() {
        LineLaw law = line(
                "{'type':'smile','strikes':[140,100,60],'volatilities':[0.19,0.2,0.24],'forward':100,'expiry':0.1}");
        assertThat(law.put(60) / new LognormalLaw(100, 0.24 * Math.sqrt(0.1)).put(60))
                .isCloseTo(1, within(1e-9));
        assertThat(law.call(140) / new LognormalLaw(100, 0.19 * Math.sqrt(0.1)).call(140))
                .isCloseTo(1, within(1e-9));
        assertThat(line("{'type':'smile','strikes':[90,110],'volatilities':[0.2,0.2],'forward':100,'expiry':1}"))
                .isEqualTo(new LognormalLaw(100, 0.2));
    }

    @Test
    void eachKindOfArbitrageIsRefusedAtItsStrikeOrMended() {
        assertArbitrage("[12,8,2]", 1, 100, 1);
        assertArbitrage("[9,4,2]", 0, 90, 1);
        assertArbitrage("[101,8,2]", 0, 90, 83.8);
        assertArbitrage("[12,5,6]", 2, 110, 6);
        assertArbitrage("[12,5,5]", 2, 110, 5);
    }

    @Test
    void vogtsSliceIsRefusedOrMended() {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> line(VOGT));
        assertThat(refusal.code()).isEqualTo(Code.BUTTERFLY_ARBITRAGE);
        assertThat(Math.log((double) refusal.evidence().get("strike"))).isBetween(0.65, 1.25);

        List<String> warnings = new ArrayList<>();
        LineLaw mended = (LineLaw) MarginalReader.law(marginal(VOGT), true, warnings);
        assertThat(warnings).singleElement().asString().contains("moved them by at most");
        assertThat(mended.mean()).isCloseTo(1, within(1e-12));
        Svi smile = new Svi(-0.041, 0.1331, 0.306, 0.3586, 0.4153);
        assertThat(mended.call(1)).isCloseTo(smile.value(1, 1), within(1e-8));
    }

    @Test
    void orderedQuotesStayOrderedWhateverTheirStrikes() {
        Random random = new Random(7);
        int redone = 0;
        for (int trial = 0; trial < 40; trial++) {
            List<Marginal> dates = new ArrayList<>();
            List<LineLaw> sources = new ArrayList<>();
            for (int t = 0; t < 3; t++) {
                sources.add(new LognormalLaw(100, 0.2 + 0.002 * t * (1 + trial)));
                dates.add(calls(
                        sources.get(t),
                        random.doubles(2 + random.nextInt(8), 60, 160).toArray()));
            }
            List<String> warnings = new ArrayList<>();
            List<Law> laws = MarginalReader.laws(dates, false, warnings);
            redone += warnings.size();
            for (int t = 0; t < 3; t++) {
                for (double strike : ((Marginal.Calls) dates.get(t)).strikes()) {
                    assertThat(laws.get(t).margin(0).call(strike))
                            .isCloseTo(sources.get(t).call(strike), within(1e-9));
                }
                assertThat(ConvexOrder.disprove(laws.get(Math.max(0, t - 1)), laws.get(t)))
                        .as("trial %d", trial)
                        .isEmpty();
            }
        }
        assertThat(redone).isBetween(5, 39);
    }

    @Test
    void quotesFitBetweenLawsThatWereNotQuoted() {
        List<Marginal> dates = List.of(
                marginal("{'type':'lognormal','forward':100,'volatility':0.19,'expiry':1}"),
                calls(new LognormalLaw(100, 0.2), new double[] {90, 100, 110}),
                marginal("{'type':'lognormal','forward':100,'volatility':0.21,'expiry':1}"));
        List<Law> laws = MarginalReader.laws(dates, false, new ArrayList<>());
        assertThat(OrderReconciler.reconcile(laws, false, Monitor.NONE, new ArrayList<>())
                        .laws()
                        .get(1)
                        .margin(0)
                        .call(110))
                .isCloseTo(new LognormalLaw(100, 0.2).call(110), within(1e-9));
    }

    @Test
    void aCalendarArbitrageInTheQuotesIsLeftToBeRefused() {
        double[] strikes = {90, 100, 110};
        List<Law> laws = MarginalReader.laws(
                List.of(calls(new LognormalLaw(100, 0.21), strikes), calls(new LognormalLaw(100, 0.2), strikes)),
                false,
                new ArrayList<>());
        assertThat(ConvexOrder.disprove(laws.get(0), laws.get(1))).isPresent();
    }

    private static void assertArbitrage(String prices, int index, double strike, double largestMove) {
        Marginal.Calls calls = (Marginal.Calls)
                marginal("{'type':'calls','strikes':[90,100,110],'forward':100,'prices':" + prices + "}");
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> MarginalReader.law(calls));
        assertThat(refusal.code()).isEqualTo(Code.BUTTERFLY_ARBITRAGE);
        assertThat(refusal.faults().get(0).pointer()).isEqualTo("/prices/" + index);
        assertThat(refusal.evidence()).containsEntry("strike", strike);

        List<String> warnings = new ArrayList<>();
        LineLaw mended = (LineLaw) MarginalReader.law(calls, true, warnings);
        assertThat(warnings).hasSize(1);
        assertThat(mended.mean()).isCloseTo(100, within(1e-11));
        for (int i = 0; i < 3; i++) {
            assertThat(mended.call(calls.strikes()[i]))
                    .isCloseTo(calls.prices()[i], within(i == index ? largestMove + 1e-11 : 1e-11));
        }
    }

    private static Marginal calls(LineLaw source, double[] strikes) {
        return new Marginal.Calls(
                strikes, Arrays.stream(strikes).map(k -> 0.97 * source.call(k)).toArray(), source.mean(), 0.97);
    }

    /** A lognormal, some atoms on or off the strikes, or both. */
    private static LineLaw randomLaw(Random random) {
        double step = random.nextBoolean() ? 5 : 4.7;
        LineLaw atoms = equally(random.ints(1 + random.nextInt(6), 1, 50)
                .mapToDouble(i -> step * i)
                .toArray());
        double share = random.nextInt(3) / 2.0;
        return MixtureLaw.of(
                List.of(atoms, new LognormalLaw(100, 0.02 + 0.6 * Math.pow(random.nextDouble(), 2))), new double[] {
                    share, 1 - share
                });
    }
}
