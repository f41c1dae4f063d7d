package dev.motquant.solver.lattice;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Model;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.Master;
import dev.motquant.solver.search.Rounds;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rounds' view of a search on a lattice: an {@link ArcProgram}, priced by {@link ArcPricing} or by an oracle. */
final class ArcMaster implements Master {

    /** The oracle's models that a program is given. Older ones are far from the optimum, and only slow it down. */
    private static final int RECENT = 4;

    private final ScaledProblem program;
    private final ArcIncumbents best;
    private final @Nullable Function<double[], LagrangianSolver.Relaxed> oracle;
    private final Monitor monitor;
    private final Deque<List<Arc>> recent = new ArrayDeque<>();
    private ArcProgram master;
    private LinearProgram.Method resumption = LinearProgram.Method.DUAL_SIMPLEX;
    private Effort effort = Effort.NONE;
    private int consultations;

    /** The arcs of the last solve's model, and those of the oracle's if it was asked. */
    private List<Arc> used = List.of();

    private @Nullable List<Arc> advised;

    private ArcMaster(
            ScaledProblem program,
            ArcIncumbents best,
            ArcProgram master,
            @Nullable Function<double[], LagrangianSolver.Relaxed> oracle,
            Monitor monitor) {
        this.program = program;
        this.best = best;
        this.master = master;
        this.oracle = oracle;
        this.monitor = monitor;
    }

    /**
     * Runs the rounds from the centre of a box.
     *
     * @param arcs those that are worth trying first
     * @param oracle gives the best dual with the same multipliers of the known prices, and its model
     */
    static Optional<Proposal> run(
            ScaledProblem program,
            Box box,
            List<Arc> arcs,
            @Nullable Function<double[], LagrangianSolver.Relaxed> oracle,
            Monitor monitor) {
        ArcIncumbents best = new ArcIncumbents(program, monitor);
        Induction start = best.offer(box.centre());
        try (ArcMaster search = new ArcMaster(
                program, best, new ArcProgram(program, start, box.narrowest(), monitor), oracle, monitor)) {
            search.recent.add(arcs);
            search.master.add(arcs);
            search.master.add(ArcPricing.strategy(program, start));
            return best.proposal(Rounds.run(search, best, new Box(start.dual, box.radii()), start.value));
        }
    }

    @Override
    public Optional<Trial> solve(Box box, LinearProgram.Method method, boolean refined) {
        boolean solved = master.solve(box, method, refined);
        effort = effort.plus(new Effort(0, 0, master.iterations(), master.arcs().size()));
        // Where the interior point method misses HiGHS's tolerances too, its last point serves, since all is checked.
        if (!solved && method != LinearProgram.Method.INTERIOR_POINT) {
            return Optional.empty();
        }
        Model model = master.model();
        used = Flow.arcs(model);
        best.offer(model);
        Induction induction = best.offer(master.dual());
        advised = null;
        if (oracle != null && !refined && !best.agree() && consultations++ < 20 + 5 * program.constraints()) {
            LagrangianSolver.Relaxed relaxed = oracle.apply(induction.dual);
            induction = best.offer(relaxed.dual());
            advised = Flow.arcs(relaxed.model());
        }
        return Optional.of(new Trial(induction.dual, induction.value, master.stretch(box)));
    }

    @Override
    public boolean extend(Trial trial, Box box) {
        Induction induction = best.at(trial.dual());
        if (advised == null) {
            resumption = LinearProgram.Method.PRIMAL_SIMPLEX;
            return master.add(ArcPricing.missing(program, induction, master, used, best.tolerance() / 10)) > 0;
        }
        boolean grew = !master.arcs().containsAll(advised);
        recent.add(advised);
        if (recent.size() > RECENT + program.constraints()) {
            recent.remove();
        }
        resumption = LinearProgram.Method.INTERIOR_POINT;
        restart(
                Stream.concat(used.stream(), recent.stream().flatMap(List::stream))
                        .toList(),
                induction,
                master.unit);
        return grew;
    }

    @Override
    public LinearProgram.Method resumption() {
        return resumption;
    }

    @Override
    public boolean mayWiden(Trial trial, Box box) {
        return box.widest() < program.steepest();
    }

    @Override
    public void rebuild(Box box) {
        restart(master.arcs(), best.at(box.centre()), box.narrowest());
    }

    private void restart(Collection<Arc> arcs, Induction origin, double unit) {
        master.close();
        master = new ArcProgram(program, origin, unit, monitor);
        master.add(arcs);
    }

    @Override
    public double unit() {
        return master.unit;
    }

    @Override
    public Effort effort() {
        return effort;
    }

    @Override
    public void close() {
        master.close();
    }
}
