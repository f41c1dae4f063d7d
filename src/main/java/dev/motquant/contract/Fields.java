package dev.motquant.contract;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** Checks on the numbers in a description. Each returns what it checked, or refuses at the pointer given. */
public final class Fields {

    public static final int MAX_ASSETS = 32;

    /** Magnitudes stay between this and its inverse, so that their fourth powers are ordinary doubles. */
    public static final double LARGEST = 1e50;

    /** The narrowest spread, relative to the price, that doubles can still cut into cells. */
    private static final double RESOLUTION = 1e-12;

    /** Weights whose sum is this close to 1 are single-precision numbers, and are rescaled without a word. */
    public static final double SINGLE_PRECISION = 1e-6;

    /** Weights whose sum is this close to 1 were typed to a few decimals, and are rescaled with a warning. */
    private static final double FEW_DECIMALS = 1.001e-3;

    private Fields() {}

    public static <T> T required(@Nullable T value, String pointer) {
        if (value == null) {
            throw Refusal.of(Code.MISSING_FIELD, pointer, "A value is required here, and null is not one.");
        }
        return value;
    }

    public static double number(@Nullable Double value, String pointer) {
        double number = required(value, pointer);
        if (!(Math.abs(number) <= LARGEST)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "%s is too large to compute with. Use units in which numbers stay within ±1e50.",
                    show(number));
        }
        return number;
    }

    public static double nonNegative(@Nullable Double value, String pointer) {
        double number = number(value, pointer);
        if (number < 0) {
            throw Refusal.of(Code.INVALID_VALUE, pointer, "%s is negative. Give zero or more.", show(number));
        }
        return number;
    }

    public static double positive(@Nullable Double value, String pointer) {
        double number = number(value, pointer);
        if (number < 1 / LARGEST) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "Give a positive number, of 1e-50 or more, in place of %s.",
                    show(number));
        }
        return number;
    }

    public static double[] numbers(double @Nullable [] values, String pointer) {
        double[] numbers = required(values, pointer);
        for (int i = 0; i < numbers.length; i++) {
            if (!(Math.abs(numbers[i]) <= LARGEST)) {
                number(numbers[i], pointer + "/" + i);
            }
        }
        return numbers;
    }

    /** Numbers that are not negative, one for each of {@code count} things called {@code noun}. */
    public static double[] nonNegatives(double @Nullable [] values, int count, String noun, String pointer) {
        double[] numbers = numbers(values, pointer);
        if (numbers.length != count) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "There are %d entries for %d %s. Give one for each.",
                    numbers.length,
                    count,
                    noun);
        }
        for (int i = 0; i < count; i++) {
            if (numbers[i] < 0) {
                nonNegative(numbers[i], pointer + "/" + i);
            }
        }
        return numbers;
    }

    public static int count(int count, int least, int most, String pointer) {
        if (count < least) {
            throw Refusal.of(Code.INVALID_VALUE, pointer, "There are %d entries. Give at least %d.", count, least);
        }
        if (count > most) {
            throw Refusal.of(Code.LIMIT_EXCEEDED, pointer, "There are %d entries. Give at most %d.", count, most);
        }
        return count;
    }

    public static double[] point(@Nullable Point point, String pointer) {
        double[] coordinates = required(point, pointer).coordinates();
        count(coordinates.length, 1, MAX_ASSETS, pointer);
        if (coordinates.length == 1) {
            number(coordinates[0], pointer);
        }
        return numbers(coordinates, pointer);
    }

    /** A point with one entry for each of so many assets. */
    public static double[] point(@Nullable Point point, int assets, String pointer) {
        double[] coordinates = point(point, pointer);
        if (coordinates.length != assets) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "There are %d entries for %d assets. Give one for each.",
                    coordinates.length,
                    assets);
        }
        return coordinates;
    }

    /** The pointer to one coordinate of a point, which on the line is the point itself. */
    public static String coordinate(String pointer, Point point, int asset) {
        return point.coordinates().length == 1 ? pointer : pointer + "/" + asset;
    }

    /** One number per asset, where a single number stands for all. */
    public static double[] perAsset(@Nullable Point point, int assets, String pointer) {
        double[] given = point(point, pointer);
        if (given.length != assets && given.length != 1) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "There are %d entries for %d assets. Give one for each, or a single number for all.",
                    given.length,
                    assets);
        }
        double[] all = new double[assets];
        Arrays.setAll(all, k -> given[k % given.length]);
        return all;
    }

    /** A width or deviation that is zero, or wide enough for doubles to resolve around {@code price}. */
    public static double spread(double spread, double price, String pointer) {
        if (spread != 0 && spread < Math.max(1 / LARGEST, RESOLUTION * Math.abs(price))) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "A spread of %s around %s is too narrow to compute with. Widen it, or make it zero for a known"
                            + " price.",
                    show(spread),
                    show(price));
        }
        return spread;
    }

    /** Probabilities for {@code count} things called {@code noun}, equal by default, rescaled to sum to 1. */
    public static double[] weights(double @Nullable [] given, int count, String noun, List<String> warnings) {
        if (given == null) {
            double[] equal = new double[count];
            Arrays.fill(equal, 1.0 / count);
            return equal;
        }
        double sum = Sum.of(nonNegatives(given, count, noun, "/weights")).getAsDouble();
        if (!(Math.abs(sum - 1) <= FEW_DECIMALS)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/weights",
                    "The weights sum to %s, not 1. Look for a missing entry; if they are counts or percentages, divide"
                            + " them by their sum.",
                    show(sum));
        }
        if (Math.abs(sum - 1) > SINGLE_PRECISION) {
            warnings.add("The weights sum to " + show(sum) + ", and were rescaled to sum to 1.");
        }
        return Arrays.stream(given).map(weight -> weight / sum).toArray();
    }
}
