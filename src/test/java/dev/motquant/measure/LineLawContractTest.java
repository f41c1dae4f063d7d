package dev.motquant.measure;

import static dev.motquant.support.Descriptions.line;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.UQuantisation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every law on the line promises, held against quadrature of its own density. */
class LineLawContractTest {

    private static final double[] LEVELS = {1e-19, 1e-9, 1e-3, 0.1, 0.25, 0.37, 0.5};

    static Stream<Named<LineLaw>> laws() {
        return Stream.of(
                        "{'type':'uniform','lower':-1,'upper':3}",
                        "{'type':'normal','mean':2,'variance':9}",
                        "{'type':'normal','mean':2,'variance':0}",
                        "{'type':'lognormal','forward':100,'volatility':0.3,'expiry':2}",
                        "{'type':'lognormal','forward':1e-4,'volatility':0.01,'expiry':0.01}",
                        "{'type':'discrete','points':[3,-1,3,7,0,9],'weights':[0.25,0.25,0.125,0,0.375,1e-19]}",
                        "{'type':'mixture','weights':[0.7,0.3],'components':[{'type':'lognormal','forward':110,"
                                + "'volatility':0.1,'expiry':1},{'type':'lognormal','forward':70,'volatility':0.4,'expiry':1}]}",
                        "{'type':'mixture','components':[{'type':'uniform','lower':0,'upper':1},{'type':'discrete',"
                                + "'points':[0.5,2]},{'type':'uniform','lower':3,'upper':4},{'type':'uniform','lower':3,'upper':6}]}",
                        "{'type':'mixture','components':[{'type':'normal','mean':-5,'variance':1},"
                                + "{'type':'normal','mean':5,'variance':0.01}]}",
                        "{'type':'density','points':[-3,-2,0,0,1,2,3,5],'values':[0,0,2,1,0,0,1,1]}",
                        "{'type':'calls','strikes':[90,100,110],'prices':[12.6,6.4,2.7],'forward':101,'discount':0.98}",
                        "{'type':'calls','strikes':[1,2,3,4,5,6],'prices':[2.5,1.7,0.9,0.5,0.1,0.05],'forward':3.4}",
                        "{'type':'smile','strikes':[60,80,100,120,150],'volatilities':[0.33,0.26,0.2,0.18,0.2],"
                                + "'forward':100,'expiry':1}",
                        "{'type':'svi','a':0.02,'b':0.1,'rho':-0.6,'m':0.05,'sigma':0.2,'forward':5000}")
                .flatMap(json -> Stream.of(
                        Named.of(json, line(json)),
                        Named.of(
                                "moved " + json,
                                line(json).affine(1e5, -3e4 * line(json).mean()))));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void integralsAgreeWithTheDensityAndAtoms(LineLaw law) {
        double size = Math.abs(law.mean()) + law.spread();
        assertThat(law.mass(NEGATIVE_INFINITY, POSITIVE_INFINITY)).isCloseTo(1, within(1e-14));
        assertThat(law.moment(NEGATIVE_INFINITY, POSITIVE_INFINITY)).isCloseTo(law.mean(), within(1e-14 * size));
        assertThat(integral(law, x -> Math.pow(x - law.mean(), 2), NEGATIVE_INFINITY, POSITIVE_INFINITY))
                .isCloseTo(law.variance(), within(1e-8 * law.variance()));
        for (double level : LEVELS) {
            for (double k : new double[] {law.quantile(level), law.upperQuantile(level)}) {
                double b = k + 0.3 * law.spread();
                assertRelative(law.cdf(k), integral(law, x -> 1, NEGATIVE_INFINITY, k));
                assertRelative(law.survival(k), integral(law, x -> 1, k, POSITIVE_INFINITY));
                assertRelative(law.mass(k, b), integral(law, x -> 1, k, b));
                assertThat(law.moment(k, b))
                        .isCloseTo(integral(law, x -> x, k, b), within(1e-6 * (size + Math.abs(k)) * law.mass(k, b)));
                assertRelative(law.call(k), integral(law, x -> x - k, k, POSITIVE_INFINITY));
                assertRelative(law.put(k), integral(law, x -> k - x, NEGATIVE_INFINITY, k));
                assertThat(law.call(k) - law.put(k)).isCloseTo(law.mean() - k, within(1e-13 * (size + Math.abs(k))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void quantilesInvertBothTails(LineLaw law) {
        for (double level : LEVELS) {
            double low = law.quantile(level);
            double step = 1e-13 * (Math.abs(low) + Math.abs(law.mean()) + law.spread());
            assertThat(law.cdf(low + step)).isGreaterThanOrEqualTo(level * (1 - 1e-12));
            assertThat(law.cdf(low - step)).isLessThanOrEqualTo(level * (1 + 1e-12));
            double high = law.upperQuantile(level);
            step += 1e-13 * Math.abs(high);
            assertThat(law.survival(high + step)).isLessThanOrEqualTo(level * (1 + 1e-12));
            assertThat(law.survival(high - step)).isGreaterThanOrEqualTo(level * (1 - 1e-12));
        }
        assertThat(law.quantile(0)).isEqualTo(law.lower());
        assertThat(law.quantile(1)).isEqualTo(law.upper());
        assertThat(IntStream.range(1, 500)
                        .mapToDouble(i -> law.quantile(i / 500.0))
                        .toArray())
                .isSorted();
    }

    @ParameterizedTest
    @MethodSource("laws")
    void narrowIntervalsKeepTheirDigits(LineLaw law) {
        double a = law.quantile(0.41);
        double b = a + 1e-11 * law.spread() + Math.ulp(a);
        double expected = law.density(0.5 * (a + b)) * (b - a);
        assertThat(law.mass(a, b)).isCloseTo(expected, within(1e-9 * expected));
        assertThat(law.moment(a, b)).isCloseTo(a * expected, within(1e-9 * expected * (Math.abs(a) + law.spread())));
        assertThat(law.mass(b, a)).isZero();
    }

    @ParameterizedTest
    @MethodSource("laws")
    void uQuantisationsRiseTowardsTheLaw(LineLaw law) {
        for (QuantileLevels levels : new QuantileLevels[] {QuantileLevels.equal(7), QuantileLevels.denseInTails(40)}) {
            LineLaw coarse = new DiscreteLaw(UQuantisation.of(law, levels));
            LineLaw fine = new DiscreteLaw(UQuantisation.of(law, levels.refined(200)));
            assertThat(coarse.mean()).isCloseTo(law.mean(), within(1e-13 * (Math.abs(law.mean()) + law.spread())));
            assertThat(ConvexOrder.disprove(coarse, fine)).isEmpty();
            assertThat(ConvexOrder.disprove(fine, law)).isEmpty();
            assertThat(Wasserstein.distance(law, fine, 1)).isLessThanOrEqualTo(0.05 * law.spread());
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void isOrderedWithItselfAndBelowItsDilation(LineLaw law) {
        assertThat(ConvexOrder.disprove(law, law)).isEmpty();
        LineLaw wider = law.affine(1.001, -0.001 * law.mean());
        assertThat(ConvexOrder.disprove(law, wider)).isEmpty();
        assertThat(ConvexOrder.disprove(wider, law).isPresent()).isEqualTo(law.spread() > 0);
        assertThat(Wasserstein.distance(law, wider, 2))
                .isCloseTo(
                        0.001 * Math.sqrt(law.variance()), within(1e-8 * law.spread() + 1e-15 * Math.abs(law.mean())));
    }

    /** The fourth difference over an interval is (b − a)⁴·f⁗/256 at some point inside it. */
    @ParameterizedTest
    @MethodSource("laws")
    void roughnessBoundsTheFourthDifferenceAndFallsWithTheWidth(LineLaw law) {
        for (double level : new double[] {1e-9, 1e-3, 0.1, 0.37, 0.6, 0.9, 0.999}) {
            for (double share : new double[] {0.5, 0.05}) {
                double a = law.quantile(level) + 1e-6 * law.spread();
                double b = a + share * law.spread();
                if (a < b && Arrays.stream(law.knots()).noneMatch(knot -> knot >= a && knot <= b)) {
                    double[] f = IntStream.range(0, 5)
                            .mapToDouble(i -> law.density(a + i * (b - a) / 4))
                            .toArray();
                    double difference = Math.abs(f[0] - 4 * f[1] + 6 * f[2] - 4 * f[3] + f[4]);
                    assertThat(law.roughness(a, b)).isGreaterThanOrEqualTo(256 * (difference - 1e-10 * f[2]));
                    assertThat(law.roughness(a, a + 1e-6 * (b - a))).isLessThanOrEqualTo(1e-10 * f[0] + 1e-100);
                }
            }
        }
    }

    /** A price of 1e-150 has all its digits, and is remote enough for the asymptotic formulas. */
    @ParameterizedTest
    @MethodSource("laws")
    void logarithmsOfOptionsAgreeWithTheirPrices(LineLaw law) {
        for (double level : new double[] {0.1, 1e-150}) {
            double high = law.upperQuantile(level);
            double low = law.quantile(level);
            assertThat(Math.exp(law.logOption(1, high))).isCloseTo(law.call(high), within(0.02 * law.call(high)));
            if (law.put(low) > LineLaw.LEAST_PRICE) {
                assertThat(Math.exp(law.logOption(-1, low))).isCloseTo(law.put(low), within(0.02 * law.put(low)));
            }
        }
    }

    private static void assertRelative(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-6 * expected + 1e-27));
    }

    /** E[f(X); a &lt; X ≤ b] from the density and the atoms alone. */
    private static double integral(LineLaw law, DoubleUnaryOperator f, double a, double b) {
        double[] quantiles = IntStream.rangeClosed(0, 60)
                .mapToDouble(i -> StandardNormal.survival(i / 4.0))
                .flatMap(level -> Arrays.stream(new double[] {law.quantile(level), law.upperQuantile(level)}))
                .toArray();
        double[] edges = Arrays.stream(Sorted.union(quantiles, law.knots(), new double[] {a, b}))
                .filter(x -> x >= a && x <= b)
                .toArray();
        return Quadrature.integrate(x -> f.applyAsDouble(x) * law.density(x), edges)
                + Arrays.stream(law.knots())
                        .filter(x -> x > a && x <= b)
                        .map(x -> f.applyAsDouble(x) * law.atom(x))
                        .sum();
    }
}
