package dev.motquant.measure.order;

import static dev.motquant.support.Descriptions.equally;
import static dev.motquant.support.Descriptions.line;
import static dev.motquant.support.Descriptions.marginal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.service.marginals.MarginalReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConvexOrderTest {

    @Test
    void givesTheStrikeAndBothPrices() {
        OrderViolation disproof = checked(new UniformLaw(-2, 2), new UniformLaw(-1, 1));
        assertThat(disproof.strike()).isCloseTo(0, within(1e-9));
        assertThat(disproof.earlier()).isCloseTo(0.5, within(1e-9));
        assertThat(disproof.later()).isCloseTo(0.25, within(1e-9));
        assertThat(disproof.refusal("/marginals/1").evidence()).containsKeys("witness", "strike");
    }

    @Test
    void ordersNormalsAndLognormalsByDeviation() {
        assertThat(ConvexOrder.disprove(new NormalLaw(5, 1), new NormalLaw(5, 1)))
                .isEmpty();
        assertThat(checked(new NormalLaw(5, 1 + 1e-9), new NormalLaw(5, 1)).strike())
                .isEqualTo(5);
        assertThat(ConvexOrder.disprove(new LognormalLaw(5, 0.2), new LognormalLaw(5, 0.3)))
                .isEmpty();
        assertThat(checked(new LognormalLaw(5, 0.3), new LognormalLaw(5, 0.2)).strike())
                .isCloseTo(5 * Math.exp(0.03), within(1e-12));
    }

    @Test
    void unequalMeansHaveALinearWitness() {
        assertThat(checked(new NormalLaw(0, 1), new NormalLaw(0.01, 2)).code()).isEqualTo(Code.UNEQUAL_MEANS);
        assertThat(checked(new NormalLaw(0.01, 1), new NormalLaw(0, 2)).code()).isEqualTo(Code.UNEQUAL_MEANS);
        assertThat(ConvexOrder.disprove(equally(99, 101), equally(99.00005, 101.00005)))
                .isEmpty();
    }

    @Test
    void findsCrossingsFarOutInTheTails() {
        assertThat(checked(new NormalLaw(0, 1), new UniformLaw(-10, 10)).earlier())
                .isLessThan(1e-20);
        assertThat(checked(new LognormalLaw(100, 0.1), new NormalLaw(100, 25)).strike())
                .isGreaterThan(400);
        LineLaw remote = DiscreteLaw.of(new double[] {-5, 0, 5}, new double[] {1e-19, 1, 1e-19});
        assertThat(checked(remote, equally(-1, 1)).excess()).isCloseTo(4e-19, within(1e-30));
    }

    @Test
    void touchingCallsAreOrderedInAnyUnits() {
        LineLaw halves = line("{'type':'density','points':[-2,-1,0,1,2],'values':[0,0.5,0,0.5,0]}");
        for (double scale : new double[] {1e-4, 1.0 / 3, 1e5}) {
            LineLaw flat = new UniformLaw(-2, 2).affine(scale, 700.1 * scale);
            assertThat(ConvexOrder.disprove(halves.affine(scale, 700.1 * scale), flat))
                    .isEmpty();
            assertThat(ConvexOrder.disprove(equally(-1, 1).affine(scale, 700.1 * scale), flat))
                    .isEmpty();
            assertThat(ConvexOrder.disprove(flat, equally(-2, 0, 0, 2).affine(scale, 700.1 * scale)))
                    .isEmpty();
            checked(equally(-1 - 1e-8, 1 + 1e-8).affine(scale, 700.1 * scale), flat);
        }
    }

    @Test
    void findsAViolationNarrowerThanItsGrid() {
        LineLaw base = new NormalLaw(0, 1);
        double[] weights = {0.999, 0.001};
        LineLaw wide = MixtureLaw.of(List.of(base, new NormalLaw(0.3217, 2e-4)), weights);
        LineLaw narrow = MixtureLaw.of(List.of(base, new NormalLaw(0.3217, 1e-4)), weights);
        assertThat(checked(wide, narrow).strike()).isCloseTo(0.3217, within(1e-4));
        assertThat(ConvexOrder.disprove(narrow, wide)).isEmpty();
    }

    @Test
    void findsTheLargestGapThatAScanDoes() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            LineLaw first = randomLaw(random, 1);
            LineLaw second = randomLaw(random, 1.3);
            double scanned = IntStream.rangeClosed(-1000, 1000)
                    .mapToDouble(i -> first.call(i / 150.0) - second.call(i / 150.0))
                    .max()
                    .orElseThrow();
            assertThat(ConvexOrder.disprove(first, second)
                            .map(OrderViolation::excess)
                            .orElse(0.0))
                    .isGreaterThan(scanned - 1e-11);
        }
    }

    @Test
    void aShrinkingPortfolioDisprovesTheOrderOfNormals() {
        Law independent = MarginalReader.law(marginal("{'type':'normal','mean':[1,2],'variance':1}"));
        checked(
                independent,
                MarginalReader.law(marginal("{'type':'normal','mean':[1,2],'covariance':[[2,1.9],[1.9,2]]}")));
        assertThat(ConvexOrder.disprove(
                        independent,
                        MarginalReader.law(marginal("{'type':'normal','mean':[1,2],'covariance':[[2,1],[1,2]]}"))))
                .isEmpty();
    }

    private static LineLaw randomLaw(Random random, double width) {
        List<LineLaw> parts = List.of(
                equally(random.doubles(3, -width, width).toArray()),
                new UniformLaw(-width * random.nextDouble(), width * random.nextDouble()),
                new NormalLaw(random.nextGaussian() / 2, width * random.nextDouble()));
        double[][] weights = {{1, 0, 0}, {0.5, 0.5, 0}, {0.25, 0.25, 0.5}};
        LineLaw law = MixtureLaw.of(parts, weights[random.nextInt(3)]);
        return law.affine(1, -law.mean());
    }

    /** The disproof, after its witness has been priced afresh. */
    private static OrderViolation checked(Law first, Law second) {
        OrderViolation disproof = ConvexOrder.disprove(first, second).orElseThrow();
        double excess = ConvexOrder.price(disproof.witness(), first) - ConvexOrder.price(disproof.witness(), second);
        assertThat(excess).isPositive().isCloseTo(disproof.excess(), within(1e-3 * disproof.excess()));
        return disproof;
    }
}
