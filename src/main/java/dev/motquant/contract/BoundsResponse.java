package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code POST /v1/bounds}. */
@Schema(description = "The least and the greatest price of the payoff, each certified for the discrete measures.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundsResponse(
        @Schema(description = "The least price. Absent when only the upper bound was asked for.") @Nullable
        BoundJson lower,

        @Schema(description = "The greatest price. Absent when only the lower bound was asked for.") @Nullable
        BoundJson upper,

        @Schema(description = "Each date's discrete measure, in actual prices. Present when `include` has `measures`.")
        @Nullable
        List<MeasureJson> measures,

        @Schema(description = "The size of the problem, its errors and the work that it took.")
        Diagnostics diagnostics,

        @Schema(description = "What was changed in the input, and what to bear in mind about the result.")
        List<String> warnings) {}
