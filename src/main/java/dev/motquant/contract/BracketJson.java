package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.motquant.continuum.Bracket;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A range around one side's continuous value. */
@Schema(
        name = "Bracket",
        description = "A range that holds the bound for the laws themselves, before any quantisation. Its outer end is"
                + " the cost of a hedge, and its inner end the price under a model.")
@JsonInclude(Include.NON_NULL)
public record BracketJson(
        @Schema(description = "Its lower end, in the payoff's units. Null where none can be established.")
        @JsonInclude(Include.ALWAYS)
        @Nullable
        Double low,

        @Schema(description = "Its upper end, in the payoff's units. Null where none can be established.")
        @JsonInclude(Include.ALWAYS)
        @Nullable
        Double high,

        @Schema(description = "Why `low` is null. Absent otherwise.") @Nullable
        String lowReason,

        @Schema(description = "Why `high` is null. Absent otherwise.") @Nullable
        String highReason,

        @Schema(description = "The cells of the bracket's own grid, which the two dates share.")
        int cells,

        @Schema(description = "Whether the width is within `tolerance`. Present when the request has one.") @Nullable
        Boolean reached,

        @Schema(
                description =
                        "What stopped the narrowing short of `tolerance`: the limit on `cells`, the limit on"
                                + " `rounds`, `precision` when finer cells no longer help, or a `missing-end`. Absent otherwise.",
                allowableValues = {"cells", "rounds", "precision", "missing-end"})
        @Nullable
        String limit,

        @Schema(description = "The model behind the inner end. Absent without one, and in a study's rows.") @Nullable
        Model model,

        @Schema(description = "The hedge behind the outer end. Absent without one, and in a study's rows.") @Nullable
        ContinuousHedgeJson hedge) {

    @Schema(name = "BracketModel", description = "A martingale with the true marginals, lifted from a discrete plan.")
    public record Model(
            @Schema(description = "The payoff's price under it, in the payoff's units, bounded on the safe side.")
            double price,

            @Schema(
                    description = "The estimate of the errors of quadrature and of the solver, in the payoff's units."
                            + " It is already in `price`, on the safe side.")
            double allowance,

            @Schema(description = "The probability of the paths that it leaves exactly at their forward.")
            double staying) {}

    public static BracketJson of(Bracket bracket) {
        Bracket.ModelPrice model = bracket.model();
        return new BracketJson(
                bracket.low(),
                bracket.high(),
                bracket.lowReason(),
                bracket.highReason(),
                bracket.cells(),
                bracket.reached(),
                bracket.limit(),
                model == null ? null : new Model(model.price(), model.allowance(), model.staying()),
                bracket.hedge() == null ? null : ContinuousHedgeJson.of(bracket.hedge()));
    }

    /** A bracket without its model and hedge. */
    public static BracketJson endsOf(Bracket bracket) {
        return of(bracket).ends();
    }

    /** The distance between the ends; infinite if one is missing. */
    public double width() {
        return low == null || high == null ? Double.POSITIVE_INFINITY : high - low;
    }

    /** This bracket without its model and hedge. */
    public BracketJson ends() {
        return new BracketJson(low, high, lowReason, highReason, cells, reached, limit, null, null);
    }
}
