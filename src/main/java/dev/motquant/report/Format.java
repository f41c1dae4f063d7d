package dev.motquant.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers and times as a reader sees them. Digits are significant ones, so units do not matter. */
final class Format {

    private static final int DIGITS = 9;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Format() {}

    static String number(double value) {
        return write(value, new MathContext(DIGITS));
    }

    static @Nullable String optional(@Nullable Double value) {
        return value == null ? null : number(value);
    }

    /** Three digits: enough for an error or a time. */
    static @Nullable String rough(@Nullable Double value) {
        return value == null ? null : write(value, new MathContext(3));
    }

    static @Nullable String percent(@Nullable Double share) {
        return share == null ? null : write(100 * share, new MathContext(4)) + "%";
    }

    /** Rounded outwards, so that it still holds whatever the exact range holds. A null end is unknown. */
    static String range(@Nullable Double low, @Nullable Double high) {
        return "[" + (low == null ? "−∞" : write(low, new MathContext(DIGITS, RoundingMode.FLOOR))) + ", "
                + (high == null ? "∞" : write(high, new MathContext(DIGITS, RoundingMode.CEILING))) + "]";
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String sizes(long[] sizes) {
        return Arrays.stream(sizes).mapToObj(Format::count).collect(Collectors.joining(" × "));
    }

    static @Nullable String time(@Nullable Instant instant) {
        return instant == null ? null : TIME.format(instant);
    }

    private static String write(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
