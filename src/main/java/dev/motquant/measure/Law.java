package dev.motquant.measure;

/** The law of the prices of one or more assets on one date. Laws are immutable. */
public interface Law {

    /** The number of assets. */
    int dimension();

    /** The mean price of each asset. */
    double[] means();

    /** The law of one asset by itself, counted from 0. */
    LineLaw margin(int asset);

    /** The law of the prices times positive factors, one per asset. It has the type of this law. */
    Law scaled(double[] factors);

    /**
     * This law moved to the given means, with its type kept. It is shifted, except that a family of positive prices,
     * such as the lognormal, is scaled; its new means must be positive.
     */
    Law withMeans(double[] means);
}
