package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the discrete measures were made, with every default filled in. */
@Schema(description = "How the discrete measures were made, with every default filled in.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Construction(
        @Schema(
                description =
                        "The method, or `given` when every marginal was discrete and used as it is. Where the service"
                                + " chose, it may also be `expectation`, `shared-knots` or `markov-knots`.")
        String method,

        @Schema(description = "The type of the coupling behind the starting plan. Absent when there is none.") @Nullable
        String coupling,

        @Schema(description = "The cells of each date.") List<Cells> partitions,

        @Schema(
                description = "Where cells were integrated by quasi-Monte Carlo: the share of the mass that sampling"
                        + " puts in the wrong cells, estimated from two independent halves.")
        @Nullable
        Double samplingError,

        @Schema(
                description = "For samples: the root mean square move of each date's atoms that made them a"
                        + " martingale, in price units.")
        double @Nullable [] correction,

        @Schema(
                description =
                        "How far each date's law was moved to put it in convex order: the W2 distance, or W1 for a"
                                + " law with no variance. It is in price units, scaled to the first date's forward under a"
                                + " drift. Absent when none moved.")
        double @Nullable [] repair) {

    /** This construction, of laws that were first moved by these distances. */
    public Construction repaired(double[] distances) {
        boolean moved = Arrays.stream(distances).anyMatch(distance -> distance > 0);
        return new Construction(method, coupling, partitions, samplingError, correction, moved ? distances : null);
    }

    @Schema(name = "ChosenPartition", description = "The partition of one date.")
    public record Cells(
            @Schema(description = "Its type, or `given` for a discrete marginal used as it is.")
            String type,

            @Schema(description = "Its cells over all axes, empty ones included.")
            int cells) {}
}
