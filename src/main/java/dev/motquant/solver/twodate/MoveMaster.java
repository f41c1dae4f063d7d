package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Effort;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Master;
import java.util.List;
import java.util.Optional;

/** The rounds' view of a two-date search: a {@link MoveProgram}, priced by {@link MovePricing}. */
final class MoveMaster implements Master {

    private final Sweep sweep;
    private final TableIncumbents best;
    private final Monitor monitor;
    private MoveProgram program;
    private LinearProgram.Method resumption = LinearProgram.Method.DUAL_SIMPLEX;
    private Effort earlier = Effort.NONE;

    MoveMaster(Sweep sweep, Shortlist shortlist, Box box, TableIncumbents best, Monitor monitor) {
        this.sweep = sweep;
        this.best = best;
        this.monitor = monitor;
        program = new MoveProgram(sweep, shortlist, box, monitor);
    }

    /** Starts from the optimum under a tie-break, which is optimal for the true costs or a few pivots from it. */
    void warmUp(Sweep untied, Box untiedBox) {
        program.warmUp(untied, untiedBox);
        resumption = LinearProgram.Method.PRIMAL_SIMPLEX;
    }

    @Override
    public Optional<Trial> solve(Box box, LinearProgram.Method method, boolean refined) {
        resumption =
                LinearProgram.Method.DUAL_SIMPLEX; // Every move is bounded, so new ones keep the basis dual feasible.
        return program.solve(box, method, refined).map(optimum -> {
            double value = best.offer(optimum.dual());
            best.offer(optimum.plan());
            return new Trial(optimum.dual(), value, optimum.stretch());
        });
    }

    @Override
    public boolean extend(Trial trial, Box box) {
        int most = 100 + 2 * sweep.table.unknowns();
        List<Shortlist.Move> missing =
                MovePricing.missing(sweep, program, trial.dual(), 2 * box.widest(), best.tolerance() / 10, most);
        program.add(missing);
        return !missing.isEmpty();
    }

    @Override
    public LinearProgram.Method resumption() {
        return resumption;
    }

    @Override
    public boolean mayWiden(Trial trial, Box box) {
        Disorder.check(sweep.table, trial.dual(), monitor);
        return true;
    }

    @Override
    public void rebuild(Box box) {
        Shortlist shortlist = program.shortlist().rehomed(sweep, box.centre());
        earlier = effort();
        program.close();
        program = new MoveProgram(sweep, shortlist, box, monitor);
    }

    @Override
    public double unit() {
        return program.unit();
    }

    @Override
    public Effort effort() {
        return earlier.plus(program.effort());
    }

    @Override
    public void close() {
        program.close();
    }
}
