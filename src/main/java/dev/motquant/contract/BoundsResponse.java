package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.core.Side;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code POST /v1/bounds}. */
@Schema(description = "The least and the greatest price of the payoff, each certified for the discrete measures.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundsResponse(
        @Schema(description = "The answer in brief. Absent only from results that were stored without one.") @Nullable
        BoundsSummary summary,

        @Schema(description = "The least price. Absent when only the upper bound was asked for.") @Nullable
        BoundJson lower,

        @Schema(description = "The greatest price. Absent when only the lower bound was asked for.") @Nullable
        BoundJson upper,

        @Schema(description = "Each date's discrete measure, in actual prices. Present when `include` has `measures`.")
        @Nullable
        List<MeasureJson> measures,

        @Schema(description = "The size of the problem, its errors and the work that it took.")
        Diagnostics diagnostics,

        @Schema(
                description =
                        "What to bear in mind about the result, and what was changed in the input; the most important first.")
        List<String> warnings) {

    /** A response whose summary follows from its parts. */
    public BoundsResponse(
            @Nullable BoundJson lower,
            @Nullable BoundJson upper,
            @Nullable List<MeasureJson> measures,
            Diagnostics diagnostics,
            List<String> warnings) {
        this(BoundsSummary.of(lower, upper, diagnostics), lower, upper, measures, diagnostics, warnings);
    }

    public @Nullable BoundJson side(Side side) {
        return side == Side.LOWER ? lower : upper;
    }

    public BoundsResponse withErrors(Map<Side, Double> errors) {
        return new BoundsResponse(
                lower == null ? null : lower.withError(errors.get(Side.LOWER)),
                upper == null ? null : upper.withError(errors.get(Side.UPPER)),
                measures,
                diagnostics,
                warnings);
    }

    public BoundsResponse withLevels(List<Diagnostics.Level> levels) {
        Diagnostics more = diagnostics.with(
                levels.isEmpty() ? null : levels, diagnostics.seconds().total());
        return new BoundsResponse(lower, upper, measures, more, warnings);
    }

    public BoundsResponse took(double seconds) {
        return new BoundsResponse(lower, upper, measures, diagnostics.with(diagnostics.levels(), seconds), warnings);
    }

    public BoundsResponse warningFirst(List<String> graver) {
        return new BoundsResponse(
                lower,
                upper,
                measures,
                diagnostics,
                Stream.concat(graver.stream(), warnings.stream()).toList());
    }
}
