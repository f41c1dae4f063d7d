package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Convolution or scaling of several assets that are not independent throughout.
 *
 * <p>One step of discrete noise is integrated exactly, from a discrete law or from independent assets over boxes.
 * Everything else takes quasi-Monte Carlo.
 *
 * @param noises the law of the noise in each step
 */
public record JointNoise(Law first, List<Law> noises, NoiseKind kind) implements Coupling {

    private static final double MAX_EXACT_WORK = 2e7;

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        if (partitions.size() == 2 && noises.get(0) instanceof DiscreteMeasure noise) {
            if (first instanceof DiscreteMeasure atoms && (double) atoms.size() * noise.size() <= MAX_EXACT_WORK) {
                return fromAtoms(atoms, noise, partitions, monitor);
            }
            Optional<List<LineLaw>> factors = Laws.independentFactors(first);
            double work = noise.size()
                    * (1000.0 + partitions.get(0).size() + partitions.get(1).size());
            if (factors.isPresent() && ProductCoupling.areBoxes(partitions) && work <= MAX_EXACT_WORK) {
                return fromFactors(factors.get(), noise, partitions, monitor);
            }
        }
        double[] means = first.means();
        for (Law noise : noises.subList(0, partitions.size() - 1)) {
            means = moved(means, noise.means());
        }
        return QuasiMonteCarlo.integrate(sampler(monitor), partitions, means, monitor);
    }

    private CellIntegrals fromAtoms(
            DiscreteMeasure atoms, DiscreteMeasure noise, List<Partition> partitions, Monitor monitor) {
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, first.dimension());
        for (int i = 0; i < atoms.size(); i++) {
            double[] x = atoms.point(i);
            for (int j = 0; j < noise.size(); j++) {
                monitor.checkpoint();
                tree.add(new double[][] {x, moved(x, noise.point(j))}, atoms.weights()[i] * noise.weights()[j]);
            }
        }
        return tree.build();
    }

    /** Given the noise, the assets move independently. */
    private CellIntegrals fromFactors(
            List<LineLaw> factors, DiscreteMeasure noise, List<Partition> partitions, Monitor monitor) {
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, first.dimension());
        for (int j = 0; j < noise.size(); j++) {
            double[] z = noise.point(j);
            List<Coupling> axes = IntStream.range(0, z.length)
                    .<Coupling>mapToObj(k -> new KernelChain(factors.get(k), List.of(List.of(kind.branch(1, z[k])))))
                    .toList();
            new ProductCoupling(axes, List.of(first.means(), moved(first.means(), z)))
                    .addTo(tree, noise.weights()[j], partitions, monitor);
        }
        return tree.build();
    }

    private double[] moved(double[] x, double[] z) {
        double[] y = new double[x.length];
        Arrays.setAll(y, k -> kind.apply(x[k], z[k]));
        return y;
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        Sampler start = Sampler.of(first);
        List<Sampler> steps = noises.stream().map(Sampler::of).toList();
        double[][] z = new double[1][first.dimension()];
        return (uniforms, path) -> {
            start.draw(uniforms, path);
            for (int t = 1; t < path.length; t++) {
                steps.get(t - 1).draw(uniforms, z);
                for (int k = 0; k < z[0].length; k++) {
                    path[t][k] = kind.apply(path[t - 1][k], z[0][k]);
                }
            }
        };
    }
}
