package dev.motquant.fuzz;

/** The ways in which chain files lay their options out. */
enum Format {
    /** One option to a row. */
    LONG,
    /** A call and a put to a row, told apart by their headers. */
    WIDE,
    /** The same, with the calls on one side of the strike and the puts on the other. */
    MIRRORED,
    /** Headings give the expiry and the type. */
    SECTIONS,
    /** A file for each expiry and type, which its name gives. */
    FILES,
    /** The bid and the ask have a row each. */
    SPLIT,
    /** One price for each option. */
    PRICES,
    /** An OCC symbol gives the expiry, the type and the strike. */
    SYMBOLS,
    /** OptionMetrics' headers, with strikes in thousandths. */
    THOUSANDTHS,
    /** Deribit's symbols, with prices in coin. */
    COIN,
    /** Black volatilities, by expiry and strike. */
    GRID;

    /** Whether strikes must be of the size that an exchange lists. */
    boolean listed() {
        return this == SYMBOLS || this == THOUSANDTHS || this == COIN;
    }

    boolean spreadless() {
        return this == PRICES || this == COIN || this == GRID;
    }
}
