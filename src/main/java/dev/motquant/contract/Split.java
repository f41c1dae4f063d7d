package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A way to split the cells of the paper's quantisation further, so that they see the problem. */
public enum Split {
    /** Each atom of a law is a cell. */
    @JsonProperty("atoms")
    ATOMS,

    /** Each strike and barrier of the payoff and the constraints is an edge. */
    @JsonProperty("payoff")
    PAYOFF,

    /** The event that the price stays put is a cell. */
    @JsonProperty("stay")
    STAY
}
