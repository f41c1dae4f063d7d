package dev.motquant.solver.twodate;

import dev.motquant.highs.LinearProgram;
import dev.motquant.problem.Effort;
import dev.motquant.solver.search.Box;
import dev.motquant.solver.search.Master;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rounds' view of a two-date search: a {@link MoveProgram}, priced by {@link Pricing}. */
final class MoveMaster implements Master {

    private final SignedCosts costs;
    private final TableIncumbents best;
    private final Pricing pricing;
    private MoveProgram program;

    private Effort earlier = Effort.NONE;

    MoveMaster(SignedCosts costs, Shortlist shortlist, Box box, TableIncumbents best) {
        this.costs = costs;
        this.best = best;
        pricing = new Pricing(costs);
        program = new MoveProgram(costs, shortlist, box);
    }

    @Override
    public Optional<Trial> solve(Box box, LinearProgram.Method method, boolean refined) {
        return program.solve(box, method, refined).map(optimum -> {
            double value = best.offer(optimum.dual());
            best.offer(optimum.plan());
            return new Trial(optimum.dual(), value, optimum.stretch());
        });
    }

    @Override
    public boolean extend(Trial trial, Box box) {
        CostTable table = costs.table();
        double[] hedge = Arrays.copyOf(trial.dual(), table.unknowns() + table.m);
        for (int j = 0; j < table.m; j++) {
            hedge[table.unknowns() + j] = program.cheapest(trial.dual(), j);
        }
        pricing.run(hedge);
        Set<Shortlist.Move> missing = new LinkedHashSet<>();
        pricing.offer(best.tolerance() / 10 / table.m, (i, j) -> missing.add(new Shortlist.Move(i, j)));
        missing.removeIf(program::holds);
        program.add(List.copyOf(missing));
        return !missing.isEmpty();
    }

    @Override
    public LinearProgram.Method resumption() {
        return LinearProgram.Method.DUAL_SIMPLEX; // Every move is bounded, so new ones keep the basis dual feasible.
    }

    @Override
    public boolean mayWiden(Trial trial, Box box) {
        Disorder.check(costs.table(), trial.dual(), costs.monitor());
        return true;
    }

    @Override
    public void rebuild(Box box) {
        Shortlist shortlist = program.shortlist().rehomed(costs, box.centre());
        earlier = effort();
        program.close();
        program = new MoveProgram(costs, shortlist, box);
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
