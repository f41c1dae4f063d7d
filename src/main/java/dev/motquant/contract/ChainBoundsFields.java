package dev.motquant.contract;

import dev.motquant.contract.BoundsRequest.Sides;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The form fields of {@code POST /v1/chains/bounds}, besides those of every upload. */
public record ChainBoundsFields(
        @Schema(
                description = "The expiries that the payoff reads, earliest first, as in 2026-06-18,2026-12-18. A root"
                        + " may follow each, as in 2026-06-18 SPXW. Default: those of a chain that has one or two.")
        @Nullable
        String expiries,

        @Schema(description = ChainBoundsRequest.PAYOFF, example = "max(y - x, 0)")
        String payoff,

        @Schema(
                description = ChainBoundsRequest.BOUND,
                allowableValues = {"lower", "upper", "both"})
        @Nullable
        Sides bound,

        @Schema(description = ChainBoundsRequest.DOMAIN_LOWER) @Nullable
        Double domainLower,

        @Schema(description = ChainBoundsRequest.DOMAIN_UPPER) @Nullable
        Double domainUpper,

        @Schema(description = ChainBoundsRequest.ASSUME_CARRY) @Nullable
        Boolean assumeCarry) {}
