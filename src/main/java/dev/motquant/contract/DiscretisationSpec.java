package dev.motquant.contract;

import dev.motquant.core.Refusal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of a request that decide its discrete measures, under the names that they have there. */
public record DiscretisationSpec(
        @Nullable List<Marginal> marginals,
        @Nullable CouplingSpec coupling,
        @Nullable List<PartitionSpec> partitions,
        @Nullable Integer cells,
        @Nullable Method method,
        @Nullable MartingaleSpec martingale,
        @Nullable Boolean repair,
        @Nullable Drift drift) {

    /** This description with every count of cells replaced by {@code level}. */
    public DiscretisationSpec atLevel(int level) {
        List<PartitionSpec> resized = partitions == null
                ? null
                : partitions.stream()
                        .map(partition -> partition == null ? null : partition.withCells(level))
                        .toList();
        return new DiscretisationSpec(marginals, coupling, resized, level, method, martingale, repair, drift);
    }

    /** The description for one asset of {@code margins}, whose law the caller supplies. */
    public DiscretisationSpec forAsset(int asset, int assets) {
        List<PartitionSpec> own = partitions == null
                ? null
                : IntStream.range(0, partitions.size())
                        .mapToObj(t -> Refusal.within(
                                "/partitions/" + t,
                                () -> Fields.required(partitions.get(t), "").forAsset(asset, assets)))
                        .toList();
        return new DiscretisationSpec(null, coupling, own, cells, method, martingale, repair, drift);
    }

    /** As in {@link MartingaleSpec#allowedDrift}, with the default applied. */
    public double allowedDrift() {
        return martingale == null ? 0 : martingale.allowedDrift();
    }

    public boolean repairs() {
        return Boolean.TRUE.equals(repair);
    }
}
