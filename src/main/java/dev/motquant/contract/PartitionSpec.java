package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    /** This description with each of its points cut down to one of the assets. */
    default PartitionSpec forAsset(int asset, int assets) {
        return this;
    }

    private static Point coordinate(Point point, int asset, int assets, String pointer) {
        return Point.of(Fields.perAsset(point, assets, pointer)[asset]);
    }

    private static List<Point> coordinates(@Nullable List<Point> points, int asset, int assets, String pointer) {
        List<Point> given = Fields.required(points, pointer);
        return IntStream.range(0, given.size())
                .mapToObj(i -> coordinate(given.get(i), asset, assets, pointer + "/" + i))
                .toList();
    }

    @Schema(name = "UniformPartition", description = "Cells of equal width. The outer cells take in the tails.")
    record Uniform(
            @Schema(description = "The cells on each axis. Default: the request's cells.") @Nullable
            Integer cells,

            @Schema(
                    description =
                            "The lowest price of the grid, for all assets or each. Default: the end of the support. Required where there is none.")
            @Nullable
            Point lower,

            @Schema(description = "The highest price of the grid, with the same default as lower.") @Nullable
            Point upper)
            implements PartitionSpec {

        @Override
        public Uniform withCells(int count) {
            return new Uniform(count, lower, upper);
        }

        @Override
        public Uniform forAsset(int asset, int assets) {
            return new Uniform(
                    cells,
                    lower == null ? null : coordinate(lower, asset, assets, "/lower"),
                    upper == null ? null : coordinate(upper, asset, assets, "/upper"));
        }

        /** Where the grid starts on each axis, checked, given the default. */
        public double[] lowerOr(double[] ends) {
            return lower == null ? ends : Fields.perAsset(lower, ends.length, "/lower");
        }

        /** Where the grid ends on each axis, checked, given the default. */
        public double[] upperOr(double[] ends) {
            return upper == null ? ends : Fields.perAsset(upper, ends.length, "/upper");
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

        @Override
        public Voronoi forAsset(int asset, int assets) {
            return centres == null ? this : new Voronoi(cells, coordinates(centres, asset, assets, "/centres"));
        }

        /** The centres, checked, with shape (n, assets). */
        public double[][] centresOf(int assets) {
            List<Point> given = Fields.required(centres, "/centres");
            double[][] points = new double[Fields.count(given.size(), 1, Integer.MAX_VALUE, "/centres")][];
            Arrays.setAll(points, i -> Fields.point(given.get(i), assets, "/centres/" + i));
            return points;
        }
    }

    @Schema(name = "BreakpointsPartition", description = "Cells between given prices, each closed on the right.")
    record Breakpoints(
            @Schema(
                    description = "The prices at which to cut, in any order. With several assets, a number cuts every"
                            + " axis, and an array gives one cut for each.",
                    requiredMode = REQUIRED)
            List<Point> points)
            implements PartitionSpec {

        @Override
        public Breakpoints forAsset(int asset, int assets) {
            return new Breakpoints(coordinates(points, asset, assets, "/points"));
        }

        /** The cuts on each axis, checked, with shape (assets, n). */
        public double[][] cutsOf(int assets) {
            List<Point> given = Fields.required(points, "/points");
            double[][] cuts = new double[assets][given.size()];
            for (int i = 0; i < given.size(); i++) {
                double[] point = Fields.perAsset(given.get(i), assets, "/points/" + i);
                for (int k = 0; k < assets; k++) {
                    cuts[k][i] = point[k];
                }
            }
            return cuts;
        }
    }

    @Schema(name = "SamePartition", description = "The cells of the date before.")
    record Same() implements PartitionSpec {}
}
