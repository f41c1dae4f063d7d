package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** A Markov chain on the atoms of discrete measures, in any dimension. Its cell integrals are finite sums. */
public final class DiscreteChain implements Coupling {

    private final List<DiscreteMeasure> measures;
    private final List<Transitions> steps;

    /** Takes a two-date plan from each measure to the next. */
    public DiscreteChain(List<DiscreteMeasure> measures, List<Plan> steps) {
        this.measures = measures;
        this.steps = IntStream.range(0, steps.size())
                .mapToObj(t -> Transitions.of(steps.get(t), measures.get(t).size()))
                .toList();
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        int[][] cells = new int[partitions.size()][];
        Arrays.setAll(
                cells,
                t -> IntStream.range(0, measures.get(t).size())
                        .map(atom -> partitions.get(t).cell(measures.get(t).point(atom)))
                        .toArray());
        return integrate(partitions, cells, monitor);
    }

    /** The same, with the cell of each atom given as [date][atom]. */
    public CellIntegrals integrate(List<Partition> partitions, int[][] cells, Monitor monitor) {
        Descent descent = new Descent(partitions, cells, monitor);
        DiscreteMeasure first = measures.get(0);
        for (int atom = 0; atom < first.size(); atom++) {
            descent.arrive(0, atom, first.weights()[atom]);
        }
        descent.split(0);
        return descent.tree.build();
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        DiscreteMeasure first = measures.get(0);
        int[][] fromNowhere = {
            new int[first.size()], IntStream.range(0, first.size()).toArray()
        };
        Transitions start = Transitions.of(new Plan(fromNowhere, first.weights()), 1);
        List<double[]> levels = IntStream.range(0, measures.size())
                .mapToObj(t -> (t == 0 ? start : steps.get(t - 1)).levels())
                .toList();
        return (uniforms, path) -> {
            for (int t = 0, atom = 0; t < path.length; t++) {
                Transitions step = t == 0 ? start : steps.get(t - 1);
                int from = step.starts()[atom];
                double[] level = levels.get(t);
                double u = uniforms.getAsDouble();
                atom = step.targets()[
                        from + Sorted.first(step.starts()[atom + 1] - from - 1, k -> level[from + k] >= u)];
                copy(t, atom, path[t]);
            }
        };
    }

    @Override
    public void visit(double[][] path, int draws, Monitor monitor, DoubleConsumer weight) {
        if (path.length > 2) {
            Coupling.super.visit(path, draws, monitor, weight);
            return;
        }
        double[] weights = measures.get(0).weights();
        for (int i = 0; i < weights.length; i++) {
            monitor.checkpoint();
            copy(0, i, path[0]);
            if (path.length == 1) {
                weight.accept(weights[i]);
                continue;
            }
            Transitions step = steps.get(0);
            for (int p = step.starts()[i]; p < step.starts()[i + 1]; p++) {
                copy(1, step.targets()[p], path[1]);
                weight.accept(weights[i] * step.chances()[p]);
            }
        }
    }

    private void copy(int date, int atom, double[] point) {
        for (int k = 0; k < point.length; k++) {
            point[k] = measures.get(date).axes()[k][atom];
        }
    }

    /** Walks down the tree, with the mass that the current path of cells sends to each atom. */
    private final class Descent {

        private final int[][] cells;
        private final Monitor monitor;
        private final CellIntegrals.Builder tree;
        private final int[] path;
        private final double[] point = new double[measures.get(0).dimension()];
        private final double[][] mass;

        /** The atoms reached on each date, each packed under its cell so that they sort by it. */
        private final long[][] reached;

        private final int[] counts;

        Descent(List<Partition> partitions, int[][] cells, Monitor monitor) {
            this.cells = cells;
            this.monitor = monitor;
            tree = new CellIntegrals.Builder(partitions, point.length);
            path = new int[cells.length];
            counts = new int[cells.length];
            mass = Arrays.stream(cells).map(date -> new double[date.length]).toArray(double[][]::new);
            reached = Arrays.stream(cells).map(date -> new long[date.length]).toArray(long[][]::new);
        }

        void arrive(int date, int atom, double weight) {
            if (weight > 0 && mass[date][atom] == 0) {
                reached[date][counts[date]++] = (long) cells[date][atom] << 32 | atom;
            }
            mass[date][atom] += weight;
        }

        void split(int date) {
            monitor.checkpoint();
            int count = counts[date];
            Arrays.sort(reached[date], 0, count);
            for (int r = 0; r < count; r++) {
                int atom = (int) reached[date][r];
                path[date] = cells[date][atom];
                leave(date, atom);
                boolean endOfCell = r + 1 == count || reached[date][r + 1] >> 32 != path[date];
                if (endOfCell && date + 1 < path.length) {
                    split(date + 1);
                }
            }
            counts[date] = 0;
        }

        private void leave(int date, int atom) {
            if (date + 1 == path.length) {
                copy(date, atom, point);
                tree.add(path, mass[date][atom], point);
            } else {
                Transitions step = steps.get(date);
                for (int p = step.starts()[atom]; p < step.starts()[atom + 1]; p++) {
                    arrive(date + 1, step.targets()[p], mass[date][atom] * step.chances()[p]);
                }
            }
            mass[date][atom] = 0;
        }
    }
}
