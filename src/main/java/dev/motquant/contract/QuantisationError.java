package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How far one date's discrete measure lies from its law. */
@Schema(description = "How far one date's discrete measure lies from its law.")
@JsonInclude(JsonInclude.Include.ALWAYS)
public record QuantisationError(
        @Schema(description = "The p of the distance.") double order,

        @Schema(
                description = "In price units: W_p on the line, and (E‖Y − Yₙ‖ᵖ)^(1/p), which is at least W_p, for"
                        + " several assets. Null when infinite, and for the methods `expectation` and `markov-knots`.")
        @Nullable
        Double distance,

        @Schema(
                description = "(Σ diameterᵖ × mass)^(1/p) over the cells, which is at least the distance. Null when a"
                        + " cell with mass is unbounded.")
        @Nullable
        Double bound) {

    /** JSON has no infinity, so null stands for it. */
    public static QuantisationError of(double order, double distance, double bound) {
        return new QuantisationError(
                order, Double.isFinite(distance) ? distance : null, Double.isFinite(bound) ? bound : null);
    }
}
