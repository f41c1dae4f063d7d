package dev.motquant.contract;

import static dev.motquant.core.Numbers.rough;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.certificate.Tolerances;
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
                range(lower, upper, diagnostics.payoffSize()) + " " + standing(error, diagnostics)
                        + (lower == null || lower.exerciseRule() == null
                                ? ""
                                : " The lower bound is for one rule of exercise, and may not be the best possible."),
                lower == null ? null : lower.value(),
                upper == null ? null : upper.value(),
                error);
    }

    private static String range(@Nullable BoundJson lower, @Nullable BoundJson upper, double payoffSize) {
        if (lower == null || upper == null) {
            BoundJson only = Objects.requireNonNull(lower == null ? upper : lower);
            return "The payoff is worth at " + (lower == null ? "most " : "least ") + price(only, 0, payoffSize) + ".";
        }
        double width = upper.value() - lower.value();
        return width <= 2 * Tolerances.GAP * payoffSize || isNothing(lower, payoffSize) && isNothing(upper, payoffSize)
                ? "The payoff is worth " + price(lower, 0, payoffSize) + " in every model."
                : "The payoff is worth from " + price(lower, width, payoffSize) + " to "
                        + price(upper, width, payoffSize) + ".";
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

    /** Five digits, or as many more as show three of the range's width and the first of the error. */
    private static String price(BoundJson bound, double width, double payoffSize) {
        double finest = width > 0 ? width / 100 : Objects.requireNonNullElse(bound.error(), 0.0);
        double needed = finest > 0 ? Math.ceil(Math.log10(Math.abs(bound.value()) / finest)) + 1 : 8;
        return isNothing(bound, payoffSize)
                ? "0"
                : Numbers.show(bound.value(), (int) Math.max(5, Math.min(width > 0 ? 12 : 8, needed)));
    }

    /** Whether a bound is 0 but for rounding. */
    private static boolean isNothing(BoundJson bound, double payoffSize) {
        return Math.abs(bound.value()) <= 1e-12 * payoffSize;
    }
}
