package dev.motquant.contract;

import dev.motquant.measure.DiscreteMeasure;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.IntStream;

/** A discrete measure in a response. */
@Schema(name = "Measure", description = "The discrete law of the prices on one date.")
public record MeasureJson(
        @Schema(description = "The atoms, with shape (atoms, assets), in the units of the prices.")
        double[][] points,

        @Schema(description = "The probability of each atom.")
        double[] weights) {

    public static MeasureJson of(DiscreteMeasure measure) {
        double[][] points =
                IntStream.range(0, measure.size()).mapToObj(measure::point).toArray(double[][]::new);
        return new MeasureJson(points, measure.weights());
    }

    public static List<MeasureJson> of(List<DiscreteMeasure> measures) {
        return measures.stream().map(MeasureJson::of).toList();
    }
}
