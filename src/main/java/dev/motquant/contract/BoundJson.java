package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a bounds response. */
@Schema(name = "Bound", description = "One end of the price range, with its certificate.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundJson(
        @Schema(description = "The bound, in the payoff's units. It is the cost of the hedge.")
        double value,

        @Schema(
                description =
                        "An estimate from above of the distance from `value` to the bound for the laws as given. It is 0"
                                + " where they were used as given, and null where the request chose the discretisation.")
        @JsonInclude(JsonInclude.Include.ALWAYS)
        @Nullable
        Double error,

        @Schema(
                description =
                        "The relative distance between the hedge's cost and the payoff's price under the plan; at most 1e-8.")
        double gap,

        @Schema(
                description =
                        "The mass by which the plan misses its marginals, plus its drift relative to the prices' spread.")
        double residual,

        @Schema(
                description =
                        "For the lower bound of a claim with exercise, the best of the rules that were tried. `value`, the plan and the hedge"
                                + " are for a holder who follows it, so the bound may not be the best possible.")
        ChainBoundsResponse.@Nullable Rule exerciseRule,

        @Schema(description = "A model that attains the bound. Present when `include` has `plan`.") @Nullable
        PlanJson plan,

        @Schema(description = "A portfolio that enforces the bound. Present when `include` has `hedge`.") @Nullable
        HedgeJson hedge,

        @Schema(
                description =
                        "A range that holds the bound for the laws themselves. Present when `include` has `bracket`, or with a `tolerance`.")
        @Nullable
        BracketJson bracket,

        @Schema(
                description =
                        "The payoff's price under the first lifted coupling and after each round of the recursive"
                                + " scheme. It never worsens. Present when `refinements` is positive; null where there is no model.")
        @Nullable
        List<@Nullable Double> refinements) {

    /** A bound of the discrete problem alone. */
    public static BoundJson of(
            double value, double gap, double residual, @Nullable PlanJson plan, @Nullable HedgeJson hedge) {
        return new BoundJson(value, null, gap, residual, null, plan, hedge, null, null);
    }

    public BoundJson sharpened(@Nullable BracketJson bracket, @Nullable List<@Nullable Double> refinements) {
        return new BoundJson(value, error, gap, residual, exerciseRule, plan, hedge, bracket, refinements);
    }

    public BoundJson under(ChainBoundsResponse.Rule rule) {
        return new BoundJson(value, error, gap, residual, rule, plan, hedge, bracket, refinements);
    }

    /** Adds to any error that it has. A null leaves the whole error unknown. */
    public BoundJson withError(@Nullable Double more) {
        Double sum = more == null || error == null ? more : Double.valueOf(error + more);
        return new BoundJson(value, sum, gap, residual, exerciseRule, plan, hedge, bracket, refinements);
    }
}
