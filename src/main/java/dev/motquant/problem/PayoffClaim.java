package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.payoff.Payoff;
import java.util.List;

/**
 * The claim to a payoff that a user wrote, in actual prices.
 *
 * @param pointer the payoff's place in the request
 * @param mergesHistories whether histories that the payoff cannot tell apart may share a state
 */
public record PayoffClaim(Payoff payoff, String pointer, boolean mergesHistories) implements Claim {

    @Override
    public ClaimMachine on(List<FixedLaw> laws, Monitor monitor) {
        return PayoffMachine.of(this, laws, monitor);
    }
}
