package dev.motquant.problem;

import dev.motquant.core.Side;
import dev.motquant.numerics.Vectors;
import java.util.List;

/**
 * A hedge on quoted dates whose deltas depend on the claim's memory. They are too many to list, and need not be: given
 * the holdings, the best ones follow by backward induction, which is also their proof.
 *
 * @param cash in today's money. The certificate sets it and the forward, whatever was proposed.
 * @param holdings the dates of its positions count along the timeline
 * @param quantities the units held of each claim of known price
 * @param resolution how finely the induction divides the memory and the prices
 */
public record MemoryHedge(Side side, double cash, OptionHoldings holdings, double[] quantities, int resolution)
        implements Hedge {

    /** Cash, and nothing else. */
    public static MemoryHedge idle(Side side, double cash, int knownPrices, int resolution) {
        return new MemoryHedge(side, cash, new OptionHoldings(List.of(), 0), new double[knownPrices], resolution);
    }

    /** Whether it holds no option, and no claim of known price. */
    public boolean holdsNoClaims() {
        return holdings.positions().isEmpty() && Vectors.norm(quantities) == 0;
    }

    /** What it costs today, with each option and claim at the end of its range that widens the bounds. */
    public double cost(BoundsProblem problem) {
        double known = 0;
        for (int c = 0; c < quantities.length; c++) {
            known += side.sign() * problem.knownPrices().get(c).range().worth(side.sign() * quantities[c]);
        }
        return cash + holdings.premium(side) + known * problem.timeline().get(problem.dates() - 1).discount;
    }
}
