package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryHedge;

/** What a {@link MemoryHedge} holds along some paths. */
public final class Positions {

    private Positions() {}

    /**
     * For each path, the units held from today and from each of its dates but the timeline's last.
     *
     * @param paths the prices on the first dates of the timeline, inside the domain
     * @param exercised for each path, the index in the timeline of the date of exercise, or −1
     */
    public static double[][] of(
            BoundsProblem problem, MemoryHedge hedge, double[][] paths, int[] exercised, Monitor monitor) {
        throw new UnsupportedOperationException();
    }
}
