package dev.motquant.solver.quotes;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.solver.quotes.KernelProgram.Move;
import dev.motquant.solver.quotes.Seams.Seam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** A static hedge with the best deltas for it, found back from the last expiry. It is not yet proved. */
final class DraftHedge {

    /** A holding that cannot pay this share of the claim's scale anywhere in the domain is the solver's rounding. */
    private static final double DUST = 1e-7;

    private final QuotedSteps claim;
    private final List<StepEnvelope> steps;
    private final List<Polyline> statics;
    private final double price;
    private final double tolerance;

    private final OptionHoldings holdings;
    private final Deltas[] deltas;

    /** The cash that would make the hedge worth the model's price. */
    private final double hopedCash;

    /** What the holdings pay on the first expiry, with that cash. */
    private final Polyline target;

    /** {@code price} is that of the best model so far, and {@code tolerance} what each step's delta may lose. */
    DraftHedge(
            QuotedSteps claim,
            List<StepEnvelope> steps,
            List<Polyline> statics,
            IntFunction<Guide> guides,
            double price,
            double tolerance,
            Monitor monitor) {
        this.claim = claim;
        this.steps = steps;
        this.statics = statics;
        this.price = price;
        this.tolerance = tolerance;

        holdings = replicating(claim, statics);
        hopedCash = price - holdings.premium(Side.LOWER) / claim.discount();
        Polyline first = holdings.paid(claim, 0);
        target = Polyline.of(first.knots, x -> first.at(x) + hopedCash);
        deltas = new Deltas[steps.size()];
        Polyline arrival = holdings.paid(claim, steps.size()).times(-1);
        for (int t = steps.size() - 1; t >= 0; t--) {
            deltas[t] = new Deltas(steps.get(t), arrival, t == 0 ? target : null, guides.apply(t), tolerance, monitor);
            arrival = deltas[t].envelope().minus(holdings.paid(claim, t));
            monitor.fraction(1 - (double) t / steps.size());
        }
    }

    List<Polyline> statics() {
        return statics;
    }

    /** What a proof should find the hedge to be worth, in money of the last expiry. */
    double worth() {
        return price + Arrays.stream(deltas).mapToDouble(Deltas::leastMargin).sum();
    }

    long work() {
        return Arrays.stream(deltas).mapToLong(Deltas::work).sum();
    }

    /** The hedge as a response gives it, but for its cash. A step's gain is paid when the step ends, and grows from there. */
    ListedHedge hedge(Side side) {
        List<ListedHedge.Leg> legs = new ArrayList<>();
        for (int t = 0; t < deltas.length; t++) {
            Polyline units = deltas[t].positions().times(side.sign() * claim.discount() / steps.get(t).to.discount);
            legs.add(new ListedHedge.Leg(
                    units, deltas[t].envelope(), deltas[t].leastMargin() + (t == 0 ? hopedCash : 0)));
        }
        return new ListedHedge(side, 0, holdings.times(side.sign()), legs, tolerance / 8);
    }

    /** The trees on which no delta could save this hedge. */
    List<Move> shortfalls() {
        List<Move> moves = new ArrayList<>();
        Set<Double> reached = KernelSearch.worstPrices(deltas[0].envelope().minus(target), steps.get(0).from, 0);
        for (int t = 0; t < steps.size(); t++) {
            Set<Double> next = new TreeSet<>();
            for (double x : reached) {
                Kernel kernel = deltas[t].kernel(x);
                moves.add(new Move(t, kernel));
                Seam seam = steps.get(t).seams.near(x);
                if (seam != null) {
                    double growth = steps.get(t).growth;
                    moves.add(new Move(t, Kernel.certain(seam.low(), growth * seam.low())));
                    moves.add(new Move(t, Kernel.certain(seam.high(), growth * seam.high())));
                }
                next.add(kernel.down());
                next.add(kernel.up());
            }
            reached = next;
        }
        return moves;
    }

    /**
     * Buys each kink of a static hedge as an option. What is left is linear: its slope is bought as a forward, which
     * the deltas carry on to its expiry, and its level is left to the cash.
     */
    private static OptionHoldings replicating(QuotedSteps claim, List<Polyline> statics) {
        List<OptionHoldings.Position> positions = new ArrayList<>();
        QuotedOptions first = claim.slices.get(0);
        double exposure = 0;
        for (int t = 0; t < claim.dates; t++) {
            QuotedOptions slice = claim.slices.get(t);
            Polyline paid = statics.get(t);
            double slope = paid.slope(0);
            for (int k = 1; k < slice.knots.length - 1; k++) {
                double kink = paid.slope(k) - paid.slope(k - 1);
                Quote quote = kink > 0 ? slice.bestBid(k) : slice.bestOffer(k);
                slope += quote.type() == OptionType.PUT ? kink : 0;
                var position = new OptionHoldings.Position(t, quote, kink * claim.discount() / slice.discount);
                // An option that counts for nothing today only brings the hedge nearer to failing.
                if (Math.abs(kink) * slice.upper > DUST * claim.scale && position.price(Side.LOWER) > 0) {
                    positions.add(position);
                }
            }
            exposure += slope * slice.forward;
        }
        double units = exposure / first.forward;
        boolean dust = Math.abs(units) * first.upper <= DUST * claim.scale;
        return new OptionHoldings(positions, dust ? 0 : units * claim.discount() / first.discount);
    }
}
