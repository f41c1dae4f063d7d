package dev.motquant.measure.order;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Why no martingale joins two laws: a convex claim that costs more on the earlier date.
 *
 * @param code {@code UNEQUAL_MEANS} or {@code NOT_IN_CONVEX_ORDER}
 * @param strike where the earlier call is dearer, if the claim is an option on one asset
 * @param earlier the mean of the witness under the earlier law
 * @param later its mean under the later law
 * @param reason the fault as a sentence
 */
public record OrderViolation(
        Code code, ConvexWitness witness, @Nullable Double strike, double earlier, double later, String reason) {

    /** The violation shown by a witness that was found for two discrete measures. */
    public static OrderViolation of(ConvexWitness witness, DiscreteMeasure first, DiscreteMeasure second) {
        return of(witness, "the convex claim in `witness`", witness.mean(first), witness.mean(second));
    }

    static OrderViolation of(ConvexWitness witness, String claim, double earlier, double later) {
        String reason = "The marginals are not in convex order: " + claim + costs(earlier, later) + ".";
        return new OrderViolation(Code.NOT_IN_CONVEX_ORDER, witness, null, earlier, later, reason);
    }

    /** The violation shown by holding one asset, long or short. */
    static OrderViolation ofMeans(int asset, int assets, double earlier, double later) {
        double sign = Math.signum(earlier - later);
        double[] slope = new double[assets];
        slope[asset] = sign;
        String reason = "The mean" + on(" of", asset, assets) + " is " + show(earlier) + " on the earlier date and "
                + show(later) + " on the later, but a martingale keeps its mean.";
        ConvexWitness witness = new ConvexWitness(new double[][] {slope}, new double[] {0});
        return new OrderViolation(Code.UNEQUAL_MEANS, witness, null, sign * earlier, sign * later, reason);
    }

    /** The violation shown by a call (sign 1) or a put (sign −1) on one asset. */
    static OrderViolation ofOption(int asset, int assets, double sign, double strike, double earlier, double later) {
        return ofOption(asset, assets, sign, strike, earlier, later, costs(earlier, later));
    }

    /** The same far in a tail. The reason gives the prices as powers of ten, since they may underflow to 0. */
    static OrderViolation ofRemoteOption(
            int asset, int assets, int sign, double strike, LineLaw first, LineLaw second) {
        String costs = " costs " + power(first.logOption(sign, strike)) + " on the earlier date and only "
                + power(second.logOption(sign, strike)) + " on the later";
        return sign > 0
                ? ofOption(asset, assets, sign, strike, first.call(strike), second.call(strike), costs)
                : ofOption(asset, assets, sign, strike, first.put(strike), second.put(strike), costs);
    }

    private static OrderViolation ofOption(
            int asset, int assets, double sign, double strike, double earlier, double later, String costs) {
        double[][] slopes = new double[2][assets];
        slopes[1][asset] = sign;
        ConvexWitness witness = new ConvexWitness(slopes, new double[] {0, 0 - sign * strike});
        String reason = "The marginals are not in convex order: the " + (sign > 0 ? "call" : "put")
                + on(" on", asset, assets) + " at strike " + show(strike) + costs
                + (sign > 0 ? "." : ", so by parity the earlier call is dearer too.");
        return new OrderViolation(Code.NOT_IN_CONVEX_ORDER, witness, strike, earlier, later, reason);
    }

    /** The profit from selling the claim on the earlier date and buying it on the later. */
    public double excess() {
        return earlier - later;
    }

    /** The refusal, with the witness as evidence. The pointer names the later marginal, such as {@code /marginals/1}. */
    public Refusal refusal(String pointer) {
        String advice = code == Code.UNEQUAL_MEANS
                ? "Correct the means;"
                        + (meansArePositive() ? " or set drift to proportional if the forwards differ;" : "")
                        + " or set repair to true."
                : "Check that the dates ascend; or set repair to true, to move to the nearest ordered laws; or relax"
                        + " the martingale.";
        return refusal(pointer, advice);
    }

    /** The same refusal with other advice, given as a sentence. */
    public Refusal refusal(String pointer, String advice) {
        Refusal refusal = Refusal.of(code, pointer, "%s %s", reason, advice).with("witness", witness);
        if (code == Code.UNEQUAL_MEANS) {
            // The reason gives the means; the prices of a short position would be their negatives.
            return refusal;
        }
        refusal = refusal.with("earlierPrice", earlier).with("laterPrice", later);
        return strike == null ? refusal : refusal.with("strike", strike);
    }

    /** For unequal means, whose witness holds one unit of one asset, long or short. */
    private boolean meansArePositive() {
        double sign = Arrays.stream(witness.slopes()[0]).sum();
        return sign * earlier > 0 && sign * later > 0;
    }

    private static String costs(double earlier, double later) {
        String gap = show(earlier).equals(show(later)) ? ", which is less by " + show(earlier - later) : "";
        return " costs " + show(earlier) + " on the earlier date and only " + show(later) + " on the later" + gap;
    }

    private static String power(double logarithm) {
        return logarithm == Double.NEGATIVE_INFINITY
                ? "0"
                : "about 10^" + show(Math.rint(10 * logarithm / Math.log(10)) / 10);
    }

    private static String on(String preposition, int asset, int assets) {
        return assets == 1 ? "" : preposition + " asset " + (asset + 1);
    }
}
