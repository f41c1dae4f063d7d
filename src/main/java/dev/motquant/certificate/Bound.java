package dev.motquant.certificate;

import dev.motquant.core.Side;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;

/**
 * One end of the price range, with both halves of its proof.
 *
 * @param value the cost of the hedge
 * @param attained the payoff's price in the model
 * @param payoffSize the mean absolute amount that the payoff pays in the model, summed over the dates
 * @param knownPrices the model's price of each claim of known price
 */
public record Bound(
        Side side,
        double value,
        double attained,
        double payoffSize,
        double[] knownPrices,
        Model model,
        Hedge hedge,
        Check check,
        Effort effort) {

    /** The hedge of a problem with fixed laws. */
    public LatticeHedge latticeHedge() {
        return (LatticeHedge) hedge;
    }

    /** The hedge of a problem with quoted dates. */
    public ListedHedge listedHedge() {
        return (ListedHedge) hedge;
    }

    /** The hedge of a problem with quoted dates whose claims need a memory. */
    public MemoryHedge memoryHedge() {
        return (MemoryHedge) hedge;
    }

    /**
     * Whether this should replace another bound of its side. One that passed gives way, even to a refusal, if this shows
     * it to be loose, as one can be that misplaces atoms lighter than the residual.
     */
    public boolean supersedes(Bound other) {
        double gain = side.sign() * (value - other.value);
        return check.beats(other.check)
                || check.residual() <= other.check.residual()
                        && gain > 10 * (check.distance() + Tolerances.GAP * other.check.scale());
    }
}
