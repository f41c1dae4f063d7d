package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.measure.DiscreteMeasure;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A discrete measure in a response. */
@Schema(name = "Measure", description = "The discrete law of the prices on one date.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record MeasureJson(
        @Schema(description = "The atoms, with shape (atoms, assets), in the units of the prices.")
        double[][] points,

        @Schema(description = "The probability of each atom.")
        double[] weights,

        @Schema(
                description =
                        "For bounds under `margins`: each asset's own measure, which is all that is fixed. The atoms"
                                + " are then all their combinations in row-major order, and `weights` are those of independent assets.")
        @Nullable
        List<MeasureJson> margins) {

    public MeasureJson withMargins(@Nullable List<MeasureJson> own) {
        return new MeasureJson(points, weights, own);
    }

    public static MeasureJson of(DiscreteMeasure measure) {
        double[][] points =
                IntStream.range(0, measure.size()).mapToObj(measure::point).toArray(double[][]::new);
        return new MeasureJson(points, measure.weights(), null);
    }

    public static List<MeasureJson> of(List<DiscreteMeasure> measures) {
        return measures.stream().map(MeasureJson::of).toList();
    }
}
