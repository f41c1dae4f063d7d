package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;

/**
 * What is known of one date: instruments that pay on it, each with a range for its price. A model must price every
 * instrument within its range, and a hedge may trade it there.
 *
 * <p>Instruments are sized so that their prices are free of units, and misses can be compared.
 */
public sealed interface DateMarket permits FixedLaw, QuotedDate {

    /** The range of an instrument, numbered as in {@link #pricesUnder}. */
    PriceRange range(int instrument);

    /** The price of each instrument when the assets have this law. */
    double[] pricesUnder(DiscreteMeasure law);
}
