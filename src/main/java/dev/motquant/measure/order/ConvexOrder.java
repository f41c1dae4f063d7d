package dev.motquant.measure.order;

import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.Covariances;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.MultiNormalLaw;
import dev.motquant.measure.NormalLaw;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * Tests μ ≤cx ν. On the line that holds exactly when the means agree and no call is dearer under μ.
 *
 * <p>Means that differ only by rounding count as equal, and are matched before the calls are compared.
 */
public final class ConvexOrder {

    /** The relative difference of two means that is put down to rounding. */
    private static final double MEAN_ROUNDING = 1e-6;

    /** The share of an option's price that single-precision weights can get wrong. */
    private static final double SINGLE_PRECISION = 2e-7;

    /** An excess under this share of a price would hardly show in the digits of a message. */
    private static final double VISIBLE_EXCESS = 1e-6;

    private ConvexOrder() {}

    /**
     * A violation of the order, if one is found. The test is complete on the line, for independent assets and for
     * normal laws. Otherwise it looks at each asset alone, and finding nothing proves nothing.
     */
    public static Optional<OrderViolation> disprove(Law first, Law second) {
        return unequalMeans(first, second)
                .or(() -> IntStream.range(0, first.dimension())
                        .mapToObj(k -> dearerOption(first.margin(k), second.margin(k), k, first.dimension()))
                        .flatMap(Optional::stream)
                        .findFirst())
                .or(() -> first instanceof MultiNormalLaw earlier && second instanceof MultiNormalLaw later
                        ? shrinkingPortfolio(earlier, later)
                        : Optional.empty());
    }

    /** A violation if some asset's two means differ by more than 1e-6 of its mean or spread, whichever is larger. */
    public static Optional<OrderViolation> unequalMeans(Law first, Law second) {
        double[] earlier = first.means();
        double[] later = second.means();
        for (int k = 0; k < earlier.length; k++) {
            double gap = Math.abs(earlier[k] - later[k]);
            if (gap > MEAN_ROUNDING * Math.max(Math.abs(earlier[k]), Math.abs(later[k]))
                    && gap > MEAN_ROUNDING * unit(first.margin(k), second.margin(k))) {
                return Optional.of(OrderViolation.ofMeans(k, earlier.length, earlier[k], later[k]));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether the rounding of a discrete law's figures explains a violation, as it does where two calls should touch.
     * Rounding shows in the weights, which may have single precision, and in the gap between the means as given.
     */
    public static boolean isRounding(OrderViolation violation, Law first, double meanGap) {
        Double strike = violation.strike();
        if (strike == null || !(first instanceof DiscreteLaw law)) {
            return false;
        }
        double tail = Math.min(law.cdf(strike), law.survival(Math.nextDown(strike)));
        double price = Math.min(law.call(strike), law.put(strike));
        double gap = Math.abs(meanGap) <= MEAN_ROUNDING * (Math.abs(law.mean()) + law.spread()) ? Math.abs(meanGap) : 0;
        return violation.excess() <= SINGLE_PRECISION * (price + tail * law.spread()) + 2 * gap;
    }

    /**
     * The mean of a witness, computed afresh from masses and moments instead of option prices. Unless the law is a list
     * of atoms, the witness must be one that {@link #disprove} gave for it.
     */
    public static double price(ConvexWitness witness, Law law) {
        Optional<DiscreteMeasure> atoms = Laws.atoms(law);
        if (atoms.isPresent()) {
            return witness.mean(atoms.get());
        }
        // The witness is the larger of its last piece and a multiple of that piece: zero, or its negative.
        int last = witness.intercepts().length - 1;
        double[] slope = witness.slopes()[last];
        double intercept = witness.intercepts()[last];
        if (last == 0) {
            return Sum.ofProducts(slope, law.means()).add(intercept).getAsDouble();
        }
        boolean straddle = Arrays.stream(witness.slopes()[0]).anyMatch(entry -> entry != 0);
        if (straddle) {
            LineLaw value = portfolio(slope, (MultiNormalLaw) law);
            return positivePart(value, 1, intercept) + positivePart(value, -1, -intercept);
        }
        int asset = IntStream.range(0, slope.length)
                .filter(k -> slope[k] != 0)
                .findFirst()
                .orElseThrow();
        return positivePart(law.margin(asset), slope[asset], intercept);
    }

    /** E(slope·X + intercept)⁺. */
    private static double positivePart(LineLaw law, double slope, double intercept) {
        double from = slope > 0 ? -intercept / slope : Double.NEGATIVE_INFINITY;
        double to = slope > 0 ? Double.POSITIVE_INFINITY : -intercept / slope;
        return slope * law.moment(from, to) + intercept * law.mass(from, to);
    }

    /** The length against which differences between two laws are judged: twice the larger spread. */
    public static double unit(LineLaw first, LineLaw second) {
        return 2 * Math.max(first.spread(), second.spread());
    }

    private static Optional<OrderViolation> dearerOption(LineLaw first, LineLaw second, int asset, int assets) {
        LineLaw matched = first.mean() == second.mean() ? second : second.withMean(first.mean());
        OptionalDouble found = new CallGap(first, matched).worstStrike();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double k = found.getAsDouble();
        OrderViolation call = OrderViolation.ofOption(asset, assets, 1, k, first.call(k), second.call(k));
        OrderViolation put = OrderViolation.ofOption(asset, assets, -1, k, first.put(k), second.put(k));
        // The call is the usual witness. The put serves where the call's intrinsic value hides the gap, or where
        // the gap of the laws as given, whose means were not matched, lies on its side.
        boolean callShows = call.excess() > VISIBLE_EXCESS * call.earlier() && call.excess() >= 0.5 * put.excess();
        OrderViolation outOfTheMoney = k >= first.mean() ? call : put;
        OrderViolation other = k >= first.mean() ? put : call;
        return Optional.of(callShows ? call : outOfTheMoney.excess() > 0 ? outOfTheMoney : other)
                .filter(violation -> violation.excess() > 0);
    }

    /** Normal laws are ordered when the covariance grows. If not, some portfolio's straddle gets cheaper. */
    private static Optional<OrderViolation> shrinkingPortfolio(MultiNormalLaw first, MultiNormalLaw second) {
        int d = first.dimension();
        double[][] growth = new double[d][d];
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                growth[k][l] = second.covariance()[k][l] - first.covariance()[k][l];
            }
        }
        return Covariances.negativeDirection(growth, Covariances.deviations(second.covariance()))
                .map(holdings -> straddle(holdings, first, second))
                .filter(violation -> violation.excess() > 0);
    }

    private static OrderViolation straddle(double[] holdings, MultiNormalLaw first, MultiNormalLaw second) {
        LineLaw earlier = portfolio(holdings, first);
        LineLaw later = portfolio(holdings, second);
        double strike = later.mean();
        double[][] slopes = {holdings, Arrays.stream(holdings).map(h -> -h).toArray()};
        return OrderViolation.of(
                new ConvexWitness(slopes, new double[] {0 - strike, strike}),
                "the covariance does not grow, and the straddle on the portfolio in `witness`",
                earlier.call(strike) + earlier.put(strike),
                later.spread());
    }

    private static LineLaw portfolio(double[] holdings, MultiNormalLaw law) {
        double variance = Arrays.stream(Covariances.scaled(law.covariance(), holdings))
                .flatMapToDouble(Arrays::stream)
                .sum();
        return NormalLaw.of(Sum.ofProducts(holdings, law.means()).getAsDouble(), Math.sqrt(Math.max(0, variance)));
    }
}
