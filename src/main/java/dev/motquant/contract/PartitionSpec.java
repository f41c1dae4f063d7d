package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one date, as a request describes them. */
@Schema(name = "Partition", description = "The cells that one date's prices are cut into. Empty cells are dropped.")
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = PartitionSpec.Uniform.class, name = "uniform"),
    @JsonSubTypes.Type(value = PartitionSpec.Quantile.class, name = "quantile"),
    @JsonSubTypes.Type(value = PartitionSpec.Voronoi.class, name = "voronoi"),
    @JsonSubTypes.Type(value = PartitionSpec.Breakpoints.class, name = "breakpoints"),
    @JsonSubTypes.Type(value = PartitionSpec.Same.class, name = "same")
})
public sealed interface PartitionSpec {

    /** This description with its count of cells replaced. One that lists its cells stays as it is. */
    default PartitionSpec withCells(int count) {
        return this;
    }

    @Schema(name = "UniformPartition", description = "Cells of equal width. The outer cells take in the tails.")
    record Uniform(
            @Schema(description = "The cells on each axis. Default: the request's cells.") @Nullable
            Integer cells,

            @Schema(
                    description = "The lowest price of the grid, for all assets or each. Default: the end of the"
                            + " support, or a far quantile where it has none.")
            @Nullable
            Point lower,

            @Schema(description = "The highest price of the grid, with the same default as lower.") @Nullable
            Point upper)
            implements PartitionSpec {

        @Override
        public Uniform withCells(int count) {
            return new Uniform(count, lower, upper);
        }
    }

    @Schema(name = "QuantilePartition", description = "Cells of equal mass on each axis. An atom is never split.")
    record Quantile(
            @Schema(description = "The cells on each axis. Default: the request's cells.") @Nullable
            Integer cells) implements PartitionSpec {

        @Override
        public Quantile withCells(int count) {
            return new Quantile(count);
        }
    }

    @Schema(name = "VoronoiPartition", description = "Each price goes to its nearest centre. Give cells or centres.")
    record Voronoi(
            @Schema(
                    description = "The cells in all, placed for the least mean squared error under this date's law."
                            + " Default: the request's cells.")
            @Nullable
            Integer cells,

            @Schema(description = "The centres, in price units.") @Nullable
            List<Point> centres)
            implements PartitionSpec {

        @Override
        public Voronoi withCells(int count) {
            return centres == null ? new Voronoi(count, null) : this;
        }
    }

    @Schema(name = "BreakpointsPartition", description = "Cells between given prices, each closed on the right.")
    record Breakpoints(
            @Schema(
                    description = "The prices at which to cut, in any order. With several assets, a number cuts every"
                            + " axis, and an array gives one cut for each.",
                    requiredMode = REQUIRED)
            List<Point> points)
            implements PartitionSpec {}

    @Schema(name = "SamePartition", description = "The cells of the date before.")
    record Same() implements PartitionSpec {}
}
