package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.StripMargin.Edge;
import dev.motquant.certificate.StripMargin.Least;
import dev.motquant.core.Monitor;
import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.StepTerm;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripMarginTest {

    private static final double[] KNOTS = {0.4, 0.9, 1.3, 2.5};
    private static final double PRECISION = 1e-6;

    /** The rounding of the hedge's own payments is for {@link ListedHedgeCheck} to cover. */
    private static final double ROUNDING = 1e-14;

    private static final int GRID = 60;

    /** The bound is under the margin at every point of a grid, and the point that it names attains it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "5 * (x - 1)^2 + 4 * (y - 1.1)^2 - 3 * x * y",
                "(y - x)^2",
                "log(y / x)",
                "log(y / x)^2",
                "exp(3 * (x - 1)^2 + (y - 1)^2)",
                "max(y / x - 1, 0)",
                "max(y^2 - x, 4 * (x - 1)^2 + (y - 1)^2)",
                "abs(y - x)^1.5"
            })
    void findsTheLeastMarginOfRandomHedges(String payoff) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            StepTerm step =
                    new StepTerm(expiry(1, 1), expiry(2, 1.02), Payoff.parse(payoff, 2, 1), trial % 3 == 0 ? -1 : 1);
            Polyline arrival = Polyline.of(KNOTS, y -> random.nextDouble(-0.2, 0.2));
            Edge left = new Edge(random.nextDouble(0.6, 1), random.nextDouble(0.1), random.nextDouble(-1, 1));
            Edge right = new Edge(left.x() + random.nextDouble(0.9), random.nextDouble(0.1), random.nextDouble(-1, 1));
            double[] ends = {left.x(), right.x()};
            Polyline level = new Polyline(ends, new double[] {left.level(), right.level()});
            Polyline delta = new Polyline(ends, new double[] {left.delta(), right.delta()});
            DoubleBinaryOperator margin =
                    (x, y) -> step.cost(x, y) + arrival.at(y) - level.at(x) - delta.at(x) * (y - step.growth * x);

            Least least = new StripMargin(step, arrival, Monitor.NONE)
                    .least(left, right, Double.POSITIVE_INFINITY, PRECISION);

            double sampled = Double.POSITIVE_INFINITY;
            for (int i = 0; i <= GRID; i++) {
                for (int j = 0; j <= GRID; j++) {
                    double x = left.x() + (right.x() - left.x()) * i / GRID;
                    sampled = Math.min(sampled, margin.applyAsDouble(x, KNOTS[0] + (KNOTS[3] - KNOTS[0]) * j / GRID));
                }
            }
            assertThat(least.value()).as("trial %s", trial).isLessThanOrEqualTo(sampled + ROUNDING);
            assertThat(margin.applyAsDouble(least.x(), least.y()))
                    .as("trial %s", trial)
                    .isCloseTo(least.value(), within(2 * PRECISION));
        }
    }

    private static QuotedOptions expiry(double years, double forward) {
        return new QuotedOptions(
                new Expiry(Maturity.after(years), "", Carry.given(forward, 1), List.of()), KNOTS[0], KNOTS[3]);
    }
}
