package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The central path of a lattice's program of walks, with its points read as duals and models of the lattice. */
public final class LawPath {

    /** The misplaced mass that is left to {@link SparseProgram#restored}. */
    private static final double RESTORABLE = 1;

    private final Lattice lattice;
    private final LatticeWalks walks;
    private final WalkProgram program;
    private final InteriorPath path;
    private final Monitor monitor;

    /** @param ranges those of the known prices, in the units of the amounts */
    public LawPath(Lattice lattice, ArcAmounts amounts, List<PriceRange> ranges, Monitor monitor) {
        this.lattice = lattice;
        this.monitor = monitor;
        walks = new LatticeWalks(lattice, amounts, monitor);
        double[] scales = new double[lattice.claims()];
        Arrays.fill(scales, 1);
        program = new WalkProgram(walks.layers, scales, ranges, monitor);
        path = program.path();
        program.program.equations().persist();
    }

    /** Goes on until the gap, which depends on the dual's worth, is this small, or rounding stops the path. */
    public void follow(DoubleUnaryOperator gap) {
        path.follow(gap, RESTORABLE, monitor);
    }

    /** Takes one more step, or returns false where rounding has left none. */
    public boolean advance() {
        path.steps++;
        return path.point.advance(monitor);
    }

    public int steps() {
        return path.steps;
    }

    /** The static payments, date after date, and then the quantities of the claims of known price. */
    public double[] dual() {
        DoubleStream.Builder dual = DoubleStream.builder();
        for (int t = 0; t < lattice.dates(); t++) {
            double[] statics = program.statics(path.point.duals, t);
            double[] payments = new double[lattice.problem.law(t).prices.length];
            for (int k = 0; k < statics.length; k++) {
                payments[walks.laws.get(t).atoms()[k]] = statics[k];
            }
            Arrays.stream(payments).forEach(dual);
        }
        Arrays.stream(program.quantities(path.point.duals)).forEach(dual);
        return dual.build().toArray();
    }

    public Model model() {
        return walks.model(program, program.program.restored(path.point.masses, monitor), monitor);
    }
}
