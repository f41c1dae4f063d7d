package dev.motquant.continuum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/**
 * Cuts α in the first date's payments and β in the second's, such that αᵢ + βⱼ covers the shortfall at every pair of
 * strikes. A cut costs its strike's mass, so a shortfall is charged to the lighter of the two.
 */
record ShortfallCover(double[] alpha, double[] beta, double cost) {

    /** The cheapest of a few rules for which strike counts as lighter. */
    static ShortfallCover of(double[][] shortfall, HedgeStrikes first, HedgeStrikes second) {
        return DoubleStream.of(1e-3, 0.1, 0.5, 2, 10, 1e3)
                .mapToObj(bias -> of(shortfall, first, second, bias))
                .min(Comparator.comparingDouble(ShortfallCover::cost))
                .orElseThrow();
    }

    private static ShortfallCover of(double[][] shortfall, HedgeStrikes first, HedgeStrikes second, double bias) {
        double[] alpha = new double[first.size()];
        double[] beta = new double[second.size()];
        for (int i = 0; i < alpha.length; i++) {
            for (int j = 0; j < beta.length; j++) {
                if (first.weights()[i] <= bias * second.weights()[j]) {
                    alpha[i] = Math.max(alpha[i], shortfall[i][j]);
                }
            }
            for (int j = 0; j < beta.length; j++) {
                beta[j] = Math.max(beta[j], shortfall[i][j] - alpha[i]);
            }
        }
        // Given β, this is the least α that covers everything; the proof rests on this step alone.
        Arrays.fill(alpha, 0);
        for (int i = 0; i < alpha.length; i++) {
            for (int j = 0; j < beta.length; j++) {
                alpha[i] = Math.max(alpha[i], shortfall[i][j] - beta[j]);
            }
        }
        return new ShortfallCover(
                alpha,
                beta,
                first.measure().expectation(alpha) + second.measure().expectation(beta));
    }

    InterpolatedHedge apply(InterpolatedHedge proposal) {
        return new InterpolatedHedge(
                proposal.first(),
                proposal.second(),
                less(proposal.phi(), alpha),
                less(proposal.psi(), beta),
                proposal.delta());
    }

    private static double[] less(double[] payments, double[] cuts) {
        double[] lowered = new double[payments.length];
        Arrays.setAll(lowered, k -> payments[k] - cuts[k] * (1 + Quadratic.ROUNDING));
        return lowered;
    }
}
