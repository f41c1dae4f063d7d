package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One side of a bounds response. */
@Schema(name = "Bound", description = "One end of the price range, with its certificate.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundJson(
        @Schema(description = "The bound, in the payoff's units. It is the cost of the hedge.")
        double value,

        @Schema(
                description =
                        "The relative distance between the hedge's cost and the payoff's price under the plan; at most 1e-8.")
        double gap,

        @Schema(
                description =
                        "The mass by which the plan misses its marginals, plus its drift relative to the prices' spread.")
        double residual,

        @Schema(description = "A model that attains the bound. Present when `include` has `plan`.") @Nullable
        PlanJson plan,

        @Schema(description = "A portfolio that enforces the bound. Present when `include` has `hedge`.") @Nullable
        HedgeJson hedge,

        @Schema(
                description =
                        "A range that holds the bound for the laws themselves. Present when `include` has `bracket`.")
        @Nullable
        BracketJson bracket) {}
