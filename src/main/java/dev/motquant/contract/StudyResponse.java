package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.motquant.core.Side;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code POST /v1/studies}. */
@Schema(description = "The bounds at each level, and where they are heading.")
@JsonInclude(Include.NON_NULL)
public record StudyResponse(
        @Schema(description = "The answer in brief. Absent only in a result that an earlier release stored.") @Nullable
        Summary summary,

        @Schema(description = "One row for each of `levels`, in their order.")
        List<Row> rows,

        @Schema(description = "The lower bounds' limit. Absent when only the upper bound was asked for.") @Nullable
        Trend lower,

        @Schema(description = "The upper bounds' limit. Absent when only the lower bound was asked for.") @Nullable
        Trend upper,

        @Schema(description = "The whole result at the largest level. Present when `include` asks for anything.")
        @Nullable
        BoundsResponse finest,

        @Schema(description = "What was changed in the input, and what to bear in mind, the most important first.")
        List<String> warnings) {

    @Schema(name = "StudySummary")
    @JsonInclude(Include.NON_NULL)
    public record Summary(
            @Schema(description = "Where each bound is heading, in a sentence.")
            String text,

            @Schema(description = "The lower bounds' estimated limit. Absent where there is none.") @Nullable
            Double lower,

            @Schema(description = "The upper bounds' estimated limit. Absent where there is none.") @Nullable
            Double upper,

            @Schema(description = "The largest level.") int cells) {}

    @Schema(name = "StudyRow", description = "The certified bounds at one level.")
    @JsonInclude(Include.NON_NULL)
    public record Row(
            @Schema(description = "The level.") int cells,

            @Schema(description = "The lower bound, in the payoff's units. Absent unless it was asked for.") @Nullable
            Double lower,

            @Schema(description = "The upper bound, in the payoff's units. Absent unless it was asked for.") @Nullable
            Double upper,

            @Schema(description = "The ends of the lower bound's bracket. Present when `include` has `bracket`.")
            @Nullable
            BracketJson lowerBracket,

            @Schema(description = "The ends of the upper bound's bracket. Present when `include` has `bracket`.")
            @Nullable
            BracketJson upperBracket,

            @Schema(description = "The number of atoms on each date.")
            long[] atoms,

            @Schema(description = "How far each date's discrete measure lies from its law.")
            List<QuantisationError> errors,

            @Schema(
                    description =
                            "The payoff's price under the quantised starting coupling. Absent when there is none.")
            @Nullable
            Double startingPrice,

            @Schema(description = "The wall time of this level, in seconds.")
            double seconds) {

        public static Row of(int cells, BoundsResponse bounds) {
            Diagnostics diagnostics = bounds.diagnostics();
            return new Row(
                    cells,
                    bounds.lower() == null ? null : bounds.lower().value(),
                    bounds.upper() == null ? null : bounds.upper().value(),
                    ends(bounds.lower()),
                    ends(bounds.upper()),
                    diagnostics.atoms(),
                    diagnostics.errors(),
                    diagnostics.startingPrice(),
                    diagnostics.seconds().total());
        }

        private static @Nullable BracketJson ends(@Nullable BoundJson bound) {
            return bound == null || bound.bracket() == null
                    ? null
                    : bound.bracket().ends();
        }

        public @Nullable Double value(Side side) {
            return side == Side.LOWER ? lower : upper;
        }
    }

    @Schema(
            description =
                    "The fit of limit + C / cells^order to one side's values. It is an estimate, with no certificate.")
    public record Trend(
            @Schema(
                    description =
                            "The value as the cells grow without end, in the payoff's units. Null where the values support none, or the laws contradict it.")
            @Nullable
            Double limit,

            @Schema(
                    description =
                            "The power of the level at which the error falls. Null with no limit, or with constant values.")
            @Nullable
            Double order,

            @Schema(
                    description =
                            "An estimate of the limit's error, in the payoff's units. Null with no limit, or where the values are exact.")
            @Nullable
            Double uncertainty,

            @Schema(description = "The levels that the limit rests on. Empty with no limit.")
            int[] levels,

            @Schema(description = "Why there is no limit, and what to try. Null when there is one.") @Nullable
            String reason) {

        public static Trend none(String reason) {
            return new Trend(null, null, null, new int[0], reason);
        }
    }
}
