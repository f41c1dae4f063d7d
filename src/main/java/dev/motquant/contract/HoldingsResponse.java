package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The answer of {@code POST /v1/holdings}. */
@Schema(description = "The forward contracts that a hedge holds along each path.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HoldingsResponse(
        @Schema(description = "The answer in brief.") Summary summary,

        @Schema(
                description = "For each path, the units held from today and from each of its dates but the timeline's"
                        + " last. One unit held from date t pays Sₜ₊₁ − Sₜ Fₜ₊₁ / Fₜ on the next date, and one held from today"
                        + " pays S₁ − F₁.")
        double[][] positions,

        @Schema(
                description =
                        "For each path, the index in the timeline of the date of exercise, or -1. For a lower bound"
                                + " it is what the rule does. Absent where the claim has no exercise.")
        int @Nullable [] exercised) {

    @Schema(name = "HoldingsSummary")
    public record Summary(
            @Schema(description = "The answer in a sentence.")
            String text,

            @Schema(description = "The number of paths.") int paths) {}
}
