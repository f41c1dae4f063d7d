package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What the martingale is: the price itself, or the price divided by its forward. */
public enum Drift {
    @JsonProperty("none")
    NONE,
    @JsonProperty("proportional")
    PROPORTIONAL
}
