package dev.motquant.fuzz;

import static dev.motquant.fuzz.Json.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Ordered marginals of several assets, whose scales may lie far apart. */
record Baskets(Dice dice, int dates, int assets) {

    Ladder any() {
        return switch (dice.from(0, 5)) {
            case 0, 1 -> factored("product");
            case 2 -> box();
            case 3 -> normal();
            case 4 -> lognormal();
            default -> discrete(5);
        };
    }

    Ladder discrete(int roots) {
        double[] widths = scales();
        return Trees.grow(dice, dates, roots, times(widths, new Lines(dice, dates).centre()), widths);
    }

    /** A {@code product} or {@code margins}. */
    Ladder factored(String type) {
        Lines lines = new Lines(dice, dates);
        List<Ladder> axes = Stream.generate(() -> dice.chance(0.3) ? lines.discrete(2) : lines.any())
                .limit(assets)
                .toList();
        List<ObjectNode> laws = IntStream.range(0, dates)
                .mapToObj(t -> typed(
                        type,
                        "factors",
                        axes.stream().map(axis -> axis.laws().get(t)).toList()))
                .toList();
        return new Ladder(
                laws,
                List.of(typed("auto"), typed("left-curtain"), typed("right-curtain"), typed("bass")),
                axes.stream().mapToDouble(axis -> axis.centres()[0]).toArray(),
                axes.stream().mapToDouble(axis -> axis.widths()[0]).toArray(),
                axes.stream().allMatch(Ladder::positive),
                axes.stream().anyMatch(Ladder::strict));
    }

    /** A {@code samples} coupling: random walks, which are a martingale only up to their sampling error. */
    ObjectNode samples(Ladder like) {
        boolean lattice = dice.chance(0.3);
        List<List<double[]>> paths = new ArrayList<>();
        for (int p = dice.from(1, 200); p > 0; p--) {
            double[] price = like.centres().clone();
            List<double[]> path = new ArrayList<>();
            while (path.size() < dates) {
                Arrays.setAll(price, k -> price[k] + like.widths()[k] * (lattice ? dice.from(-1, 1) : dice.normal()));
                path.add(price.clone());
            }
            paths.add(path);
        }
        return typed("samples", "paths", paths, "weights", dice.weights(paths.size()));
    }

    private Ladder box() {
        double[] scales = scales();
        return ladder(
                times(scales, 3),
                scales,
                true,
                "right-curtain",
                w -> typed("uniform", "lower", times(scales, 3 - w), "upper", times(scales, 3 + w)));
    }

    private Ladder normal() {
        double[] scales = scales();
        double[] means = times(scales, dice.among(0, 10));
        double rho = correlation();
        return ladder(
                means,
                scales,
                false,
                "convolution",
                w -> typed("normal", "mean", means, "covariance", covariance(times(scales, w), rho)));
    }

    private Ladder lognormal() {
        double[] forwards = scales();
        double[] volatilities = dice.several(assets, () -> dice.between(0.05, 0.6));
        double[][] correlations = covariance(dice.several(assets, () -> 1), correlation());
        ObjectNode shape =
                typed("lognormal", "forward", forwards, "volatility", volatilities, "correlation", correlations);
        return ladder(forwards, times(forwards, 0.3), true, "scaling", w -> Json.with(shape, "expiry", w * w));
    }

    private double correlation() {
        return dice.among(0, 0.5, 0.9, -0.3, 1);
    }

    private double[] scales() {
        boolean apart = dice.chance(0.25);
        return dice.several(assets, () -> apart ? dice.magnitude(-3, 3) : 1);
    }

    private Ladder ladder(
            double[] centres, double[] widths, boolean positive, String coupling, DoubleFunction<ObjectNode> law) {
        double[] growth = dice.widths(dates);
        List<ObjectNode> laws = Arrays.stream(growth).mapToObj(law).toList();
        return new Ladder(laws, List.of(typed("auto"), typed(coupling)), centres, widths, positive, growth[0] < 0.96);
    }

    private double[][] covariance(double[] deviations, double rho) {
        double[][] matrix = new double[assets][assets];
        for (int k = 0; k < assets; k++) {
            for (int l = 0; l < assets; l++) {
                matrix[k][l] = deviations[k] * deviations[l] * (k == l ? 1 : rho);
            }
        }
        return matrix;
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }
}
