package dev.motquant.pricing.quotes;

import dev.motquant.pricing.quotes.Proof.Leg;
import java.util.List;

/** A portfolio that is proved to end under the signed payoff. Its cash and its worth are today's. */
record Hedge(Holdings holdings, List<Leg> legs, double cash) {

    double worth() {
        return cash + holdings.premium();
    }
}
