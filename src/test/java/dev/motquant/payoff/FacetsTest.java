package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.payoff.Facets.Facet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FacetsTest {

    private static final List<String> LEAVES = List.of("x", "y", "x", "y", "1", "0.5", "2", "(y - x)", "(y / x)");
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "max(A, B)",
            "min(A, B)",
            "abs(A)",
            "sqrt(A)",
            "log(A)",
            "exp(A)",
            "(A)^2",
            "(A)^-3",
            "(A)^1.3",
            "(A)^9",
            "(A)^(B)",
            "(A < B)",
            "(A >= B)",
            "(A == B)",
            "(A != B)",
            "if(A > B, C, 1)",
            "if(A, B, C)",
            "(A > 1 and B < 1 or not (C > 1))");

    @Test
    void everyPointLiesInAFacetThatEnclosesItsValue() {
        SplittableRandom random = new SplittableRandom(1);
        int checked = 0;
        for (int trial = 0; trial < 3_000; trial++) {
            Payoff payoff = Payoff.parse(expression(3, random), 2, 1);
            double size = Math.pow(10, -random.nextDouble(3));
            double left = random.nextDouble(0.2, 2);
            double bottom = random.nextBoolean() ? left : random.nextDouble(0.2, 2);
            List<Facet> facets = new Facets(payoff).cover(left, left + size, bottom, bottom + size);
            for (int point = 0; point < 20; point++) {
                double x = left + size * random.nextDouble();
                double y = point == 0 && bottom == left ? x : bottom + size * random.nextDouble();
                double value = payoff.evaluator().value(x, y);
                if (Math.abs(value) < 1e9) {
                    assertThat(facets.stream().anyMatch(facet -> encloses(facet, x, y, value)))
                            .as("%s at %s, %s", payoff, x, y)
                            .isTrue();
                    checked += facets.stream().allMatch(facet -> facet.model().known()) ? 1 : 0;
                }
            }
        }
        assertThat(checked).isGreaterThan(30_000);
    }

    @Test
    void aPiecewiseLinearPayoffIsExact() {
        Facets facets = new Facets(Payoff.parse("max(y - x, 0) + (y > 2 * x) * x", 2, 1));
        assertThat(facets.cover(1, 2, 0.5, 5))
                .hasSize(3)
                .allSatisfy(facet -> assertThat(facet.model().error()).isZero());
        assertThat(facets.curvedIn(0) || facets.curvedIn(1)).isFalse();
    }

    @Test
    void theErrorOfASmoothPayoffIsOfThirdOrder() {
        Facets facets = new Facets(Payoff.parse("log(y / x)^2", 2, 1));
        double wide = facets.cover(1, 1.01, 2, 2.01).get(0).model().error();
        assertThat(facets.cover(1, 1.001, 2, 2.001).get(0).model().error()).isBetween(wide / 1200, wide / 800);
    }

    @Test
    void aQuadraticPayoffIsExact() {
        Facet facet = new Facets(Payoff.parse("(y - x)^2 + x * y", 2, 1))
                .cover(1, 2, 0.5, 5)
                .get(0);
        assertThat(facet.model().error()).isLessThan(1e-13);
        assertThat(facet.model().at(facet.box(), 1.25, 4)).isCloseTo(2.75 * 2.75 + 5, within(1e-12));
    }

    @Test
    void breaksAreTheDoublesOnEitherSide() {
        Breaks breaks = new Breaks(Payoff.parse("if(x > 3, y >= 2 * x, 0)", 2, 1));
        double[] probes = {1, 100};
        assertThat(breaks.inX(probes, probes)).containsExactly(3, Math.nextUp(3.0));
        assertThat(breaks.inY(5, probes)).containsExactly(Math.nextDown(10.0), 10);
    }

    private static String expression(int depth, SplittableRandom random) {
        if (depth == 0 || random.nextInt(6) == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        return FORMS.get(random.nextInt(FORMS.size()))
                .replace("A", expression(depth - 1, random))
                .replace("B", expression(depth - 1, random))
                .replace("C", expression(depth - 1, random));
    }

    private static boolean encloses(Facet facet, double x, double y, double value) {
        Polygon polygon = facet.polygon();
        for (int i = 0; i < polygon.corners(); i++) {
            int j = (i + 1) % polygon.corners();
            double turn = (polygon.x(j) - polygon.x(i)) * (y - polygon.y(i))
                    - (polygon.y(j) - polygon.y(i)) * (x - polygon.x(i));
            if (turn < -1e-14) {
                return false;
            }
        }
        TaylorModel model = facet.model();
        return Math.abs(value - model.at(facet.box(), x, y))
                <= model.error() + 1e-10 * (1 + Math.abs(value) + Math.abs(model.c()));
    }
}
