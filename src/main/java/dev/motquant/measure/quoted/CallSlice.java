package dev.motquant.measure.quoted;

import static dev.motquant.core.Numbers.show;

import dev.motquant.measure.LineLaw;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The option prices of one expiry, on a price that cannot be negative.
 *
 * @param strikes strictly ascending, from zero up
 * @param values the undiscounted price of the option that is out of the money at each strike: the put below the
 *     forward and the call from there on. Unlike a call deep in the money, it keeps its digits.
 */
public record CallSlice(double forward, double[] strikes, double[] values) {

    /** A quote missed by no more than this share of the forward counts as repriced. */
    private static final double REPRICED = 1e-9;

    /** The quote at fault, by its place among the ascending strikes, and what is wrong with it. */
    public record Arbitrage(int index, String reason) {}

    /** The value, as in {@link #values}, that a law gives to a strike. */
    public static double value(LineLaw law, double forward, double strike) {
        return strike < forward ? law.put(strike) : law.call(strike);
    }

    /**
     * The law of greatest entropy that reprices the quotes. If they hold an arbitrage, it reprices their
     * greatest convex minorant, and {@link #isRepricedBy} is false.
     */
    public LineLaw law() {
        return MaximumEntropy.law(this);
    }

    public boolean isRepricedBy(LineLaw law) {
        return miss(law, worstMissed(law)) <= tolerance();
    }

    /** The index of the quote that the law misses by most. */
    public int worstMissed(LineLaw law) {
        return largest(i -> miss(law, i));
    }

    /** How far the law's price is from quote i. */
    public double miss(LineLaw law, int i) {
        return Math.abs(value(law, forward, strikes[i]) - values[i]);
    }

    /** The plainest arbitrage in quotes that no law reprices. Prices in the reason are multiplied by the discount. */
    public Arbitrage arbitrage(double discount) {
        int cheap = largest(i -> -values[i]);
        if (values[cheap] < -tolerance()) {
            return fault(cheap, discount, "less than its intrinsic value of " + show(discount * intrinsic(cheap)));
        }
        int dear = largest(this::call);
        if (call(dear) > forward + tolerance()) {
            return fault(dear, discount, "more than the asset itself at " + show(discount * forward));
        }
        int bulge = largest(this::bulge);
        int last = strikes.length - 1;
        if (bulge(bulge) > tolerance() || bulge < last && (call(last) < call(last - 1) || call(last) <= tolerance())) {
            return fault(
                    bulge,
                    discount,
                    show(discount * bulge(bulge)) + " above the line between the calls at "
                            + show(strike(bulge - 1)) + " and " + show(strikes[bulge + 1])
                            + ", so that butterfly has a negative price");
        }
        return fault(last, discount, "no less than the call at the lower strike " + show(strike(last - 1)));
    }

    /** The same strikes, at the prices that a law gives them. */
    public CallSlice pricedBy(LineLaw law) {
        return new CallSlice(
                forward,
                strikes,
                Arrays.stream(strikes)
                        .map(strike -> value(law, forward, strike))
                        .toArray());
    }

    /** These quotes in units of the forward. */
    CallSlice normalised() {
        return new CallSlice(
                1,
                Arrays.stream(strikes).map(strike -> strike / forward).toArray(),
                Arrays.stream(values).map(value -> value / forward).toArray());
    }

    private double tolerance() {
        return REPRICED * forward;
    }

    /** Strike i, where index −1 stands for the asset itself: a call struck at zero. */
    double strike(int i) {
        return i < 0 ? 0 : strikes[i];
    }

    double call(int i) {
        return i < 0 ? forward : values[i] + intrinsic(i);
    }

    double put(int i) {
        return i < 0 ? 0 : values[i] + Math.max(0, strikes[i] - forward);
    }

    /** How far quote j lies above the chord from quote i to quote k, in whichever options are cheap at j. */
    double aboveChord(int i, int j, int k) {
        double width = strike(k) - strike(i);
        double left = (strike(k) - strike(j)) / width;
        double right = (strike(j) - strike(i)) / width;
        return strike(j) < forward
                ? put(j) - left * put(i) - right * put(k)
                : call(j) - left * call(i) - right * call(k);
    }

    private double bulge(int i) {
        return i + 1 < strikes.length ? aboveChord(i - 1, i, i + 1) : Double.NEGATIVE_INFINITY;
    }

    private double intrinsic(int i) {
        return Math.max(0, forward - strikes[i]);
    }

    private Arbitrage fault(int i, double discount, String what) {
        return new Arbitrage(
                i,
                "The call at strike " + show(strikes[i]) + " costs " + show(discount * call(i)) + ", which is " + what
                        + ".");
    }

    private int largest(IntToDoubleFunction score) {
        return IntStream.range(0, strikes.length)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }
}
