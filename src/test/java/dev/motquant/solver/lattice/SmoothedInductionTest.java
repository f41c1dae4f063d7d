package dev.motquant.solver.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Claim;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wrong derivative would only slow the solver down, so no test of its results could see it. */
class SmoothedInductionTest {

    private static final double EPSILON = 0.7;
    private static final double STEP = 0.01;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, Double.POSITIVE_INFINITY})
    void derivativesMatchDifferences(double tolerance) {
        ScaledProblem program = program(new Martingale(tolerance));
        double[] dual = new SplittableRandom(1).doubles(program.size, -0.5, 0).toArray();
        double[][] start = new double[program.dates()][];
        Arrays.setAll(start, t -> new double[program.lattice.nodes(t) * program.steps[t].d]);
        SmoothedInduction point = settled(program, dual, start);
        double[][] hessian = Hessian.at(point, Monitor.NONE);
        for (int i = 0; i < dual.length; i++) {
            double[] unit = new double[dual.length];
            unit[i] = STEP;
            SmoothedInduction up = settled(program, Vectors.plus(dual, 1, unit), point.holdings);
            SmoothedInduction down = settled(program, Vectors.plus(dual, -1, unit), point.holdings);
            assertThat(point.gradient[i]).isCloseTo((up.value - down.value) / (2 * STEP), within(1e-3));
            for (int j = i; j < dual.length; j++) {
                double difference = EPSILON * (down.gradient[j] - up.gradient[j]) / (2 * STEP);
                assertThat(hessian[i][j])
                        .as("%d, %d", i, j)
                        .isCloseTo(difference, within(1e-3 * (1 + Math.abs(difference))));
            }
        }
    }

    /** A second search takes the positions closer than the solver needs them. */
    private static SmoothedInduction settled(ScaledProblem program, double[] dual, double[][] start) {
        SmoothedInduction first = new SmoothedInduction(program, dual, EPSILON, start, Monitor.NONE);
        return new SmoothedInduction(program, dual, EPSILON, first.holdings, Monitor.NONE);
    }

    /** Two assets under margins on three dates, with a payoff whose histories merge, and a constraint. */
    private static ScaledProblem program(Martingale martingale) {
        List<FixedLaw> grids = IntStream.rangeClosed(1, 3)
                .mapToObj(t -> new FixedLaw(List.of(
                        DiscreteMeasure.onLine(new double[] {-t, 0, t}, new double[] {0.3, 0.4, 0.3}),
                        DiscreteMeasure.onLine(new double[] {-3 * t, t}, new double[] {0.25, 0.75}))))
                .toList();
        Claim payoff = new PayoffClaim(Payoff.parse("maxOver(s[t][1] + s[t][2])", 3, 2), "", true);
        Claim known = new PayoffClaim(Payoff.parse("sum(abs(s[t][1] - s[t-1][2]))", 3, 2), "", true);
        double[][] forwards = {{1, 1}, {1, 1}, {1, 1}};
        BoundsProblem problem = new BoundsProblem(
                grids, forwards, martingale, payoff, List.of(new KnownPrice(known, new PriceRange(5, 6))));
        Lattice lattice = Lattice.of(problem, Monitor.NONE);
        return new ScaledProblem(lattice, ScaledClaim.of(lattice, Monitor.NONE), Side.LOWER);
    }
}
