package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;

/** Sobol points under two seeded digital shifts. The two halves are independent, so their gap measures the error. */
final class QuasiMonteCarlo implements DoubleSupplier {

    private static final long SEED = 1;
    private static final int DRAWS_PER_CELL = 64;
    private static final int FEWEST_DRAWS = 1 << 16;
    private static final int MOST_DRAWS = 1 << 20;

    private final ShiftedSobol sobol;
    private int half;
    private int used;

    private QuasiMonteCarlo(int dimension) {
        sobol = new ShiftedSobol(dimension, 2, SEED);
    }

    /** The cell integrals from draws, with the last date's mean made exact. */
    static CellIntegrals integrate(Sampler sampler, List<Partition> partitions, double[] means, Monitor monitor) {
        double paths = partitions.stream().mapToDouble(Partition::size).reduce(DRAWS_PER_CELL, (a, b) -> a * b);
        int draws = Integer.highestOneBit((int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, paths)));
        double[][] path = new double[partitions.size()][means.length];
        double[] imbalance = new double[draws];
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, means.length);
        draw(sampler, path, draws, monitor, index -> imbalance[tree.add(path, 1.0 / draws)] += index % 2 - 0.5);
        return tree.build()
                .sampled(means, Arrays.stream(imbalance).map(Math::abs).sum() / draws);
    }

    /** Fills the path again and again, and reports the index of each draw. Even and odd draws are the halves. */
    static void draw(Sampler sampler, double[][] path, int draws, Monitor monitor, IntConsumer drawn) {
        QuasiMonteCarlo uniforms = new QuasiMonteCarlo(Math.max(1, sampler.uniforms(path)));
        for (int index = 0; index < draws; index++) {
            if (index % 2 == 0) {
                monitor.checkpoint();
                uniforms.sobol.advance();
            }
            uniforms.half = index % 2;
            uniforms.used = 0;
            sampler.draw(uniforms, path);
            drawn.accept(index);
        }
    }

    @Override
    public double getAsDouble() {
        return sobol.coordinate(half, used++);
    }
}
