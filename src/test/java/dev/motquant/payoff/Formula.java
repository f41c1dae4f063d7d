package dev.motquant.payoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A random payoff as text, beside a plain Java function for it that shares no code with the package. */
record Formula(String text, ToDoubleFunction<double[][]> function) {

    /** Few and round, so that ties, zeros and poles are common. */
    private static final double[] LEVELS = {-2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3};

    private static final double[] POWERS = {2, 3, 4, -1, -2, 0.5, 1.5, -0.5, 2.3, 1.2, 0.3, -1.7, 0, 1, 11};

    static double level(Random random) {
        return LEVELS[random.nextInt(LEVELS.length)];
    }

    static double price(Random random) {
        return random.nextBoolean() ? level(random) : 4 * random.nextDouble() - 1;
    }

    static double[][] path(Random random, int dates, int assets) {
        double[][] path = new double[dates][assets];
        for (double[] point : path) {
            Arrays.setAll(point, asset -> price(random));
        }
        return path;
    }

    static Formula random(Random random, int depth, int dates, int assets) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return random.nextInt(3) == 0
                    ? constant(level(random))
                    : variable(random.nextInt(dates), random.nextInt(assets));
        }
        Formula a = random(random, depth - 1, dates, assets);
        Formula b = random(random, depth - 1, dates, assets);
        Formula p = constant(POWERS[random.nextInt(POWERS.length)]);
        return switch (random.nextInt(27)) {
            case 0, 1, 2 -> a.infix("+", b, Double::sum);
            case 3, 4 -> a.infix("-", b, (u, v) -> u - v);
            case 5, 6 -> a.infix("*", b, (u, v) -> u * v);
            case 7 -> a.infix("/", b, (u, v) -> u / v);
            case 8 -> a.infix("^", p, Formula::power);
            case 9 -> a.call("abs", Math::abs).infix("^", p, Formula::power);
            case 10 -> extreme(true, List.of(a, constant(0))).infix("^", p, Formula::power);
            case 11 -> a.call("abs", Math::abs).infix("^", b, Formula::power);
            case 12 -> a.call("abs", Math::abs);
            case 13 -> a.call("-", u -> -u);
            case 14 -> a.call("sqrt", Math::sqrt);
            case 15 -> a.call("exp", Math::exp);
            case 16 -> a.call("log", Math::log);
            case 17, 18 -> extreme(random.nextBoolean(), List.of(a, b));
            case 19 -> runningExtreme(random, dates, assets);
            case 20 -> comparison(random, runningExtreme(random, dates, assets), b);
            case 21, 22 -> comparison(random, a, b);
            case 23 -> a.infix("and", b, (u, v) -> u == 0 || v == 0 ? 0 : flag(true, u, v));
            case 24 -> a.infix("or", b, (u, v) -> Math.abs(u) > 0 || Math.abs(v) > 0 ? 1 : flag(false, u, v));
            case 25 -> a.call("not", u -> flag(u == 0, u, u));
            default -> choice(comparison(random, random(random, depth - 1, dates, assets), p), a, b);
        };
    }

    double at(double[][] path) {
        return function.applyAsDouble(path);
    }

    private static Formula constant(double value) {
        return new Formula("(" + value + ")", path -> value);
    }

    private static Formula variable(int date, int asset) {
        return new Formula("s[" + (date + 1) + "][" + (asset + 1) + "]", path -> path[date][asset]);
    }

    private static Formula runningExtreme(Random random, int dates, int assets) {
        List<Formula> prices = new ArrayList<>();
        for (int date = 0; date < dates; date++) {
            prices.add(variable(date, random.nextInt(assets)));
        }
        return extreme(random.nextBoolean(), prices)
                .infix("*", constant(level(random)), (u, v) -> u * v)
                .infix("+", constant(level(random)), Double::sum);
    }

    private static Formula extreme(boolean largest, List<Formula> parts) {
        if (parts.size() == 1) {
            return extreme(largest, List.of(parts.get(0), parts.get(0)));
        }
        return new Formula(
                parts.stream().map(Formula::text).collect(Collectors.joining(", ", largest ? "max(" : "min(", ")")),
                path -> parts.stream()
                        .mapToDouble(part -> part.at(path))
                        .reduce(largest ? Math::max : Math::min)
                        .orElseThrow());
    }

    private static Formula comparison(Random random, Formula a, Formula b) {
        return switch (random.nextInt(6)) {
            case 0 -> a.infix("<", b, (u, v) -> flag(u < v, u, v));
            case 1 -> a.infix("<=", b, (u, v) -> flag(u <= v, u, v));
            case 2 -> a.infix(">", b, (u, v) -> flag(u > v, u, v));
            case 3 -> a.infix(">=", b, (u, v) -> flag(u >= v, u, v));
            case 4 -> a.infix("==", b, (u, v) -> flag(u == v, u, v));
            default -> a.infix("!=", b, (u, v) -> flag(u != v, u, v));
        };
    }

    private static Formula choice(Formula condition, Formula a, Formula b) {
        return new Formula("if(" + condition.text + ", " + a.text + ", " + b.text + ")", path -> {
            double test = condition.at(path);
            return Double.isNaN(test) ? test : (test == 0 ? b : a).at(path);
        });
    }

    private static double flag(boolean truth, double u, double v) {
        return Double.isNaN(u) || Double.isNaN(v) ? Double.NaN : truth ? 1 : 0;
    }

    /** A half power is a root, which −∞ does not have. */
    private static double power(double u, double p) {
        boolean root = Math.abs(p % 1) == 0.5;
        return Double.isNaN(u)
                ? u
                : root
                        ? Math.pow(u, p - 0.5 * Math.signum(p)) * Math.pow(Math.sqrt(u), Math.signum(p))
                        : Math.pow(u, p);
    }

    private Formula infix(String symbol, Formula other, DoubleBinaryOperator op) {
        return new Formula(
                "(" + text + " " + symbol + " " + other.text + ")", path -> op.applyAsDouble(at(path), other.at(path)));
    }

    private Formula call(String name, DoubleUnaryOperator op) {
        return new Formula("(" + name + "(" + text + "))", path -> op.applyAsDouble(at(path)));
    }
}
