package dev.motquant.service.discretisation;

import static dev.motquant.service.discretisation.Quantisations.*;
import static dev.motquant.support.Paper.UNIFORMS;
import static dev.motquant.support.Requests.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.measure.DiscreteMeasure;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiscretiserTest {

    private static final String BOXES = marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]"));
    private static final String UNSORTED = "{type: 'discrete', points: [1, 7, -1, 1], weights: [0.25, 0, 0.5, 0.25]}";

    @Test
    void discreteMarginalsKeepTheirAtomsBesideAnyOther() {
        for (String rest : new String[] {
            marginals(UNSORTED, discrete(3, -3)),
            marginals(UNSORTED, normal(0, 4)),
            marginals(UNSORTED, normal(0, 4), normal(0, 5)),
            marginals(UNSORTED, discrete(0, 2, 0, -2)) + ", " + kernel("1/2", "x + 1", "1/2", "x - 1")
        }) {
            Discretisation result = quantise(rest);
            assertThat(result.measures().get(0).axes()[0]).containsExactly(1, 7, -1, 1);
            assertThat(result.errors().get(0).distance()).isZero();
            assertMartingale(result);
        }
        Discretisation later = quantise(marginals(uniform(-0.5, 0.5), UNSORTED));
        assertThat(later.measures().get(1).weights()).containsExactly(0.25, 0, 0.5, 0.25);
        assertThat(later.construction().coupling()).isEqualTo("left-curtain");
        assertMartingale(later);
    }

    @Test
    void productsOfDiscreteLawsAreMultipliedOut() {
        String product = "{type: 'product', factors: [%s, %s]}";
        Discretisation result = quantise(marginals(
                product.formatted(discrete(1, -1), discrete(5)), product.formatted(discrete(2, -2), discrete(4, 6))));

        assertThat(result.measures().get(1).axes()).isDeepEqualTo(new double[][] {{2, 2, -2, -2}, {4, 6, 4, 6}});
        assertMartingale(result);
    }

    @Test
    void cellsCountsEveryAssetTogether() {
        assertThat(quantise(BOXES, "cells: 100").measures().get(0).size()).isEqualTo(100);
        assertThat(quantise(BOXES, "cells: 21").measures().get(0).size()).isEqualTo(20);
    }

    @Test
    void heavyTailsGetCellsOfEqualMass() {
        Discretisation result = quantise(marginals(lognormal(1, 1), lognormal(1, 2)), "cells: 5");

        assertThat(result.construction().partitions()).extracting("type").containsExactly("voronoi", "quantile");
    }

    @Test
    void aProportionalDriftReportsActualPrices() {
        Discretisation result = quantise(marginals(lognormal(100, 0.2), lognormal(105, 0.3)), "drift: 'proportional'");
        Discretisation plain = quantise(LOGNORMALS);

        assertThat(result.forwards()).isDeepEqualTo(new double[][] {{100}, {105}});
        assertThat(result.measures().get(1).means()[0]).isCloseTo(105, within(1e-10));
        assertThat(result.errors().get(1).distance())
                .isCloseTo(105 * plain.errors().get(1).distance(), within(1e-9));
        assertMartingale(result);
        refused(Code.INVALID_VALUE, "/drift", NORMALS, "drift: 'proportional'");
    }

    @Test
    void meansAreMatchedOnlyUpToRounding() {
        Discretisation result = quantise(marginals(normal(0, 1), normal(1e-7, 2)), "cells: 5");

        assertThat(result.warnings()).singleElement().asString().contains("E-7");
        assertMartingale(result);
        refused(Code.UNEQUAL_MEANS, "/marginals/1", marginals(normal(0, 1), normal(1e-4, 2)));
    }

    @Test
    void disorderIsRefusedRepairedOrAllowed() {
        String reversed = marginals(uniform(-2, 2), normal(0, 1)) + ", cells: 10";

        assertThat(refused(Code.NOT_IN_CONVEX_ORDER, "/marginals/1", reversed).evidence())
                .containsKey("witness");
        assertMartingale(quantise(reversed, "repair: true"));
        assertThat(quantise(reversed, "martingale: {type: 'none'}").steps()).hasSize(1);
        assertThat(quantise(reversed, "martingale: {type: 'relaxed', tolerance: 1e-9}")
                        .steps())
                .isEmpty();
    }

    @Test
    void aRelaxedMartingaleKeepsTheMeasuresOfTheExactOne() {
        assertThat(quantise(UNIFORMS, "martingale: {type: 'relaxed', tolerance: 0.1}")
                        .measures()
                        .get(1)
                        .axes())
                .isDeepEqualTo(quantise(UNIFORMS).measures().get(1).axes());
    }

    @Test
    void marginsAreDiscretisedAssetByAsset() {
        String margins = "{type: 'margins', factors: [%s, %s]}";
        String request = marginals(
                margins.formatted(lognormal(1, 0.2), discrete(8, 12)),
                margins.formatted(lognormal(1, 0.3), discrete(5, 10, 15)));
        Discretisation result = quantise(request, "cells: 20");

        assertThat(DISCRETISER.read(spec(request, "cells: 20")).size().atoms()).containsExactly(40, 60);
        assertThat(result.assets()).hasSize(2).allSatisfy(Quantisations::assertMartingale);
        refused(
                Code.UNSUPPORTED,
                "/marginals/1/type",
                marginals(margins.formatted(normal(0, 1), normal(0, 1)), uniform("[-9, -9]", "[9, 9]")));
    }

    @Test
    void samplesAreCorrectedByAboutTheirSamplingError() {
        Random random = new Random(5);
        String paths = Stream.generate(() -> {
                    double x = random.nextGaussian();
                    double y = x + random.nextGaussian();
                    return Arrays.toString(new double[] {x, y, y + random.nextGaussian()});
                })
                .limit(4000)
                .toList()
                .toString();
        String samples = "coupling: {type: 'samples', paths: " + paths + "}, cells: 10";

        Discretisation result = quantise(samples);
        DiscreteMeasure uncorrected =
                quantise(samples, "method: 'barycentric'").measures().get(0);

        assertMartingale(result);
        assertThat(result.measures().get(0).axes()).isDeepEqualTo(uncorrected.axes());
        assertThat(result.construction().correction()[1])
                .isBetween(0.3 * Math.sqrt(10 / 4000.0), 2 * Math.sqrt(10 / 4000.0));
        assertThat(result.warnings()).singleElement().asString().contains("corrected");
    }

    @Test
    void samplingErrorIsReportedAndAboutRight() {
        // Two standard normals of correlation 1/2 are both positive with chance 1/3.
        Discretisation result = quantise(
                marginals(
                        "{type: 'normal', mean: [0, 0], covariance: [[1, 0.5], [0.5, 1]]}",
                        "{type: 'normal', mean: [0, 0], covariance: [[2, 1], [1, 2]]}"),
                "partitions: [{type: 'breakpoints', points: [0]}]");

        assertThat(result.construction().samplingError()).isBetween(1e-6, 3e-3);
        assertThat(result.measures().get(0).weights()[3])
                .isCloseTo(1 / 3.0, within(result.construction().samplingError()));
    }

    @Test
    void wrongCouplingsAreRefusedWithTheReason() {
        String misprint = kernel("3/4", "3*x/2 - 1/2", "1/4", "3/2 + x/2");
        String diagonal = "coupling: {type: 'convolution', noise: {type: 'discrete', points: [[-1, -1], [1, 1]]}}";
        String noise = "coupling: {type: 'convolution', noise: %s}";

        assertThat(refused(Code.INVALID_COUPLING, "/coupling/branches", UNIFORMS, misprint))
                .hasMessageContaining("not a martingale");
        assertThat(refused(Code.INVALID_COUPLING, "/coupling/branches", UNIFORMS, kernel("1/2", "x", "1/3", "x")))
                .hasMessageContaining("sum to");
        assertThat(refused(Code.INVALID_COUPLING, "/coupling", UNIFORMS, kernel("1/2", "x + 0.99", "1/2", "x - 0.99")))
                .hasMessageContaining("strike");
        assertThat(refused(Code.INVALID_COUPLING, "/coupling", BOXES, diagonal)).hasMessageContaining("covariance");
        refused(Code.INVALID_COUPLING, "/coupling/branches/0/to", UNIFORMS, kernel("1/2", "1/(x - x)", "1/2", "x"));
        refused(Code.INVALID_COUPLING, "/coupling/branches/1/to", UNIFORMS, kernel("1/2", "x", "1/2", "y"));
        refused(Code.PAYOFF_SYNTAX, "/coupling/branches/0/probability", UNIFORMS, kernel("1/", "x", "1/2", "x"));
        refused(Code.INVALID_COUPLING, "/coupling", NORMALS, noise.formatted(normal(0, 1.001)));
        refused(Code.INVALID_COUPLING, "/coupling/noise", NORMALS, noise.formatted(normal(0.1, 1)));
        refused(Code.COUPLING_REQUIRED, "/coupling/factor", UNIFORMS, coupling("scaling"));
    }

    @Test
    void dependentAssetsOfNoKnownFamilyNeedACoupling() {
        String request = marginals(
                uniform("[-1, -1]", "[1, 1]"), "{type: 'normal', mean: [0, 0], covariance: [[4, 1], [1, 4]]}");

        assertThat(refused(Code.COUPLING_REQUIRED, "/coupling", request)).hasMessageContaining("samples");
        refused(Code.INVALID_COUPLING, "/coupling/type", request, coupling("bass"));
        assertThat(quantise(request, "martingale: {type: 'none'}, cells: 4")
                        .measures()
                        .get(1)
                        .size())
                .isEqualTo(4);
    }

    @Test
    void badPartitionsAreRefusedAtTheirField() {
        refused(Code.INVALID_VALUE, "/cells", UNIFORMS, "cells: 0");
        refused(
                Code.INVALID_VALUE,
                "/partitions/1/cells",
                UNIFORMS,
                "partitions: [{type: 'quantile'}, {type: 'uniform', cells: -1}]");
        refused(Code.INVALID_VALUE, "/partitions/0/type", UNIFORMS, "partitions: [{type: 'same'}]");
        refused(Code.INVALID_VALUE, "/partitions/0/lower", NORMALS, "partitions: [{type: 'uniform'}]");
        refused(
                Code.INVALID_VALUE,
                "/partitions/0/upper",
                NORMALS,
                "partitions: [{type: 'uniform', lower: 1, upper: 0}]");
        refused(Code.DIMENSION_MISMATCH, "/partitions", UNIFORMS, "partitions: []");
        refused(
                Code.DIMENSION_MISMATCH,
                "/partitions/0/centres/1",
                BOXES,
                "partitions: [{type: 'voronoi', centres: [[0, 0], 1]}]");
        refused(Code.LIMIT_EXCEEDED, "/cells", NORMALS, "cells: 2000");
        refused(Code.LIMIT_EXCEEDED, "/partitions/0", BOXES, "partitions: [{type: 'quantile', cells: 2000000000}]");
    }

    @Test
    void aLevelReplacesEveryCountOfCells() {
        String partitions = "partitions: [{type: 'voronoi', cells: 3}, {type: 'same'}]";

        assertThat(DISCRETISER
                        .read(spec(NORMALS, partitions).atLevel(40))
                        .size()
                        .atoms())
                .containsExactly(40, 1600);
        assertThat(DISCRETISER.read(spec(SVI).atLevel(2000)).size().atoms()).containsExactly(2000, 10_000);
    }

    /** A mixture of independent normals around (−1, −1) and, three times as often, around (1, 1). */
    private static String twoClusters(double variance) {
        String cluster = "{type: 'normal', mean: [%1$s, %1$s], covariance: [[%2$s, 0], [0, %2$s]]}";
        return "{type: 'mixture', weights: [0.25, 0.75], components: [%s, %s]}"
                .formatted(cluster.formatted(-1, variance), cluster.formatted(1, variance));
    }

    @Test
    void aMixtureOfJointLawsIsQuantised() {
        String nested = "{type: 'mixture', weights: [0.8, 0.1, 0.1], components: [%s, %s, %s]}"
                .formatted(twoClusters(1), uniform("[-3, 1]", "[1, 2]"), "{type: 'discrete', points: [[2, 3]]}");

        Discretisation result = quantise(marginals(nested), "partitions: [{type: 'breakpoints', points: [0]}]");

        // Both prices are positive with chance Φ(∓1)² in the clusters, 1/4 in the box and 1 at the point.
        double clusters = 0.25 * Math.pow(0.158655254, 2) + 0.75 * Math.pow(0.841344746, 2);
        assertThat(result.measures().get(0).weights()[3]).isCloseTo(0.8 * clusters + 0.1 / 4 + 0.1, within(1e-3));
    }

    @Test
    void noiseIsCheckedAgainstTheCovarianceOfAMixture() {
        String request = marginals(twoClusters(1), twoClusters(2)) + ", cells: 4";
        String noise = "coupling: {type: 'convolution', noise: {type: 'normal', mean: [0, 0], covariance: %s}}";

        assertMartingale(quantise(request, noise.formatted("[[1, 0], [0, 1]]")));
        // The centres give a covariance of 1 − (1/2)², and this noise would add 1/2.
        assertThat(refused(Code.INVALID_COUPLING, "/coupling", request, noise.formatted("[[1, 0.5], [0.5, 1]]")))
                .hasMessageContaining("is 1.25 under the coupling and 0.75 under the marginal");
    }
}
