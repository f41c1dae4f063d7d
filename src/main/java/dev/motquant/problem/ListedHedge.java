package dev.motquant.problem;

import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import java.util.List;

/**
 * A hedge on quoted dates: cash, listed options, a forward, and a delta from each expiry to the next.
 *
 * @param cash in today's money. The certificate sets it, whatever was proposed.
 * @param precision how closely the certificate should work the cash out, in money of the last expiry
 */
public record ListedHedge(Side side, double cash, OptionHoldings holdings, List<Leg> legs, double precision)
        implements Hedge {

    /**
     * One step. Only the delta is traded. The rest guides the proof, and cannot make it unsound.
     *
     * @param delta the units of the forward contract for the step's end, by the price at its start
     * @param level what the signed payoff less the hedge is expected to come to from the step's start on
     * @param enough the margin beyond which no sharper bound on this step is wanted
     */
    public record Leg(Polyline delta, Polyline level, double enough) {}

    /** The hedge that trades nothing. */
    public static ListedHedge cashOnly(QuotedSteps claim, Side side, double precision) {
        List<Leg> legs = claim.slices.stream()
                .limit(claim.slices.size() - 1L)
                .map(from -> Polyline.of(new double[] {from.lower, from.upper}, x -> 0))
                .map(zero -> new Leg(zero, zero, Double.POSITIVE_INFINITY))
                .toList();
        return new ListedHedge(side, 0, new OptionHoldings(List.of(), 0), legs, precision);
    }

    /** What it costs today, with each option at the side of its spread that widens the bounds. */
    public double cost() {
        return cash + holdings.premium(side);
    }

    public ListedHedge withCash(double amount) {
        return new ListedHedge(side, amount, holdings, legs, precision);
    }
}
