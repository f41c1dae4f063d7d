package dev.motquant.certificate;

import dev.motquant.problem.MemoryClaim;

/** How closely a bound must be proved. Every other limit of the certificate and the solvers derives from these. */
public final class Tolerances {

    /** The largest relative distance between the model's price and the hedge's cost, on fixed laws. */
    public static final double GAP = 1e-8;

    /** The largest {@linkplain ModelCheck#total total miss} of a model on fixed laws. HiGHS leaves about a tenth of it. */
    public static final double RESIDUAL = 1e-9;

    /** The {@linkplain ModelCheck#worst worst miss} of a model on quotes, over the forward. It is far below a tick. */
    public static final double QUOTE_RESIDUAL = 1e-8;

    /**
     * On quotes, the share of the bound's size by which the model may overshoot the hedge. A true model cannot at all,
     * but a residual on large trades can.
     */
    static final double QUOTE_OVERSHOOT = 4e-5;

    /** The share of a bound that atoms lighter than the residual may account for without a second look. */
    static final double NEGLIGIBLE_MISPLACEMENT = 1e-4;

    /** A payoff worked out in two ways agrees to this share of its terms, unless huge ones cancel. */
    static final double REGROUPING = 1e-9;

    /** The few roundings in a price or a payment, and in the sums over them, come to less than this share of it. */
    static final double ROUNDING = 100 * Math.ulp(1.0);

    /** Two prices that differ by more than this share of their own size differ in digits that a user reads. */
    private static final double VISIBLE = 1e-6;

    /** A bound under this share of the payoff's mean size counts as near zero. */
    private static final double NEAR_ZERO = 1e-3;

    private Tolerances() {}

    /**
     * On quotes, the share of a claim's scale by which a model may miss its known price. Where the memory has numbers,
     * {@link ModelPrices} merges close ones, and a smaller miss would be lost in that.
     */
    public static double knownPrice(MemoryClaim claim) {
        return claim.machine.numbers() == 0 ? 1e-6 : 1e-4;
    }

    /**
     * What a gap is relative to: the bound itself, or for a bound near zero a share of the payoff's mean size.
     *
     * @param magnitude the mean of the payoff's absolute value when the dates are independent
     */
    public static double scale(double value, double magnitude) {
        return Math.max(Math.max(Math.abs(value), NEAR_ZERO * magnitude), Double.MIN_NORMAL);
    }

    /**
     * Whether two prices of a claim differ visibly. A few remote paths can make a claim's mean size so large that the
     * gap and the residual, which are relative to it, would let any difference through.
     *
     * @param priceLevel the size of the assets' prices. Less than a residual's worth of them never counts.
     */
    static boolean differVisibly(double difference, double size, double priceLevel) {
        return difference > VISIBLE * size && difference > RESIDUAL * priceLevel;
    }
}
