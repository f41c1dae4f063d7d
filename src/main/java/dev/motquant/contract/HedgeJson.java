package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hedge on fixed laws, in a response. */
@Schema(
        name = "Hedge",
        description =
                "On every path through the atoms, the static payments plus the trading gains and any `constraints` held are at most the"
                        + " payoff for a lower bound, and at least the payoff for an upper one.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HedgeJson(
        @Schema(description = "`static[t][i]` is paid when date t + 1 ends on its atom i, in the payoff's units.")
        @JsonProperty("static")
        double[][] payments,

        @Schema(
                description =
                        "Under `margins`: `staticByAsset[t][k][i]` is paid when asset k + 1 ends date t + 1 on atom i of"
                                + " its own measure. These options on single assets add up to `static`.")
        double @Nullable [][][] staticByAsset,

        @Schema(description = "`dynamic[t]` is held from date t + 1 to the next. Empty with no martingale condition.")
        List<Holding> dynamic,

        @Schema(
                description =
                        "Present when a holding depends on a state. On date 1 the state is the atom. From state v on"
                                + " date t + 1, atom j of the next date leads to state `transitions[t][v][j]`.")
        int @Nullable [][][] transitions,

        @Schema(
                description =
                        "What is held of each constraint's claim. The bound is the cost of the static payments plus"
                                + " the sum of quantity times price.")
        @Nullable
        List<Claim> constraints,

        @Schema(
                description =
                        "What the drift that a relaxed martingale allows can make the holdings gain or lose, in the"
                                + " payoff's units. The bound is the cost of the static payments plus this. Absent when it is 0.")
        @Nullable
        Double driftCharge,

        @Schema(
                description =
                        "The dates, from 1, on which the hedge allows for exercise. In `dynamic` and `transitions` such a date"
                                + " with n atoms counts 2n: i stands for atom i where the holder does not exercise, and n + i where the holder does."
                                + " Absent where the claim has no exercise, or the bound's `exerciseRule` decides.")
        int @Nullable [] exercise) {

    @Schema(
            description =
                    "The assets held over one step. A unit pays the later price minus the earlier; under"
                            + " proportional drift, minus the earlier price times the ratio of the later forward to the earlier.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Holding(
            @Schema(
                    description =
                            "The dates, from 1, whose prices the holding depends on. Absent when their combinations are too many to list, and it depends on the state.")
            int @Nullable [] dates,

            @Schema(
                    description =
                            "The units of each asset, for each combination of atoms on `dates` in row-major order, or else for each state.")
            double[][] positions) {}

    @Schema(name = "HeldClaim", description = "A position in the claim of a constraint.")
    public record Claim(
            @Schema(
                    description =
                            "The units held, which are negative when sold and 0 when the constraint does not bind.")
            double quantity,

            @Schema(description = "The end of the constraint's range at which they are valued, in the claim's units.")
            double price) {}
}
