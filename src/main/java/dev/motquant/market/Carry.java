package dev.motquant.market;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forward price F and the discount factor D of one expiry, so that call − put = D (F − strike). */
public record Carry(Estimate forward, Estimate discount) {

    /** Where a number came from. */
    public enum Source {
        /** Put–call parity on the expiry's own quotes. */
        PARITY,
        /** The request. */
        GIVEN,
        /** A column of the file. */
        FILE,
        /** The spot, grown at the rate less the dividend yield. */
        SPOT,
        /** The rates that parity gives for the other expiries. */
        CURVE,
        /** The expiries on either side, for a fixing date on which no option expires. */
        BETWEEN,
        /** Nothing: a discount factor of 1, or another expiry's, stands in. */
        ASSUMED;

        public String slug() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A positive number, with its standard error where it was fitted. */
    public record Estimate(double value, @Nullable Double error, Source source) {

        public Estimate {
            if (!(value >= Quote.SMALLEST && value <= Quote.LARGEST)) {
                throw Refusal.of(
                        Code.INVALID_VALUE, "", "A forward or discount factor must be positive, not %s.", show(value));
            }
        }

        public static Estimate exact(double value, Source source) {
            return new Estimate(value, null, source);
        }
    }

    public static Carry given(double forward, double discount) {
        return new Carry(Estimate.exact(forward, Source.GIVEN), Estimate.exact(discount, Source.GIVEN));
    }
}
