package dev.motquant.measure;

/**
 * The allowances for floating-point error that laws, cells and quantisers share. A tolerance with any other reason
 * stands in the one class that has that reason.
 */
public final class Roundoff {

    /** A few sums and products of doubles are good to this share of their terms, which is some tens of ulps. */
    public static final double ARITHMETIC = 1e-14;

    /**
     * A result of many steps, such as a quantile, a cell's mass or mean, an option price or an eigenvalue, is good to
     * this share of its size. Two that agree this closely are the same number.
     */
    public static final double COMPUTED = 1e-12;

    /** A mass, or a price as a share of its unit, under this counts as zero, since products of such would underflow. */
    public static final double NEGLIGIBLE = 1e-100;

    private Roundoff() {}

    /** The distance within which a computed price under this law is the given price. */
    public static double around(double price, LineLaw law) {
        return COMPUTED * (Math.abs(price) + law.spread());
    }
}
