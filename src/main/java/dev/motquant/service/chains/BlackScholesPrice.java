package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsResponse.BlackScholes;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.Black;
import dev.motquant.market.QuotedOptions;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.StepTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

/** The Black–Scholes model that fits each expiry's mid price at the money. */
final class BlackScholesPrice {

    /** A narrower panel, in deviations, lies between the two sides of a jump and holds no mass. */
    private static final double NARROWEST = 1e-12;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);
    private static final double[] PANELS =
            IntStream.rangeClosed(-8, 8).asDoubleStream().toArray();

    private BlackScholesPrice() {}

    /** The claim's price, or null where an expiry has no implied variance or has less than the one before. */
    static @Nullable BlackScholes price(QuotedSteps claim, Monitor monitor) {
        double[] variances = claim.slices.stream()
                .limit(claim.dates)
                .mapToDouble(BlackScholesPrice::varianceAtTheMoney)
                .toArray();
        double price = 0;
        List<Double> volatilities = new ArrayList<>();
        List<StepTerm> steps = claim.steps(Side.LOWER);
        for (int t = 0; t < steps.size(); t++) {
            StepTerm step = steps.get(t);
            double ahead = claim.dates == 1 ? 0 : Math.sqrt(variances[t + 1] - variances[t]);
            if (Double.isNaN(variances[t] + ahead)) {
                return null;
            }
            price += mean(step.from, step.from.forward, Math.sqrt(variances[t]), step.breaksInX(), x -> {
                monitor.checkpoint();
                return mean(step.to, step.growth * x, ahead, step.landmarks(x), y -> step.cost(x, y));
            });
            if (claim.dates > 1) {
                volatilities.add(ahead / Math.sqrt(step.years()));
            }
        }
        Double years = claim.slices.get(0).expiry.maturity().years();
        Double volatility = years == null || years == 0 ? null : Math.sqrt(variances[0] / years);
        return new BlackScholes(claim.discount() * price, volatility, volatilities, null);
    }

    /** Linear in the strike between the two quotes around the forward, or else that of the nearest. */
    private static double varianceAtTheMoney(QuotedOptions slice) {
        if (slice.quotes().isEmpty()) {
            return Double.NaN;
        }
        int segment = Polyline.segment(slice.knots, slice.forward);
        int below = Math.max(segment, 1);
        int above = Math.min(segment + 1, slice.knots.length - 2);
        double share =
                below == above ? 0 : (slice.forward - slice.knots[below]) / (slice.knots[above] - slice.knots[below]);
        return (1 - share) * variance(slice, below) + share * variance(slice, above);
    }

    private static double variance(QuotedOptions slice, int knot) {
        return Math.pow(
                Black.impliedDeviation(slice.knots[knot] / slice.forward, (slice.bid(knot) + slice.ask(knot)) / 2), 2);
    }

    /** Gauss–Legendre quadrature between the breaks of f. Outside the domain, f keeps its value at the nearer end. */
    private static double mean(
            QuotedOptions slice, double forward, double deviation, double[] breaks, DoubleUnaryOperator f) {
        if (deviation == 0) {
            return f.applyAsDouble(forward);
        }
        double[] cuts = Sorted.union(
                PANELS,
                Arrays.stream(breaks)
                        .map(price -> Math.log(price / forward) / deviation + deviation / 2)
                        .filter(z -> Math.abs(z) < 8)
                        .toArray());
        double mean = 0;
        for (int panel = 1; panel < cuts.length; panel++) {
            double width = cuts[panel] - cuts[panel - 1];
            for (int i = 0; width > NARROWEST && i < RULE.getNumberOfPoints(); i++) {
                double z = cuts[panel - 1] + width * RULE.getPoint(i);
                double price = forward * Math.exp(deviation * (z - deviation / 2));
                double value = f.applyAsDouble(Math.max(slice.lower, Math.min(slice.upper, price)));
                mean += width * RULE.getWeight(i) * StandardNormal.density(z) * value;
            }
        }
        return mean;
    }
}
