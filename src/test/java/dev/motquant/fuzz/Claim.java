package dev.motquant.fuzz;

import java.util.function.ToDoubleFunction;

/**
 * A payoff as a request writes it, and again in Java on a path of shape (dates, assets).
 *
 * @param degree its homogeneity in the unit of price
 * @param continuous whether rounding the prices cannot make it jump
 */
record Claim(String text, ToDoubleFunction<double[][]> value, double degree, boolean continuous) {

    /** Whether its size is about that of the prices' spread, to its degree. */
    boolean ordinary() {
        return continuous && degree == 1 && !Character.isDigit(text.charAt(0)) && text.charAt(0) != '-';
    }

    /** Whether it is undefined or infinite at or below its strike. */
    boolean singular() {
        return text.contains("sqrt(") || text.contains("log(abs(");
    }

    /** The same payoff, in a problem whose value a tie can move. */
    Claim jumping() {
        return new Claim(text, value, degree, false);
    }

    Claim plus(double constant) {
        return new Claim("(" + text + ") + " + constant, path -> value.applyAsDouble(path) + constant, degree, false);
    }

    Claim times(double factor) {
        return new Claim(factor + " * (" + text + ")", path -> factor * value.applyAsDouble(path), degree, continuous);
    }
}
