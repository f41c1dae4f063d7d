package dev.motquant.contract;

import static dev.motquant.core.Numbers.rough;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.core.Numbers;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first member of a bounds response. */
@Schema(description = "The answer in brief.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundsSummary(
        @Schema(description = "The bounds, and what they are the bounds for, in words.")
        String text,

        @Schema(description = "The least price, in the payoff's units.") @Nullable
        Double lower,

        @Schema(description = "The greatest price, in the payoff's units.") @Nullable
        Double upper,

        @Schema(
                description =
                        "The larger of the two sides' `error`. Absent where the request chose the discretisation.")
        @Nullable
        Double error) {

    static BoundsSummary of(@Nullable BoundJson lower, @Nullable BoundJson upper, Diagnostics diagnostics) {
        Double error = Stream.of(lower, upper)
                .filter(Objects::nonNull)
                .map(BoundJson::error)
                .filter(Objects::nonNull)
                .max(Double::compare)
                .orElse(null);
        return new BoundsSummary(
                range(lower, upper) + " " + standing(error, diagnostics),
                lower == null ? null : lower.value(),
                upper == null ? null : upper.value(),
                error);
    }

    private static String range(@Nullable BoundJson lower, @Nullable BoundJson upper) {
        if (lower == null || upper == null) {
            return "The payoff is worth at " + (lower == null ? "most " : "least ")
                    + price(Objects.requireNonNull(lower == null ? upper : lower)) + ".";
        }
        return price(lower).equals(price(upper))
                ? "The payoff is worth " + price(lower) + " in every model."
                : "The payoff is worth from " + price(lower) + " to " + price(upper) + ".";
    }

    private static String standing(@Nullable Double error, Diagnostics diagnostics) {
        if (error == null) {
            return "That is exact for " + diagnostics.describeAtoms() + ", and not for the laws themselves.";
        }
        String laws = diagnostics.construction().repair() == null ? "the laws as given" : "the repaired laws";
        return diagnostics.construction().method().equals("given")
                ? "That is exact for " + laws + "."
                : "For " + laws + ", the estimated error is " + rough(error) + ".";
    }

    private static String price(BoundJson bound) {
        return Numbers.brief(bound.value());
    }
}
