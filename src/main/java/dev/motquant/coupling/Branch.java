package dev.motquant.coupling;

import dev.motquant.measure.UniformLaw;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One move of a kernel on the line: x goes to {@code to(x)} with {@code probability(x)}.
 *
 * @param affine whether the probability is known to be constant and the move affine
 */
public record Branch(DoubleUnaryOperator probability, DoubleUnaryOperator to, boolean affine) {

    public static Branch affine(double probability, double slope, double shift) {
        return new Branch(x -> probability, x -> slope * x + shift, true);
    }

    /**
     * The curtain from U[m − a, m + a] to U[m − b, m + b]. Measured from m, the left one sends x to
     * (x − a)/2 ± b(x + a)/(2a), with probabilities (b ± a)/(2b).
     *
     * @param side 1 for the left curtain, and −1 for the right
     */
    public static List<Branch> curtain(UniformLaw first, UniformLaw second, double side) {
        double a = 0.5 * (first.upper() - first.lower());
        double b = Math.max(a, 0.5 * (second.upper() - second.lower()));
        return List.of(curtainBranch(first.mean(), a, -b, side), curtainBranch(first.mean(), a, b, side));
    }

    private static Branch curtainBranch(double mean, double a, double b, double side) {
        double probability = (b + a) / (2 * b);
        double slope = (a + b) / (2 * a);
        return new Branch(x -> probability, x -> mean + slope * (x - mean) + side * 0.5 * (b - a), true);
    }
}
