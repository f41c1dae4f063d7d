package dev.motquant.solver.lattice;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.core.Monitor;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.solver.search.Incumbents;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The incumbents of a search on a lattice, whose duals are valued by {@link Induction}. */
final class ArcIncumbents extends Incumbents {

    private final ScaledProblem program;
    private final Monitor monitor;
    private final int[][] bases;
    private @Nullable Induction highest;
    private @Nullable Induction latest;

    ArcIncumbents(ScaledProblem program, Monitor monitor) {
        super(program.dates());
        this.program = program;
        this.monitor = monitor;
        bases = Induction.noBases(program);
    }

    /** Returns the induction at the dual, whose own dual is at least as good. */
    Induction offer(double[] dual) {
        Induction induction = new Induction(program, dual, bases, monitor);
        program.requireModel(induction.value);
        double size = 0;
        for (int i = 0; i < program.size; i++) {
            size += (i < program.firstConstraint ? program.most[i] : 1) * Math.abs(induction.dual[i]);
        }
        if (offer(induction.dual, induction.value, size)) {
            highest = induction;
            monitor.bound(program.side, program.bound(induction.value));
        }
        latest = induction;
        return induction;
    }

    void offer(Model model) {
        double missed = new ModelCheck(program.lattice.problem, model).total();
        for (int c = 0, i = program.firstConstraint; c < program.constraints(); c++, i++) {
            missed += new PriceRange(program.least[i], program.most[i]).miss(program.price(c, model));
        }
        offer(model, program.cost(model), missed);
    }

    /** The induction at a dual that one of them gave. Only two are kept, since each has numbers for every node. */
    @SuppressWarnings("ReferenceEquality")
    Induction at(double[] dual) {
        return Stream.of(latest, highest)
                .filter(kept -> kept != null && kept.dual == dual)
                .findFirst()
                .orElseGet(() -> new Induction(program, dual, bases, monitor));
    }

    @Override
    protected double scale(double value) {
        return program.scale(value);
    }

    @Override
    protected Hedge hedge(double[] dual) {
        return program.hedge(at(dual));
    }
}
