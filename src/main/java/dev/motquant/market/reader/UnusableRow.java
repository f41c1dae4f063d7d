package dev.motquant.market.reader;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Why one row gives no quote. The row is skipped and the reading goes on. */
final class UnusableRow extends Exception {

    @FormatMethod
    UnusableRow(String format, Object... arguments) {
        super(String.format(Locale.ROOT, format, arguments), null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
