package dev.motquant.fuzz;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Seeded choices, with a taste for the awkward. */
final class Dice {

    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** A whole number, with both ends included. */
    int from(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    /** Ten to a power between the two. */
    double magnitude(double least, double most) {
        return Math.pow(10, between(least, most));
    }

    double normal() {
        return random.nextGaussian();
    }

    double among(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String among(String... choices) {
        return among(List.of(choices));
    }

    <T> T among(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    double[] several(int count, DoubleSupplier draw) {
        return DoubleStream.generate(draw).limit(count).toArray();
    }

    /** Probabilities that are equal, uneven, spread over many magnitudes, or in part tiny or zero. */
    double[] weights(int count) {
        int style = from(0, 5);
        double[] weights = several(count, () -> switch (style) {
            case 0, 1 -> 1;
            case 2, 3 -> between(0.05, 1);
            case 4 -> magnitude(-12, 0);
            default -> chance(0.4) ? among(0, 1e-8, 1e-11, 1e-16, 1e-30, 1e-200) : 1;
        });
        weights[random.nextInt(count)] = 1;
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Widths that end at 1 and never shrink. Some stand still, or nearly so. */
    double[] widths(int dates) {
        double[] widths = new double[dates];
        widths[dates - 1] = 1;
        for (int t = dates - 2; t >= 0; t--) {
            widths[t] = widths[t + 1] * (chance(0.8) ? between(0.4, 0.95) : among(1, 1 - 1e-9, 1 - 1e-4, 0.5, 1e-3));
        }
        return widths;
    }
}
