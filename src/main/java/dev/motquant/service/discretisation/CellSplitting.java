package dev.motquant.service.discretisation;

import dev.motquant.contract.Split;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Grid;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a request's {@code split} adds to its partitions. Any finer partition keeps the convex order.
 *
 * @param thresholds the payoff's edges, [date][asset], in actual prices
 */
public record CellSplitting(List<Split> asked, double[][][] thresholds) {

    public static final CellSplitting NONE = new CellSplitting(List.of(), new double[0][][]);

    /** The part for one asset of {@code margins}. */
    public CellSplitting forAsset(int asset) {
        return new CellSplitting(
                asked,
                Arrays.stream(thresholds)
                        .map(date -> new double[][] {date[asset]})
                        .toArray(double[][][]::new));
    }

    boolean stays() {
        return asked.contains(Split.STAY);
    }

    boolean addsEdges() {
        return asked.contains(Split.ATOMS) || asked.contains(Split.PAYOFF);
    }

    /** The layout with room for the edges. */
    CellLayout counted(CellLayout layout, int date, Law law) {
        if (!addsEdges() || layout.is(CellLayout.GIVEN)) {
            return layout;
        }
        if (layout.counts().length < law.dimension()) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/split",
                    "Voronoi cells of several assets have no edges to add to. Use quantile or uniform partitions.");
        }
        int[] counts = layout.counts().clone();
        Arrays.setAll(counts, k -> counts[k] + edges(date, k, law.margin(k), 1).length);
        return new CellLayout(layout.type(), counts, layout.builder());
    }

    /** The partition with the edges, for a law in deflated prices. */
    Partition applied(Partition partition, int date, Law law, double[] deflators) {
        List<Intervals> axes = partition.axes();
        return !addsEdges() || axes.isEmpty()
                ? partition
                : Grid.of(IntStream.range(0, axes.size())
                        .mapToObj(k -> Intervals.at(
                                Sorted.union(axes.get(k).edges(), edges(date, k, law.margin(k), deflators[k]))))
                        .toList());
    }

    /** Puts atoms back exactly on the law's, since a jump there would see a mean that is off in its last digit. */
    public DiscreteMeasure snapped(DiscreteMeasure measure, Law law) {
        if (!asked.contains(Split.ATOMS)) {
            return measure;
        }
        double[][] axes = new double[law.dimension()][];
        Arrays.setAll(axes, k -> {
            double[] atoms = law.margin(k).atoms();
            double near = Roundoff.around(law.margin(k).mean(), law.margin(k));
            return Arrays.stream(measure.axes()[k])
                    .map(price -> {
                        int next = Sorted.countBelow(atoms, price - near);
                        return next < atoms.length && atoms[next] <= price + near ? atoms[next] : price;
                    })
                    .toArray();
        });
        return new DiscreteMeasure(axes, measure.weights());
    }

    private double[] edges(int date, int asset, LineLaw law, double deflator) {
        DoubleStream atoms = asked.contains(Split.ATOMS) ? Arrays.stream(law.atoms()) : DoubleStream.empty();
        DoubleStream levels =
                asked.contains(Split.PAYOFF) ? Arrays.stream(thresholds[date][asset]) : DoubleStream.empty();
        return DoubleStream.concat(
                        atoms.flatMap(atom -> DoubleStream.of(Math.nextDown(atom), atom)),
                        levels.map(level -> level * deflator))
                .toArray();
    }
}
