package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.partition.Partition;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Weighted paths from some model. They are a martingale only up to their own sampling error.
 *
 * @param dates the prices on each date; atom p of each lies on path p, and all have the same weights
 */
public record SampledPaths(List<DiscreteMeasure> dates) implements Coupling {

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        int assets = dates.get(0).dimension();
        double[][] path = new double[partitions.size()][assets];
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, assets);
        visit(path, 0, monitor, weight -> tree.add(path, weight));
        return tree.build();
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        int[] paths = IntStream.range(0, dates.get(0).size()).toArray();
        Plan stay = new Plan(new int[][] {paths, paths}, dates.get(0).weights());
        return new DiscreteChain(dates, Collections.nCopies(dates.size() - 1, stay)).sampler(monitor);
    }

    @Override
    public void visit(double[][] path, int draws, Monitor monitor, DoubleConsumer weight) {
        double[] weights = dates.get(0).weights();
        for (int p = 0; p < weights.length; p++) {
            monitor.checkpoint();
            for (int t = 0; t < path.length; t++) {
                path[t] = dates.get(t).point(p);
            }
            weight.accept(weights[p]);
        }
    }
}
