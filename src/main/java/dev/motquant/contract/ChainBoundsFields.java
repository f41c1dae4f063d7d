package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.BoundsRequest.Sides;
import dev.motquant.contract.ChainBoundsRequest.Extra;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The form fields of {@code POST /v1/chains/bounds}, besides those of every upload. */
public record ChainBoundsFields(
        @Schema(
                description =
                        "The expiries to hedge with, earliest first, as in 2026-06-18,2026-12-18. A root may follow each, as in"
                                + " 2026-06-18 SPXW. Default: the standard ones on either side of each of the `dates`, or with no `dates` those"
                                + " of a chain that has one or two.")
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
        Boolean assumeCarry,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = ChainBoundsRequest.DATES) @Nullable
        List<ScheduleItem> dates,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = ChainBoundsRequest.FIXINGS) @Nullable
        List<Double> fixings,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = ChainBoundsRequest.EXERCISE) @Nullable
        List<ScheduleItem> exercise,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = ChainBoundsRequest.CONSTRAINTS) @Nullable
        List<Constraint> constraints,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = ChainBoundsRequest.INCLUDE) @Nullable
        List<Extra> include) {

    /** A claim that fixes on the expiries. */
    public ChainBoundsFields(
            @Nullable String expiries,
            String payoff,
            @Nullable Sides bound,
            @Nullable Double domainLower,
            @Nullable Double domainUpper,
            @Nullable Boolean assumeCarry) {
        this(expiries, payoff, bound, domainLower, domainUpper, assumeCarry, null, null, null, null, null);
    }

    public boolean includesPlan() {
        return include != null && include.contains(Extra.PLAN);
    }
}
