package dev.motquant.fuzz;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Payoffs with kinks, jumps and ties, with strikes that often fall on atoms. A few are not finite everywhere. */
final class Claims {

    private final Dice dice;
    private final Ladder ladder;
    private final int last;
    private final int asset;
    private final double width;
    private final double strike;

    Claims(Dice dice, Ladder ladder, double unit) {
        this.dice = dice;
        this.ladder = ladder;
        last = ladder.dates() - 1;
        asset = dice.from(0, ladder.assets() - 1);
        width = unit * ladder.widths()[asset];
        strike = unit * ladder.centres()[asset] + width * dice.from(-2, 2) / 4;
    }

    Claim any() {
        Claim claim = ladder.assets() > 1 && dice.chance(0.7)
                ? onAssets()
                : last > 1 && dice.chance(0.5) ? onPath() : inSteps();
        return dice.chance(0.15) ? claim.times(dice.among(-1, 1) * dice.magnitude(-9, 9)) : claim;
    }

    /** A sum of terms that each read one date, X, and the next, Y. */
    Claim inSteps() {
        double power = dice.among(0.5, 1.5, 2.3, 3, 6);
        return switch (dice.from(0, 17)) {
            case 0, 1 -> steps("abs(Y - X)", 1, true, (x, y) -> abs(y - x));
            case 2 -> steps("(Y - X)^2", 2, true, (x, y) -> (y - x) * (y - x));
            case 3, 4 -> steps("abs(Y - X)^" + power, power, power > 1, (x, y) -> Math.pow(abs(y - x), power));
            case 5 -> steps("max(Y - 1.05 * X, 0)", 1, true, (x, y) -> max(y - 1.05 * x, 0));
            case 6 -> steps("min(max(Y - X, 0), W / 4)", 1, true, (x, y) -> min(max(y - x, 0), width / 4));
            case 7 -> steps("Y > X", 0, false, (x, y) -> y > x ? 1 : 0);
            case 8 -> steps("Y == X", 0, false, (x, y) -> y - x == 0 ? 1 : 0);
            case 9 -> steps("X < K and Y >= K", 0, false, (x, y) -> x < strike && y >= strike ? 1 : 0);
            case 10 -> steps("max(Y - K, 0)", 1, true, (x, y) -> max(y - strike, 0));
            case 11 -> steps("(X - K) * (Y - X)", 2, true, (x, y) -> (x - strike) * (y - x));
            case 12 -> steps("(X - K) * (Y - K)^2", 3, true, (x, y) -> (x - strike) * ((y - strike) * (y - strike)));
            case 13 ->
                steps(
                        "if(Y > K + W, 1e6 * W, abs(Y - X))",
                        1,
                        false,
                        (x, y) -> y > strike + width ? 1e6 * width : abs(y - x));
            case 14 -> steps("exp(min((Y - X) / W, 12))", 0, true, (x, y) -> Math.exp(min((y - x) / width, 12)));
            case 15, 16 ->
                ladder.positive()
                        ? steps("log(Y / X)^2", 0, true, (x, y) -> Math.pow(Math.log(y / x), 2))
                        : steps("max(X - Y, 0) * (X > K)", 1, false, (x, y) -> x > strike ? max(x - y, 0) : 0);
            default ->
                switch (dice.from(0, 2)) {
                    case 0 -> steps("0", 0, true, (x, y) -> 0);
                    case 1 -> steps("sqrt(Y - K)", 0.5, false, (x, y) -> Math.sqrt(y - strike));
                    default -> steps("log(abs(X - K) / W)", 0, false, (x, y) -> Math.log(abs(x - strike) / width));
                };
        };
    }

    private Claim onPath() {
        return switch (dice.from(0, 4)) {
            case 0 ->
                claim(
                        "max(mean(t, 1, T, S) - K, 0)",
                        1,
                        true,
                        path -> max(prices(path).average().orElseThrow() - strike, 0));
            case 1 -> claim("maxOver(t, 1, T, S) - Z", 1, true, path -> highest(path) - path[last][asset]);
            case 2 ->
                claim(
                        "if(maxOver(t, 1, T, S) < K + W, max(Z - K, 0), 0)",
                        1,
                        false,
                        path -> highest(path) < strike + width ? max(path[last][asset] - strike, 0) : 0);
            case 3 ->
                claim(
                        "maxOver(t, 1, T, S) - minOver(t, 1, T, S)",
                        1,
                        true,
                        path -> highest(path) - prices(path).min().orElseThrow());
            default -> claim("abs(Z - " + price("1") + ")", 1, true, path -> abs(path[last][asset] - path[0][asset]));
        };
    }

    private Claim onAssets() {
        return switch (dice.from(0, 4)) {
            case 0 ->
                claim(
                        "norm(s[T] - x)",
                        1,
                        true,
                        path -> Math.sqrt(moves(path).map(m -> m * m).sum()));
            case 1 -> claim("max(s[T] - x, 0)", 1, true, path -> moves(path).reduce(0, Math::max));
            case 2 ->
                claim("abs(sum(s[T] - x))", 1, true, path -> abs(moves(path).sum()));
            case 3 -> claim("min(s[T] - x) >= 0", 0, false, path -> moves(path).allMatch(m -> m >= 0) ? 1 : 0);
            default ->
                claim(
                        "(s[T][1] - x1) * (s[T][2] - x2)",
                        2,
                        true,
                        path -> (path[last][0] - path[0][0]) * (path[last][1] - path[0][1]));
        };
    }

    /** With a single date, the strike stands in for the price before. */
    private Claim steps(String term, double degree, boolean continuous, DoubleBinaryOperator value) {
        if (last == 0) {
            return claim(
                    term.replace('X', 'K').replace('Y', 'Z'),
                    degree,
                    continuous,
                    path -> value.applyAsDouble(strike, path[0][asset]));
        }
        String text = last == 1
                ? term.replace("X", price("1")).replace('Y', 'Z')
                : "sum(t, 2, T, " + term.replace("X", price("t - 1")).replace('Y', 'S') + ")";
        return claim(
                text,
                degree,
                continuous,
                path -> IntStream.range(0, last)
                        .mapToDouble(t -> value.applyAsDouble(path[t][asset], path[t + 1][asset]))
                        .sum());
    }

    /** In the text, S is the price on date t and Z the last, K is the strike and W the width. */
    private Claim claim(String text, double degree, boolean continuous, ToDoubleFunction<double[][]> value) {
        String written = text.replace("S", price("t"))
                .replace("Z", price("T"))
                .replace("K", "(" + strike + ")")
                .replace("W", String.valueOf(width));
        return new Claim(written, value, degree, continuous);
    }

    private String price(String date) {
        return "s[" + date + "]" + (ladder.assets() == 1 ? "" : "[" + (asset + 1) + "]");
    }

    private DoubleStream prices(double[][] path) {
        return Arrays.stream(path).mapToDouble(point -> point[asset]);
    }

    private double highest(double[][] path) {
        return prices(path).max().orElseThrow();
    }

    private DoubleStream moves(double[][] path) {
        return IntStream.range(0, ladder.assets()).mapToDouble(k -> path[last][k] - path[0][k]);
    }
}
