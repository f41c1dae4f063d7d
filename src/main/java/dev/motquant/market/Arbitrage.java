package dev.motquant.market;

import java.util.List;
import java.util.Locale;

/**
 * A trade in listed options that takes in more today than it can ever lose. Cash and forwards, at the expiries' own
 * forwards and discount factors, complete it.
 *
 * @param profit what it locks in today, in the strike's currency
 */
public record Arbitrage(Kind kind, double profit, List<Leg> legs) {

    /** The rule that the quotes break. */
    public enum Kind {
        /** An option is offered below its intrinsic value, or bid above the most that it can pay. */
        BOUND,
        /** A call and a put of one strike disagree with the forward. */
        PARITY,
        /** An option is bid above another that covers it. */
        VERTICAL,
        /** An option is bid above a mix of one with a lower strike and one with a higher. */
        BUTTERFLY,
        /** An option is bid above later ones that cover it. */
        CALENDAR;

        public String slug() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A quote bought at its ask, or sold at its bid where the quantity is negative. */
    public record Leg(Expiry expiry, Quote quote, double quantity) {

        public double price() {
            return quantity > 0 ? quote.ask() : quote.bid();
        }
    }
}
