package dev.motquant.quantisation;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Bass;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.Curtain;
import dev.motquant.coupling.DiscreteChain;
import dev.motquant.coupling.Sampler;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Plan;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A curtain or Bass coupling of any laws in convex order on the line.
 *
 * <p>The laws are U-quantised on shared levels, which keeps their order, and those measures are coupled exactly. The
 * levels take in every edge of every date's cells, so each cell has its true mass and mean. Barycentric quantisations
 * compose, so the result is below each law in convex order however few the levels; more only bring the coupling closer
 * to the continuous one.
 */
public record FineGridCoupling(List<LineLaw> laws, Join join) implements Coupling {

    /** A way to couple two discrete measures, with the levels that it can afford. */
    public enum Join {
        LEFT_CURTAIN(3, 192, Integer.MAX_VALUE),
        RIGHT_CURTAIN(3, 192, Integer.MAX_VALUE),
        BASS(1, 128, 500);

        /** The fewest parts of a range between edges, and the fewest levels in all. */
        private final int parts;

        private final int levels;

        /** The most atoms of a discrete law that are coupled as they are. */
        private final int atoms;

        Join(int parts, int levels, int atoms) {
            this.parts = parts;
            this.levels = levels;
            this.atoms = atoms;
        }

        /** The plan from each measure to the next. */
        public List<Plan> steps(List<DiscreteMeasure> measures, Monitor monitor) {
            return IntStream.range(1, measures.size())
                    .mapToObj(t -> between(measures.get(t - 1), measures.get(t), monitor))
                    .toList();
        }

        private Plan between(DiscreteMeasure first, DiscreteMeasure second, Monitor monitor) {
            monitor.checkpoint();
            return switch (this) {
                case LEFT_CURTAIN -> Curtain.left(first, second);
                case RIGHT_CURTAIN -> Curtain.right(first, second);
                case BASS -> Bass.between(first, second, monitor);
            };
        }
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        if (isExact()) {
            return exact(monitor).integrate(partitions, monitor);
        }
        Intervals[] intervals = partitions.toArray(Intervals[]::new);
        QuantileLevels edges = SharedLevels.union(IntStream.range(0, intervals.length)
                .mapToObj(t -> SharedLevels.of(laws.get(t), intervals[t]))
                .toList());
        QuantileLevels levels = SharedLevels.divided(edges, Math.max(join.parts, 1 + (join.levels - 1) / edges.size()));
        int[][] cells = new int[intervals.length][];
        Arrays.setAll(cells, t -> SharedLevels.cells(levels, laws.get(t), intervals[t]));
        return on(levels, monitor).integrate(partitions, cells, monitor);
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        return (isExact() ? exact(monitor) : on(QuantileLevels.denseInTails(join == Join.BASS ? 300 : 4000), monitor))
                .sampler(monitor);
    }

    private boolean isExact() {
        return laws.stream().allMatch(law -> law instanceof DiscreteLaw atoms && atoms.points().length <= join.atoms);
    }

    private DiscreteChain exact(Monitor monitor) {
        return chain(laws.stream().map(law -> ((DiscreteLaw) law).measure()).toList(), monitor);
    }

    private DiscreteChain on(QuantileLevels levels, Monitor monitor) {
        return chain(laws.stream().map(law -> UQuantisation.of(law, levels)).toList(), monitor);
    }

    private DiscreteChain chain(List<DiscreteMeasure> measures, Monitor monitor) {
        return new DiscreteChain(measures, join.steps(measures, monitor));
    }
}
