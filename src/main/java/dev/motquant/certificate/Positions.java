package dev.motquant.certificate;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import java.util.Locale;

/** What a {@link MemoryHedge} holds along some paths. */
public final class Positions {

    /** Another machine may round a grid differently, which moves the cash by far less than this share of the scale. */
    private static final double SAME_CASH = 1e-7;

    private static final long BESIDE_TABLES = 16L << 20;

    private Positions() {}

    /** The most heap that proving a hedge again takes. One that is too fine will be refused before it takes any. */
    public static long bytes(BoundsProblem problem, MemoryHedge hedge) {
        MemoryClaim claim = new MemoryClaim(problem, Monitor.NONE);
        double entries = ProofGrid.affords(claim, hedge.holdings(), hedge.resolution())
                ? new ProofGrid(claim, hedge.holdings(), hedge.resolution()).entries()
                : 0;
        return BESIDE_TABLES + (long) (2 * Double.BYTES * entries);
    }

    /**
     * For each path, the units held from today and from each of its dates but the timeline's last. The hedge is proved
     * again on the way, and refused if its cash does not cover the claim. Refusals point into the result that states it.
     *
     * @param paths the prices on the first dates of the timeline, inside the domain
     * @param exercised for each path, the index in the timeline of the date of exercise, or −1
     */
    public static double[][] of(
            BoundsProblem problem, MemoryHedge hedge, double[][] paths, int[] exercised, Monitor monitor) {
        MemoryClaim claim = new MemoryClaim(problem, monitor);
        String pointer = "/" + hedge.side().name().toLowerCase(Locale.ROOT) + "/hedge";
        if (!ProofGrid.affords(claim, hedge.holdings(), hedge.resolution())) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer + "/resolution",
                    "No hedge of this claim has the resolution %d. Send the result as it was returned.",
                    hedge.resolution());
        }
        Histories histories = new Histories(claim, paths, exercised);
        double cash =
                BackwardInduction.completed(claim, hedge, histories, monitor).cash();
        if (!(hedge.side().sign() * (hedge.cash() - cash) <= SAME_CASH * claim.scales[0])) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer + "/cash",
                    "For this claim and these trades the hedge needs the cash %s, and the result has %s. Send the result as it was"
                            + " returned.",
                    Numbers.show(cash),
                    Numbers.show(hedge.cash()));
        }
        return histories.positions;
    }
}
