package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.partition.Partition;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A joint law of the prices on successive dates. An instance serves one thread. */
public interface Coupling {

    /** The mass of each path of cells and the mean of its last price, over as many dates as there are partitions. */
    CellIntegrals integrate(List<Partition> partitions, Monitor monitor);

    Sampler sampler(Monitor monitor);

    /**
     * Writes weighted paths that stand for this coupling into {@code path}, of shape (dates, assets), and reports the
     * weight of each. They are {@code draws} quasi-random ones, unless the coupling can list its own.
     */
    default void visit(double[][] path, int draws, Monitor monitor, DoubleConsumer weight) {
        QuasiMonteCarlo.draw(sampler(monitor), path, draws, monitor, index -> weight.accept(1.0 / draws));
    }
}
