package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrowthAndBranchesTest {

    private static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

    @Test
    void growthHoldsFarOutAndNextToZero() {
        Random random = new Random(3);
        int bounded = 0;
        for (int trial = 0; trial < 3000; trial++) {
            Formula formula = Formula.random(random, 1 + trial % 4, 2, 1);
            boolean positive = random.nextBoolean();
            Interval range = positive ? POSITIVE : Interval.ALL;
            double unit = 0.25 + 3 * random.nextDouble();
            Growth growth =
                    Payoff.parse(formula.text(), 2, 1).growth(range, range, unit, new boolean[] {positive, positive});
            bounded += growth.above().exists() && !growth.above().isConstant() ? 1 : 0;
            for (int draw = 0; draw < 20; draw++) {
                double x = price(random, positive);
                double y = price(random, positive);
                double large = Math.max(1, Math.max(Math.abs(x), Math.abs(y)) / unit);
                double small = positive ? Math.max(1, unit / Math.min(x, y)) : 1;
                double value = formula.function().applyAsDouble(new double[][] {{x}, {y}});
                // Only an exponential can overflow here, and with it the value says nothing.
                if (Double.isFinite(value) || !formula.text().matches(".*(exp|\\^).*")) {
                    assertTrue(holds(growth.above(), value, large, small), formula::text);
                    assertTrue(holds(growth.below(), -value, large, small), formula::text);
                }
            }
        }
        assertThat(bounded).isGreaterThan(500);
    }

    private static double price(Random random, boolean positive) {
        return Math.exp(3 * random.nextGaussian()) * (positive || random.nextBoolean() ? 1 : -1);
    }

    private static boolean holds(Growth.Bound bound, double value, double large, double small) {
        return !bound.exists()
                || value
                        <= (1 + 1e-9)
                                * bound.factor()
                                * Math.pow(large, bound.large())
                                * Math.pow(small, bound.small());
    }

    @Test
    void atEveryPointThePayoffIsABranchWhoseGuardsHold() {
        Random random = new Random(4);
        int split = 0;
        for (int trial = 0; trial < 4000; trial++) {
            Payoff payoff =
                    Payoff.parse(Formula.random(random, 1 + trial % 4, 2, 1).text(), 2, 1);
            Encloser encloser = payoff.encloser();
            Interval x = Interval.of(Formula.price(random)).hull(Interval.of(Formula.price(random)));
            Interval y = Interval.of(Formula.price(random)).hull(Interval.of(Formula.price(random)));
            double p = Math.min(x.high(), x.low() + (x.high() - x.low()) * random.nextInt(8) / 7);
            double q = Math.min(y.high(), y.low() + (y.high() - y.low()) * random.nextInt(8) / 7);
            List<PayoffBranch> branches = encloser.branches(x, y, Interval.of(p), Interval.of(q));
            if (branches.size() > 1 && encloser.over(x, y).defined()) {
                split++;
                double value = payoff.value(new double[] {p}, new double[] {q});
                assertTrue(
                        branches.stream().anyMatch(branch -> applies(branch, value)) || !Double.isFinite(value),
                        payoff::toString);
            }
        }
        assertThat(split).isGreaterThan(300);
    }

    private static boolean applies(PayoffBranch branch, double value) {
        return branch.payoff().centre().value().contains(value)
                && branch.guards().stream()
                        .allMatch(guard -> guard.centre().value().high() >= 0);
    }

    @Test
    void aKinkOrJumpAlongTheDiagonalDoesNotCountOnIt() {
        Interval range = new Interval(1, 2);
        Enclosure along =
                Payoff.parse("abs(y - x) + (y > x) + x * y", 2, 1).encloser().along(range, Interval.ONE, range);
        assertThat(along.dy()).isEqualTo(new Interval(2, 4));
        assertThat(along.dyy()).isEqualTo(Interval.of(2));
    }
}
