package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Finds k with f(λs) = λ^k f(s) for all λ &gt; 0, by dimensional analysis. NaN stands for no such k. */
final class Degree {

    /** The degree of the constant 0, which agrees with every other. */
    private static final double ANY = Double.POSITIVE_INFINITY;

    private Degree() {}

    static OptionalDouble of(Expr expression) {
        double degree = degree(expression);
        return Double.isNaN(degree) ? OptionalDouble.empty() : OptionalDouble.of(degree == ANY ? 0 : degree);
    }

    private static double degree(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression instanceof Constant constant ? (constant.value() == 0 ? ANY : 0) : 1;
        }
        double[] of = call.operands().stream().mapToDouble(Degree::degree).toArray();
        if (Arrays.stream(of).anyMatch(Double::isNaN)) {
            return Double.NaN;
        }
        double common = Arrays.stream(of).reduce(ANY, Degree::common);
        return switch (call.op()) {
            case NEGATE, ABS, ADD, SUBTRACT, MIN, MAX -> common;
            case SQRT -> common / 2;
            case EXP, LOG -> common(common, 0);
            case MULTIPLY -> Arrays.stream(of).sum();
            case DIVIDE -> of[1] == ANY ? Double.NaN : of[0] - of[1];
            case POWER -> call.operand(1) instanceof Constant p && of[0] != ANY ? of[0] * p.value() : common(common, 0);
            case LESS, AT_MOST, EQUAL, UNEQUAL -> Double.isNaN(common) ? common : 0;
            case NOT, AND, OR -> 0;
            case IF -> common(of[1], of[2]);
        };
    }

    private static double common(double a, double b) {
        return a == ANY ? b : b == ANY || a == b ? a : Double.NaN;
    }
}
