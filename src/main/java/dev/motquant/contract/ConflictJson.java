package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code conflict} of a {@code conflicting-constraints} problem. */
@Schema(
        name = "Conflict",
        description = "Constraints that no martingale meets together, though one does when any of them is dropped.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ConflictJson(
        @Schema(description = "The index, from 0, of the constraint whose range is ruled out.")
        int constraint,

        @Schema(
                description =
                        "The other constraints that it takes to rule it out; none if the marginals or the quotes alone do.")
        List<Integer> given,

        @Schema(description = "Which bound on that constraint's claim lies beyond its range.")
        BoundsRequest.Sides bound,

        @Schema(description = "That bound under the `given` constraints, certified, in the claim's units.")
        double value,

        @Schema(
                description =
                        "The hedge of the claim that costs `value`; its `constraints` are the `given` ones. A large"
                                + " one is present only when `include` has `hedge`. Absent for a chain, where `value` is in today's money.")
        @Nullable
        HedgeJson hedge,

        @Schema(description = "The measures on whose atoms the hedge is stated.") @Nullable
        List<MeasureJson> measures) {}
