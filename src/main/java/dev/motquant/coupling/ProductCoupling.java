package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.partition.Partition;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Independent assets, each with its own coupling. Over boxes the cell integrals are products of those on the line.
 *
 * @param means each date's mean prices, which anchor the integrals over other cells
 */
public record ProductCoupling(List<Coupling> axes, List<double[]> means) implements Coupling {

    /** The product, which for one asset is that asset's coupling. */
    public static Coupling of(List<Coupling> axes, List<double[]> means) {
        return axes.size() == 1 ? axes.get(0) : new ProductCoupling(axes, means);
    }

    static boolean areBoxes(List<Partition> partitions) {
        return partitions.stream().noneMatch(partition -> partition.axes().isEmpty());
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        if (!areBoxes(partitions)) {
            return QuasiMonteCarlo.integrate(sampler(monitor), partitions, means.get(partitions.size() - 1), monitor);
        }
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, axes.size());
        addTo(tree, 1, partitions, monitor);
        return tree.build();
    }

    /** Adds a share of this coupling's integrals over boxes. */
    void addTo(CellIntegrals.Builder tree, double share, List<Partition> partitions, Monitor monitor) {
        List<CellIntegrals> lines = IntStream.range(0, axes.size())
                .mapToObj(k -> axes.get(k)
                        .integrate(
                                partitions.stream()
                                        .<Partition>map(boxes -> boxes.axes().get(k))
                                        .toList(),
                                monitor))
                .toList();
        List<int[][]> paths = lines.stream().map(CellIntegrals::paths).toList();
        int[] atoms = new int[lines.size()];
        double[] point = new double[lines.size()];
        do {
            monitor.checkpoint();
            int[] cells = new int[partitions.size()];
            double mass = share;
            for (int k = 0; k < atoms.length; k++) {
                CellIntegrals line = lines.get(k);
                mass *= line.last().weights()[atoms[k]];
                point[k] = line.last().axes()[0][atoms[k]];
                for (int t = 0; t < cells.length; t++) {
                    cells[t] = cells[t] * line.partitions().get(t).size() + paths.get(k)[t][atoms[k]];
                }
            }
            tree.add(cells, mass, point);
        } while (advance(atoms, lines));
    }

    private static boolean advance(int[] atoms, List<CellIntegrals> lines) {
        for (int k = atoms.length - 1; k >= 0; k--) {
            if (++atoms[k] < lines.get(k).last().size()) {
                return true;
            }
            atoms[k] = 0;
        }
        return false;
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        List<Sampler> samplers =
                axes.stream().map(axis -> axis.sampler(monitor)).toList();
        return (uniforms, path) -> {
            double[][] line = new double[path.length][1];
            for (int k = 0; k < samplers.size(); k++) {
                samplers.get(k).draw(uniforms, line);
                for (int t = 0; t < path.length; t++) {
                    path[t][k] = line[t][0];
                }
            }
        };
    }
}
