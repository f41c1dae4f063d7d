package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code POST /v1/quantisations}. */
@Schema(description = "The discrete measures that stand for the marginals, and how far they lie from them.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record QuantisationResponse(
        @Schema(description = "The answer in brief. Absent only in a result that an earlier release stored.") @Nullable
        Summary summary,

        @Schema(description = "The measure of each date, in actual prices. Empty for `margins`.")
        List<MeasureJson> measures,

        @Schema(
                description = "The plan that couples all the measures. Absent when there is none, or when it has too"
                        + " many paths to list.")
        @Nullable
        PlanJson plan,

        @Schema(
                description = "For more than two dates: the plan from each date to the next. `plan` is the Markov chain"
                        + " that they make.")
        @Nullable
        List<PlanJson> steps,

        @Schema(description = "The error of each date. Empty for `margins`.")
        List<QuantisationError> errors,

        @Schema(description = "What was chosen.") Construction construction,

        @Schema(description = "With a proportional drift: the forward of each date and asset, in price units.")
        double @Nullable [][] forwards,

        @Schema(description = "For `margins`: the result for each asset by itself.") @Nullable
        List<QuantisationResponse> assets,

        @Schema(description = "What was changed or approximated, in plain sentences.")
        List<String> warnings) {

    @Schema(name = "QuantisationSummary")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Summary(
            @Schema(description = "The result in a sentence or two.")
            String text,

            @Schema(description = "The most atoms on one date. For `margins`, of one asset.")
            int atoms,

            @Schema(description = "The largest `distance` of `errors`. Absent when it is infinite.") @Nullable
            Double distance) {}
}
