package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model behind a bound from quotes. Its moves can be very many, so they are written as columns. */
@Schema(
        description =
                "A martingale that fits every quote used, as a Markov chain. A path starts at node 0 and makes one"
                        + " move on each date, chosen among those from its node in proportion to `mass`.")
public record QuotedPlan(
        @Schema(description = "The moves of each date of the timeline.")
        List<Moves> steps) {

    @Schema(
            name = "QuotedPlanStep",
            description = "The moves that end on one date, with an entry for each in every array.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Moves(
            @Schema(description = "The date.") String date,

            @Schema(description = "The node that the move leaves, which a move of the date before entered.")
            int[] from,

            @Schema(description = "The node that it enters.")
            int[] to,

            @Schema(description = "The price on this date.") double[] price,

            @Schema(description = "The probability of the move. They add up to 1.")
            double[] mass,

            @Schema(
                    description = "Whether the holder exercises on this move. Absent where that is never so, or where"
                            + " the bound's `exerciseRule` decides.")
            boolean @Nullable [] exercised) {}
}
