package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.measure.ConvexWitness;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer of {@code POST /v1/convex-order}. */
@Schema(description = "Whether two laws are in convex order, with a checked proof either way.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ConvexOrderResponse(
        @Schema(description = "The answer in brief. Absent only in a result that an earlier release stored.") @Nullable
        Summary summary,

        @Schema(description = "Whether a martingale can have the first law on one date and the second on a later one.")
        boolean ordered,

        @Schema(
                description = "If ordered or repaired: the two measures that the plan joins. A discrete law keeps its"
                        + " atoms in the order given; a continuous one is quantised.")
        @Nullable
        List<MeasureJson> measures,

        @Schema(description = "If ordered or repaired: a martingale plan between the measures.") @Nullable
        PlanJson plan,

        @Schema(
                description = "The mass by which the plan misses the measures, plus its drift as a share of their"
                        + " spread. At most 1e-9.")
        @Nullable
        Double residual,

        @Schema(description = "If not ordered: a convex function whose mean is larger under the first law.") @Nullable
        Witness witness,

        @Schema(
                description =
                        "The mean of the witness under the first law. Far in a tail it can underflow to 0, and `reason` then gives its size.")
        @Nullable
        Double earlierPrice,

        @Schema(description = "The mean of the witness under the second law.") @Nullable
        Double laterPrice,

        @Schema(description = "Where the earlier call is dearer, if the witness is an option on one asset.") @Nullable
        Double strike,

        @Schema(description = "If not ordered: why, in a sentence.") @Nullable
        String reason,

        @Schema(
                description = "How far the first law was moved to put it in convex order: the W2 distance, or W1 for a"
                        + " law with no variance, in price units. Absent when it did not move.")
        @Nullable
        Double repair,

        @Schema(description = "Each change made to the laws as given, in a sentence.")
        List<String> warnings) {

    @Schema(name = "ConvexOrderSummary")
    public record Summary(
            @Schema(description = "The verdict in a sentence or two.")
            String text,

            @Schema(description = "Whether the laws are in convex order.")
            boolean ordered) {}

    @Schema(description = "The convex function z ↦ max over p of slopes[p]·z + intercepts[p].")
    public record Witness(
            @Schema(description = "The units held of each asset, with shape (pieces, assets).")
            double[][] slopes,

            @Schema(description = "The cash of each piece, in the units of the prices.")
            double[] intercepts) {

        public static Witness of(ConvexWitness witness) {
            return new Witness(witness.slopes(), witness.intercepts());
        }
    }
}
