package dev.motquant.solver.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Certificate;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import dev.motquant.solver.Problems;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.search.PlanForm;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search on walks by itself, with no other solver behind it, against the whole program on every path. */
class CompactSolverTest {

    private static final Set<Side> SIDES = EnumSet.allOf(Side.class);

    private static final List<String> PAYOFFS = List.of(
            "maxOver(s) >= 22",
            "if(minOver(s) <= 18, max(21 - s[T], 0), 0)",
            "maxOver(s) - s[T]",
            "max(mean(s) - 20, 0)",
            "if(s[1] >= 21, 102, if(s[2] >= 21, 104, if(minOver(s) < 18, 5 * s[T], 100)))",
            "max(sum(min(s[t] - s[t-1], 1)), 0)");

    private static final List<String> EXERCISED =
            List.of("max(21 - s[t], 0) / t", "(s[t] == 20) * (5 - t)", "maxOver(u, 1, t, s[u]) - s[t] - t / 4");

    static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheWholeProgram(long seed) {
        BoundsProblem merged = problem(seed, true);
        PlanForm form = seed % 4 == 0 ? PlanForm.VERTEX : PlanForm.ANY;
        Map<Side, Bound> found = Certificate.examine(
                merged, new CompactSolver(Problems.lattice(merged), form).propose(SIDES, Monitor.NONE), Monitor.NONE);
        Solution dense = Problems.solve(problem(seed, false), SolverChoice.DENSE);

        for (Side side : SIDES) {
            double expected = dense.bound(side).value();
            assertThat(found.get(side).check().passes())
                    .as("%s", found.get(side).check())
                    .isTrue();
            assertThat(found.get(side).value()).isCloseTo(expected, within(2e-8 * Math.max(1, Math.abs(expected))));
        }
    }

    /** This problem has so little interior that the path's hedge runs away. */
    @Test
    void anotherSearchTakesOverWhereThePathFails() {
        long seed = 311;
        BoundsProblem merged = problem(seed, true);
        Solution found = Problems.solve(merged, SolverChoice.AUTO);
        Solution dense = Problems.solve(problem(seed, false), SolverChoice.DENSE);

        assertThat(Problems.lattice(merged).favoursWalks()).isTrue();
        for (Side side : SIDES) {
            assertThat(found.bound(side).value()).isCloseTo(dense.bound(side).value(), within(2e-8));
        }
    }

    private static BoundsProblem problem(long seed, boolean merges) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean exercise = seed % 3 == 2;
        int dates = exercise ? 3 : 4;
        double growth = random.nextInt(3) == 0 ? 1.01 : 1;
        List<FixedLaw> laws = new ArrayList<>();
        double[][] forwards = new double[dates][];
        double[] weights = new double[11];
        weights[5] = 1;
        for (int t = 0; t < dates; t++) {
            // Some dates are sure, or repeat the one before, which leaves the program no interior.
            for (int steps = random.nextInt(4); steps > 0; steps--) {
                weights = spread(weights, random);
            }
            forwards[t] = new double[] {Math.pow(growth, t)};
            double[] points = Vectors.times(
                    forwards[t][0],
                    IntStream.range(0, weights.length).mapToDouble(k -> 25 - k).toArray());
            DiscreteMeasure law = DiscreteMeasure.onLine(points, weights);
            FixedLaw fixed = FixedLaw.joint(t == 1 ? law : law.heavierThan(0));
            laws.add(exercise ? fixed.withDecision() : fixed);
        }
        Payoff payoff = exercise
                ? Payoff.parse(
                        EXERCISED.get(random.nextInt(EXERCISED.size())), Schedule.plain(dates), 1, List.of(1, 2, 3))
                : Payoff.parse(PAYOFFS.get(random.nextInt(PAYOFFS.size())), dates, 1);
        BoundsProblem free = new BoundsProblem(
                laws, forwards, Martingale.EXACT, new PayoffClaim(payoff, "/payoff", merges), List.of());
        return random.nextInt(3) > 0 ? free : free.asking(free.payoff(), List.of(touch(free, merges)));
    }

    /** A one-touch, held to the middle fifth of the range that the laws leave it. */
    private static KnownPrice touch(BoundsProblem free, boolean merges) {
        PayoffClaim claim =
                new PayoffClaim(Payoff.parse("minOver(s) <= 19", free.dates(), 1), "/constraints/0/payoff", merges);
        Solution range = Problems.solve(free.asking(claim, List.of()), SolverChoice.DENSE);
        double low = range.bound(Side.LOWER).value();
        double width = Math.max(0, range.bound(Side.UPPER).value() - low);
        return new KnownPrice(claim, new PriceRange(low + 0.4 * width - 1e-6, low + 0.6 * width + 1e-6));
    }

    /** Some of each inner atom's mass steps to its two neighbours. */
    private static double[] spread(double[] weights, SplittableRandom random) {
        double[] spread = weights.clone();
        for (int k = 1; k + 1 < weights.length; k++) {
            double moved = random.nextInt(6) == 0 ? 0 : weights[k] * random.nextDouble(0.2, 0.9);
            spread[k] -= moved;
            spread[k - 1] += moved / 2;
            spread[k + 1] += moved / 2;
        }
        return spread;
    }
}
