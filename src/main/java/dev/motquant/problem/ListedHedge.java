package dev.motquant.problem;

import dev.motquant.certificate.ListedHedgeCheck.Leg;
import java.util.List;

/** A portfolio that is proved to end under the signed payoff. Its cash and its worth are today's. */
public record ListedHedge(OptionHoldings holdings, List<Leg> legs, double cash) {

    public double worth() {
        return cash + holdings.premium();
    }
}
