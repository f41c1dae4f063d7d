package dev.motquant.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A range around one side's continuous value. */
@Schema(
        name = "Bracket",
        description = "A range that holds the bound for the laws themselves, before any quantisation.")
public record BracketJson(
        @Schema(description = "Its lower end, in the payoff's units. Null where none can be established.") @Nullable
        Double low,

        @Schema(description = "Its upper end, in the payoff's units. Null where none can be established.") @Nullable
        Double high) {}
