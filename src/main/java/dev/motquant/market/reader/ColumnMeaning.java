package dev.motquant.market.reader;

import java.util.List;
import java.util.Locale;
import org.apache.commons.text.CaseUtils;

/** What a column can hold. The {@link Vocabulary} has a section of headers for each. */
enum ColumnMeaning {
    STRIKE,
    BID,
    ASK,
    /** A price with no spread, used only where there is no bid and ask. */
    PRICE,
    /** The three volatilities are used only where there is no price at all. */
    BID_VOLATILITY,
    ASK_VOLATILITY,
    VOLATILITY,
    TYPE,
    SYMBOL,
    EXPIRY,
    YEARS,
    DAYS,
    MONTHS,
    /** A time to expiry whose unit the header leaves open. */
    TERM,
    QUOTE_DATE,
    QUOTE_TIME,
    LAST_TRADE,
    TIME_ZONE,
    UNDERLYING,
    ROOT,
    /** Whether the option settles in the morning. */
    SETTLEMENT,
    STYLE,
    SPOT,
    FORWARD,
    DISCOUNT,
    /** Says whether a row's price is the bid, the mid or the ask. */
    QUOTE_SIDE;

    /** The ways to price an option, the best first. A bid stands for itself and its {@link #ask}. */
    static final List<ColumnMeaning> PRICES = List.of(BID, PRICE, BID_VOLATILITY, VOLATILITY);

    /** The ways to say when an option expires, the best first. */
    static final List<ColumnMeaning> TIMES = List.of(EXPIRY, YEARS, DAYS, MONTHS, TERM);

    List<String> headers() {
        return Vocabulary.words(name().toLowerCase(Locale.ROOT));
    }

    /** A header that means this, whatever is below it. Symbols are known by their cells, so any will do. */
    String bestHeader() {
        return this == SYMBOL ? "contract" : Vocabulary.first(name().toLowerCase(Locale.ROOT));
    }

    /** The column that gives the ask where this one gives the bid. */
    ColumnMeaning ask() {
        return this == BID ? ASK : this == BID_VOLATILITY ? ASK_VOLATILITY : this;
    }

    /** Whether a row with a call and a put has one such column for each. */
    boolean perOption() {
        return this == BID || this == ASK || this == PRICE || volatility();
    }

    boolean volatility() {
        return this == VOLATILITY || this == BID_VOLATILITY || this == ASK_VOLATILITY;
    }

    /** Whether its cells are numbers, or for an expiry can be. */
    boolean numeric() {
        return perOption()
                || TIMES.contains(this)
                || this == STRIKE
                || this == SPOT
                || this == FORWARD
                || this == DISCOUNT;
    }

    /** The name in the parameter {@code columns}, such as {@code quoteDate}. */
    String parameter() {
        return CaseUtils.toCamelCase(name(), false, '_');
    }
}
