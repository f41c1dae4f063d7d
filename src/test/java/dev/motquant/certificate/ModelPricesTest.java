package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.core.Monitor;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.Model;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices in a random chain that knows nothing of the claim's memory, against the sum over all its paths. */
class ModelPricesTest {

    private static final int DATES = 5;
    private static final int ATOMS = 7;
    private static final Model CHAIN = chain();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(minOver(s) <= 90) * max(100 - s[T], 0)",
                "if(x > 105, pay(1, 102), if(y > 105, pay(2, 104), min(s[T], 100)))",
                "maxOver(s) - s[T]",
                "max(mean(s) - 100, 0)",
                "mean(s) > 101",
                "maxOver(s) - minOver(s)",
                "max(sum(min(max(s[t] / s[t - 1] - 1, -0.05), 0.05)), 0)"
            })
    void withRoomForEveryMemoryThePriceIsExact(String text) {
        Payoff payoff = Payoff.parse(text, DATES, 1);
        assertThat(new ModelPrices(claim(payoff), CHAIN, Monitor.NONE).means[0])
                .isCloseTo(enumerated(payoff), within(1e-9));
    }

    @Test
    void exerciseAndKnownClaimsArePricedTogether() {
        Payoff put = Payoff.parse("max(105 - s[t], 0)", Schedule.plain(DATES), 1, List.of(2, 3, 5));
        Payoff touch = Payoff.parse("maxOver(s) >= 110", DATES, 1);
        assertThat(new ModelPrices(claim(put, touch), CHAIN, Monitor.NONE).means)
                .containsExactly(new double[] {enumerated(put), enumerated(touch)}, within(1e-10));
    }

    /** Merging memories at their mean can only lower a convex payoff. */
    @Test
    void withLittleRoomAConvexPayoffIsALittleLow() {
        Payoff asian = Payoff.parse("max(mean(s) - 100, 0)", DATES, 1);
        assertThat(new ModelPrices(claim(asian), CHAIN, 300, Monitor.NONE).means[0])
                .isLessThan(enumerated(asian))
                .isCloseTo(enumerated(asian), withinPercentage(0.5));
    }

    private static double enumerated(Payoff payoff) {
        Plan plan = CHAIN.paths(1_000_000).orElseThrow();
        Evaluator evaluator = payoff.evaluator();
        double price = 0;
        for (int p = 0; p < plan.mass().length; p++) {
            double[][] path = new double[DATES][];
            for (int t = 0; t < DATES; t++) {
                path[t] = CHAIN.on(t).law().point(plan.atoms()[t][p]);
            }
            price += plan.mass()[p] * evaluator.value(path);
        }
        return price;
    }

    private static MemoryClaim claim(Payoff payoff, Payoff... known) {
        List<QuotedOptions> timeline = IntStream.rangeClosed(1, DATES)
                .mapToObj(t -> new QuotedOptions(Expiry.unlisted(Maturity.after(t), 100, 1), 50, 200))
                .toList();
        List<KnownPrice> prices = Stream.of(known)
                .map(claim -> new KnownPrice(new PayoffClaim(claim, "", true), new PriceRange(0, 1)))
                .toList();
        return new MemoryClaim(BoundsProblem.quoted(timeline, payoff, prices), Monitor.NONE);
    }

    /** Each node is an atom, and moves to every atom of the next date. The holder exercises at every third. */
    private static Model chain() {
        SplittableRandom random = new SplittableRandom(1);
        List<Model.Moves> dates = new ArrayList<>();
        double[] present = {1};
        for (int t = 0; t < DATES; t++) {
            int size = present.length * ATOMS;
            double[] masses = new double[size];
            for (int node = 0; node < present.length; node++) {
                double[] odds = random.doubles(ATOMS).toArray();
                System.arraycopy(
                        Vectors.times(present[node] / Vectors.norm(odds), odds), 0, masses, node * ATOMS, ATOMS);
            }
            int[] atoms = IntStream.range(0, size).map(p -> p % ATOMS).toArray();
            double[][] prices = {
                random.doubles(ATOMS, 80, 120).toArray(),
                IntStream.range(0, ATOMS).mapToDouble(j -> j % 3 == 0 ? 1 : 0).toArray()
            };
            int[] from = IntStream.range(0, size).map(p -> p / ATOMS).toArray();
            dates.add(new Model.Moves(prices, from, atoms, t + 1 < DATES ? atoms : new int[size], masses));
            present = Model.totals(atoms, masses, ATOMS);
        }
        return new Model(dates);
    }
}
