package dev.motquant.continuum;

import dev.motquant.certificate.bracket.BoxRange;
import dev.motquant.certificate.bracket.BoxSlack;
import dev.motquant.certificate.bracket.InterpolatedHedge;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Payoff;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Cuts α in the first date's payments and β in the second's, such that αᵢ + βⱼ covers the shortfall at every pair of
 * strikes. A cut costs its strike's mass, so a shortfall is charged to the lighter of the two.
 */
record ShortfallCover(double[] alpha, double[] beta, double cost) {

    /** A box is left as it is once its looseness can cost no more than this share of the payoff's size. */
    private static final double HARMLESS = 1e-10;

    /** A shortfall under this share of the hedge's terms is too near their rounding to be tightened. */
    private static final double NOISE = 1e-11;

    /** Twice the check's margin for rounding, so that the lowered hedge passes however it rounds. */
    private static final double ROUNDING = 2 * BoxSlack.ROUNDING;

    /** The weights of a strike of the first date, relative to one of the second, up to which it counts as lighter. */
    private static final double[] BIASES = {1e-3, 0.1, 0.5, 2, 10, 1e3};

    /** The proposal, with its payments lowered until it ends below the cost everywhere in the core. */
    static InterpolatedHedge lower(
            InterpolatedHedge proposal,
            HedgeStrikes first,
            HedgeStrikes second,
            Payoff cost,
            double size,
            Monitor monitor) {
        BoxSlack slack = new BoxSlack(proposal, cost, ROUNDING);
        double[][] shortfall = new double[first.size()][second.size()];
        BoxRange.all(first.axis(), second.axis()).visit(box -> {
            monitor.checkpoint();
            if (!box.isBox()) {
                return slack.isPlainlyPositive(box);
            }
            double weight = Math.min(first.weight(box.row()), second.weight(box.column()));
            double missing = -slack.least(box, HARMLESS * size / weight + NOISE * slack.terms(box));
            for (int i = box.row().from(); i <= box.row().to(); i++) {
                for (int j = box.column().from(); j <= box.column().to(); j++) {
                    shortfall[i][j] = Math.max(shortfall[i][j], missing);
                }
            }
            return true;
        });
        ShortfallCover cover = Arrays.stream(BIASES)
                .mapToObj(bias -> of(shortfall, first, second, bias))
                .min(Comparator.comparingDouble(ShortfallCover::cost))
                .orElseThrow();
        return new InterpolatedHedge(
                proposal.first(),
                proposal.second(),
                less(proposal.phi(), cover.alpha),
                less(proposal.psi(), cover.beta),
                proposal.delta(),
                proposal.carry());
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
        // Given β, this is the least α that covers everything.
        Arrays.fill(alpha, 0);
        for (int i = 0; i < alpha.length; i++) {
            for (int j = 0; j < beta.length; j++) {
                alpha[i] = Math.max(alpha[i], shortfall[i][j] - beta[j]);
            }
        }
        return new ShortfallCover(alpha, beta, first.mean(alpha) + second.mean(beta));
    }

    /** A cut adds to the terms of the boxes on both sides of its strike, and so to the check's margin on them. */
    private static double[] less(double[] payments, double[] cuts) {
        double[] lowered = new double[payments.length];
        for (int k = 0; k < cuts.length; k++) {
            double around = cuts[Math.max(0, k - 1)] + cuts[k] + cuts[Math.min(cuts.length - 1, k + 1)];
            lowered[k] = payments[k] - cuts[k] - 2 * ROUNDING * around;
        }
        return lowered;
    }
}
