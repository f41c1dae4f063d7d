package dev.motquant.service.discretisation;

import static dev.motquant.service.discretisation.Quantisations.*;
import static dev.motquant.support.Paper.UNIFORMS;
import static dev.motquant.support.Requests.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.QuantisationError;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.service.marginals.MarginalReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's order relations and error bound, for every coupling and every partition. */
class OrderPropertiesTest {

    private static final String ATOM_AND_UNIFORM =
            "{type: 'mixture', weights: [0.3, 0.7], components: [" + discrete(0) + ", %s]}";

    /** The calls touch at 0. */
    private static final String TOUCHING = marginals(
            "{type: 'mixture', components: [" + uniform(-1.5, -0.5) + ", " + uniform(0.5, 1.5) + "]}", uniform(-2, 2));

    /** Couplings that do not depend on the cells. */
    static Stream<String> exact() {
        return Stream.of(
                UNIFORMS + ", " + coupling("left-curtain"),
                UNIFORMS + ", " + coupling("right-curtain"),
                UNIFORMS + ", " + RIGHT_CURTAIN,
                UNIFORMS + ", " + kernel("1/2", "x + 1", "1/2", "x - 1"),
                marginals(uniform(-1, 1), discrete(-1, 1)) + ", " + kernel("(1 + x)/2", "1", "(1 - x)/2", "-1"),
                marginals(uniform(-1, 1), "{type: 'discrete', points: [-1, 0, 1], weights: [0.25, 0.5, 0.25]}") + ", "
                        + kernel("abs(x)", "if(x > 0, 1, -1)", "1 - abs(x)", "0"),
                UNIFORMS + ", coupling: {type: 'convolution', noise: " + discrete(-1, 1) + "}",
                marginals(uniform(-1, 1), "{type: 'density', points: [-2, 0, 2], values: [0, 0.5, 0]}")
                        + ", coupling: {type: 'convolution', noise: " + uniform(-1, 1) + "}",
                marginals(
                                discrete(-1, 1),
                                "{type: 'mixture', components: [" + normal(-1, 1) + ", " + normal(1, 1) + "]}")
                        + ", coupling: {type: 'convolution', noise: " + normal(0, 1) + "}",
                marginals(
                                uniform(1, 2),
                                "{type: 'mixture', components: [" + uniform(0.5, 1) + ", " + uniform(1.5, 3) + "]}")
                        + ", coupling: {type: 'scaling', factor: " + discrete(0.5, 1.5) + "}",
                marginals(mixed(0.2), mixed(Math.hypot(0.2, 0.3))) + ", coupling: {type: 'scaling', factor: "
                        + lognormal(1, 0.3) + "}",
                NORMALS,
                NORMALS + ", " + coupling("bass"),
                marginals(normal(5, 1), normal(5, 1)),
                marginals(normal(5, 0), normal(5, 1)),
                marginals(normal(0, 1), normal(0, 1 + 1e-9)),
                LOGNORMALS,
                marginals(lognormal(1, 1), lognormal(1, 2)),
                marginals(lognormal(1e-4, 0.01), lognormal(1e-4, 0.0101)),
                marginals(discrete(grid(-1, 1, 30)), discrete(grid(-2, 2, 60))),
                marginals(discrete(grid(-1, 1, 30)), discrete(grid(-2, 2, 60))) + ", " + coupling("bass"),
                marginals(normal(0, 1), normal(0, 2), normal(0, 2.5)) + ", method: 'martingale'",
                marginals(lognormal(9, 0.2), lognormal(9, 0.3), lognormal(9, 0.4)) + ", method: 'martingale'",
                marginals(uniform(-1, 1), uniform(-2, 2), uniform(-3, 3)) + ", method: 'martingale'",
                marginals(normal(0, 1), normal(0, 2), normal(0, 2.5)),
                SVI + ", method: 'u'");
    }

    private static String mixed(double volatility) {
        return "{type: 'mixture', components: [" + lognormal(1, volatility) + ", " + lognormal(3, volatility) + "]}";
    }

    /** Couplings of fine quantisations, whose levels follow the cells. */
    static Stream<String> fine() {
        return Stream.of(
                        SVI,
                        MIXTURES,
                        TOUCHING,
                        marginals(uniform(-1, 1), normal(0, 1)),
                        marginals(discrete(-1, 0, 1), normal(0, 2)),
                        marginals(uniform(-1, 1), discrete(-2, 0, 2)),
                        marginals(
                                ATOM_AND_UNIFORM.formatted(uniform(-1, 1)), ATOM_AND_UNIFORM.formatted(uniform(-3, 3))),
                        marginals(ATOM_AND_UNIFORM.formatted(normal(0, 1)), ATOM_AND_UNIFORM.formatted(normal(0, 1))),
                        marginals(uniform(-1, 1), normal(0, 1), normal(0, 2)) + ", method: 'martingale'")
                .flatMap(pair -> Stream.of("auto", "right-curtain", "bass").map(type -> pair + ", " + coupling(type)));
    }

    static Stream<String> inThePlane() {
        String boxes = marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]"));
        return Stream.of(
                boxes,
                boxes + ", " + coupling("bass"),
                boxes + ", " + RIGHT_CURTAIN,
                boxes + ", coupling: {type: 'convolution', noise: {type: 'discrete',"
                        + " points: [[-1, -1], [-1, 1], [1, -1], [1, 1]]}}",
                marginals(
                        "{type: 'product', factors: [" + normal(0, 1) + ", " + uniform(-1, 1) + "]}",
                        "{type: 'product', factors: [" + normal(0, 2) + ", " + discrete(-2, 0, 2) + "]}"),
                marginals(
                        "{type: 'normal', mean: [0, 1], covariance: [[1, 0.5], [0.5, 1]]}",
                        "{type: 'normal', mean: [0, 1], covariance: [[2, 0.2], [0.2, 3]]}"),
                marginals(correlated(1), correlated(2)),
                marginals(
                        "{type: 'discrete', points: [[0, 0], [1, 1], [2, 0]]}",
                        "{type: 'discrete', points: [[-1, -1], [1, 1], [0, 3], [2, -1], [1, 0], [3, 0]]}"));
    }

    private static String correlated(double expiry) {
        return "{type: 'lognormal', forward: [1, 2], volatility: [0.2, 0.3], correlation: [[1, 0.6], [0.6, 1]], expiry: "
                + expiry + "}";
    }

    @ParameterizedTest
    @MethodSource({"exact", "fine"})
    void keepsEveryOrderOnTheLine(String request) {
        for (String partitions : partitions(request, 7)) {
            Discretisation result = quantise(request, partitions);
            assertMartingale(result);
            assertBelowTheLaws(result, 1e-10);
            assertWithinTheBound(result);
        }
        assertWithinTheBound(quantise(2.5, request, "cells: 3"));
    }

    @ParameterizedTest
    @MethodSource("inThePlane")
    void keepsTheOrderInThePlane(String request) {
        for (String partitions : partitions(request, 4)) {
            Discretisation result = quantise(2, request, partitions);
            assertMartingale(result);
            assertBelowTheLaws(result, result.construction().samplingError() == null ? 1e-10 : 1e-3);
            assertWithinTheBound(result);
        }
        Discretisation mean = quantise(1, request, "cells: 4");
        assertWithinTheBound(mean);
        assertThat(mean.errors().get(1).distance())
                .isLessThanOrEqualTo(
                        1.001 * quantise(2, request, "cells: 4").errors().get(1).distance());
    }

    @ParameterizedTest
    @MethodSource({"exact", "inThePlane"})
    void growsUnderRefinement(String request) {
        assertGrows(request, 1e-10);
    }

    /** The fine levels change with the cells, and so does the coupling, by the error of the fine quantisation. */
    @ParameterizedTest
    @MethodSource("fine")
    void growsUnderRefinementUpToTheFineLevels(String request) {
        assertGrows(request, 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e5})
    void doesNotDependOnUnits(double unit) {
        for (String type : List.of("auto", "left-curtain", "bass")) {
            List<String> one = inUnits(1);
            for (int pair = 0; pair < one.size(); pair++) {
                DiscreteMeasure plain = quantise(one.get(pair), coupling(type), "cells: 12")
                        .measures()
                        .get(1);
                DiscreteMeasure scaled = quantise(inUnits(unit).get(pair), coupling(type), "cells: 12")
                        .measures()
                        .get(1);
                for (double strike : plain.axes()[0]) {
                    assertThat(scaled.margin(0).call(strike * unit) / unit)
                            .isCloseTo(plain.margin(0).call(strike), within(1e-11));
                }
            }
        }
    }

    private static List<String> inUnits(double unit) {
        return List.of(
                marginals(uniform(unit, 3 * unit), uniform(0, 4 * unit)),
                marginals(normal(unit, unit * unit), normal(unit, 2 * unit * unit)),
                marginals(lognormal(unit, 0.2), lognormal(unit, 0.3)),
                marginals(uniform(0.8 * unit, 1.2 * unit), lognormal(unit, 0.3)));
    }

    @Test
    void keepsEveryOrderBetweenRandomMixtures() {
        Random random = new Random(3);
        for (int trial = 0; trial < 45; trial++) {
            List<String> earlier = new ArrayList<>();
            List<String> later = new ArrayList<>();
            for (int k = random.nextInt(4); k >= 0; k--) {
                double mean = random.nextInt(9);
                double width = random.nextInt(3) * random.nextDouble();
                double wider = width + random.nextInt(3) * random.nextDouble();
                earlier.add(uniform(mean - width, mean + width));
                later.add(random.nextBoolean() ? normal(mean, wider * wider) : uniform(mean - wider, mean + wider));
            }
            Discretisation result = quantise(
                    marginals(
                            "{type: 'mixture', components: " + earlier + "}",
                            "{type: 'mixture', components: " + later + "}"),
                    coupling(List.of("left-curtain", "right-curtain", "bass").get(trial % 3)),
                    "cells: " + (1 + random.nextInt(60)));
            assertMartingale(result);
            assertBelowTheLaws(result, 1e-10);
        }
    }

    private static void assertGrows(String request, double tolerance) {
        Discretisation coarse = quantise(2, request, "partitions: [{type: 'quantile', cells: 3}]");
        Discretisation refined = quantise(2, request, "partitions: [{type: 'quantile', cells: 6}]");
        for (int t = 0; t < coarse.measures().size(); t++) {
            for (int k = 0; k < coarse.laws().get(t).dimension(); k++) {
                assertBelow(
                        coarse.measures().get(t).margin(k),
                        refined.measures().get(t).margin(k),
                        coarse.construction().samplingError() == null ? tolerance : 1e-3);
            }
        }
    }

    private static void assertBelowTheLaws(Discretisation result, double tolerance) {
        for (int t = 0; t < result.measures().size(); t++) {
            for (int k = 0; k < result.laws().get(t).dimension(); k++) {
                assertBelow(
                        result.measures().get(t).margin(k), result.laws().get(t).margin(k), tolerance);
            }
        }
    }

    private static void assertWithinTheBound(Discretisation result) {
        for (QuantisationError error : result.errors()) {
            assertThat(error.distance()).isNotNegative();
            if (error.bound() != null) {
                assertThat(error.distance()).isLessThanOrEqualTo(error.bound() + 1e-9);
            }
        }
    }

    /** One description of each type, placed around the last law. */
    private static List<String> partitions(String request, int cells) {
        List<Law> laws = MarginalReader.laws(spec(request).marginals(), false, new ArrayList<>());
        Law last = laws.get(laws.size() - 1);
        String points = Stream.of(at(last, 0.3), at(last, -1), at(last, 0), at(last, 1.7))
                .collect(Collectors.joining(", ", "[", "]"));
        return List.of(
                "cells: " + cells,
                "partitions: [{type: 'uniform', cells: %d, lower: %s, upper: %s}]"
                        .formatted(cells, at(last, -3), at(last, 4)),
                "partitions: [{type: 'quantile', cells: " + cells + "}]",
                "partitions: [{type: 'voronoi', cells: " + cells + "}" + ", {type: 'same'}".repeat(laws.size() - 1)
                        + "]",
                "partitions: [{type: 'voronoi', centres: " + points + "}]",
                "partitions: [{type: 'breakpoints', points: " + points + "}]");
    }

    private static String at(Law law, double spreads) {
        double[] point = new double[law.dimension()];
        for (int k = 0; k < point.length; k++) {
            LineLaw margin = law.margin(k);
            point[k] = margin.mean() + spreads * margin.spread();
        }
        return Arrays.toString(point);
    }
}
