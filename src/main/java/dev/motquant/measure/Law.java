package dev.motquant.measure;

/** The law of the prices of one or more assets on one date. Laws are immutable. */
public interface Law {

    /** The number of assets. */
    int dimension();

    /** The mean price of each asset. */
    double[] means();
}
