package dev.motquant.solver.search;

import dev.motquant.certificate.Tolerances;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The model and the dual that agree best, of all that one side's search has seen. They need not be the best of either:
 * where rounding leaves no exact model, duals climb without end, and only an earlier pair can be certified.
 */
public abstract class Incumbents {

    /** The search goes on until it uses no more than this share of the certificate's gap, and of its residual a step. */
    private static final double AIM = 0.05;

    /** Over many steps, the most of the residual that it aims for. */
    private static final double WIDEST_AIM = 0.25;

    private record Dual(double[] entries, double value, double rounding) {}

    private record Primal(Model model, double price, double residual) {}

    private record Pair(Primal primal, Dual dual, double error) {}

    private final double residualAim;
    private final List<Dual> duals = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;
    private @Nullable Primal latest;
    private @Nullable Pair closest;
    private boolean agree;

    protected Incumbents(int dates) {
        residualAim = Math.min(WIDEST_AIM, AIM * Math.max(1, dates - 1));
    }

    /** The size of a relative gap of 1 at this value, in the search's units. */
    protected abstract double scale(double value);

    /** The hedge of a dual, in the problem's units and with its side's sign. */
    protected abstract Hedge hedge(double[] dual);

    /**
     * Notes a dual, and says whether it proves more than all before it, by more than rounding could.
     *
     * @param size the sum of the sizes of the terms in its value
     */
    protected final boolean offer(double[] entries, double value, double size) {
        Dual dual = new Dual(entries, value, 4 * Math.ulp(1.0) * size);
        duals.add(dual);
        if (closest != null && latest != null) {
            consider(closest.primal, dual);
            consider(latest, dual);
        }
        boolean higher = value - dual.rounding > highest;
        highest = higher ? value : highest;
        return higher;
    }

    protected final void offer(Model model, double price, double residual) {
        Primal primal = new Primal(model, price, residual);
        latest = primal;
        duals.forEach(dual -> consider(primal, dual));
    }

    /** The gap that counts as closed. */
    public final double tolerance() {
        return tolerance(highest);
    }

    /** The same, for a bound of this value. */
    public final double tolerance(double value) {
        return AIM * Tolerances.GAP * scale(value);
    }

    /** Whether the best pair leaves the certificate room to spare, though less than was aimed for. */
    public final boolean suffice() {
        return closest != null && closest.error <= WIDEST_AIM;
    }

    public final boolean agree() {
        return agree;
    }

    /** Nothing, if no model was ever offered. */
    public final Optional<Proposal> proposal(Effort effort) {
        return Optional.ofNullable(closest)
                .map(pair -> new Proposal(pair.primal.model, hedge(pair.dual.entries), effort));
    }

    private void consider(Primal primal, Dual dual) {
        double gap = (Math.abs(primal.price - dual.value) + dual.rounding) / scale(dual.value) / Tolerances.GAP;
        double residual = primal.residual / Tolerances.RESIDUAL;
        agree |= gap <= AIM && residual <= residualAim;
        double error = Math.max(gap, residual);
        if (closest == null || error < closest.error || Double.isNaN(closest.error)) {
            closest = new Pair(primal, dual, error);
        }
    }
}
