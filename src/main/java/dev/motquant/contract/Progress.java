package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far a job has come. Finished {@code parts} of its result, such as {@code rows}, stand beside the other members. */
@Schema(
        description =
                "How far a job has come. Finished parts of the result, such as a study's `rows`, are added as members.",
        additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Progress(
        @Schema(description = "What it is doing, from `queued` to `done`.", example = "solving")
        String phase,

        @Schema(description = "The share that is done, from 0 to 1. Absent where unknown.") @Nullable
        Double fraction,

        @Schema(description = "The best lower bound found so far for the problem in hand, in the payoff's units.")
        @Nullable
        Double lower,

        @Schema(description = "The best upper bound found so far for the problem in hand, in the payoff's units.")
        @Nullable
        Double upper,

        @Schema(hidden = true) @JsonAnyGetter @JsonAnySetter Map<String, Object> parts) {

    public static final Progress QUEUED = new Progress("queued", null, null, null, Map.of());
}
