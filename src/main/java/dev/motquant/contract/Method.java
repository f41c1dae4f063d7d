package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The ways from laws to discrete measures. Only the first two keep the convex order, so only they give bounds. */
public enum Method {
    @JsonProperty("martingale")
    MARTINGALE,
    @JsonProperty("u")
    U,
    @JsonProperty("barycentric")
    BARYCENTRIC,
    @JsonProperty("dual")
    DUAL
}
