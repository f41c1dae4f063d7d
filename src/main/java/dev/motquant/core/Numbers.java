package dev.motquant.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as they appear in messages. */
public final class Numbers {

    private static final MathContext DIGITS = new MathContext(8);
    private static final MathContext FEW_DIGITS = new MathContext(5);

    private Numbers() {}

    /** Eight significant digits at most, with no trailing zeros. */
    public static String show(double value) {
        return rounded(value, DIGITS);
    }

    /** Five significant digits at most, for a summary. */
    public static String brief(double value) {
        return rounded(value, FEW_DIGITS);
    }

    /** Three significant digits at most, for an error or a chance. */
    public static String rough(double value) {
        return show(value, 3);
    }

    public static String show(double value, int digits) {
        return rounded(value, new MathContext(digits));
    }

    private static String rounded(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e12 ? rounded.toPlainString() : rounded.toString();
    }

    /** A point: a bare number on the line, and a bracketed list otherwise. */
    public static String show(double[] point) {
        return point.length == 1
                ? show(point[0])
                : Arrays.stream(point).mapToObj(Numbers::show).collect(Collectors.joining(", ", "[", "]"));
    }
}
