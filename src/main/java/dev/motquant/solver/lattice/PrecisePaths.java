package dev.motquant.solver.lattice;

import dev.motquant.certificate.Certificate;
import dev.motquant.certificate.LightPayoff;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.RoundedProgram;
import dev.motquant.highs.RoundedProgram.Optimum;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.solver.twodate.PlanResidual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The whole linear program as a {@link RoundedProgram}, with one column for each arc. It reads the original prices and
 * claims, scaled by powers of two, so that it solves the very problem that the certificate checks.
 */
public final class PrecisePaths {

    /** More arcs than this take too long. */
    public static final long MOST_ARCS = RoundedProgram.FEW_COLUMNS;

    private final Lattice lattice;
    private final BoundsProblem problem;
    private final Side side;
    private final RoundedProgram program = new RoundedProgram();
    private final List<Arc> arcs = new ArrayList<>();

    /** The first row of each date's payments, of each layer's balances and of its drifts. */
    private final int[] payments;

    private final int[] balances;
    private final int[] drifts;
    private final int firstConstraint;

    /** What the moves on each layer and axis, and each constraint's claim, are divided by. */
    private final double[][] moveUnits;

    private final double[] claimUnits;

    private PrecisePaths(Lattice lattice, List<ScaledClaim> amounts, Side side) {
        this.lattice = lattice;
        this.side = side;
        problem = lattice.problem;
        payments = new int[lattice.dates()];
        balances = new int[lattice.dates()];
        drifts = new int[lattice.dates()];
        moveUnits = new double[lattice.dates()][0];
        IntStream.range(0, lattice.dates()).forEach(this::addRows);
        claimUnits = amounts.stream()
                .skip(1)
                .mapToDouble(claim -> RoundedProgram.unit(claim.magnitude(), claim.largest()))
                .toArray();
        firstConstraint = program.rows();
        problem.constraints().forEach(constraint -> program.condition(1));
    }

    /** @throws NoPlan if the problem is too large, or the refinement fails */
    public static PathCandidate solve(Lattice lattice, Side side, Monitor monitor) {
        long arcs = IntStream.range(0, lattice.dates())
                .mapToLong(t -> (long) lattice.nodes(t) * lattice.atoms(t))
                .sum();
        if (arcs > MOST_ARCS) {
            throw new NoPlan();
        }
        long start = System.nanoTime();
        List<ScaledClaim> amounts = ScaledClaim.of(lattice, false, monitor);
        PrecisePaths precise = new PrecisePaths(lattice, amounts, side);
        IntStream.range(0, lattice.dates()).forEach(precise::addArcs);
        precise.addSlacks();
        double accuracy =
                Certificate.GAP / 100 * Certificate.scale(0, amounts.get(0).magnitude());
        Optimum optimum = precise.program.minimise(accuracy, monitor).orElseThrow(NoPlan::new);
        return precise.candidate(optimum, (System.nanoTime() - start) / 1e9);
    }

    public static LightPayoff onLightAtoms(Lattice lattice, Monitor monitor) {
        if (lattice.problem.grids().stream()
                .flatMapToDouble(grid -> Arrays.stream(grid.prices))
                .noneMatch(LightPayoff::isLight)) {
            return LightPayoff.NONE;
        }
        double[][] all = lattice.independent();
        double[][] heavy = lattice.independent(Certificate.RESIDUAL);
        double mean = 0;
        double largest = 0;
        for (int t = 0; t < all.length; t++) {
            double[] weights = lattice.problem.grid(t).atoms().weights();
            double[] paid = new double[weights.length];
            for (int memory = 0; memory < all[t].length; memory++) {
                monitor.checkpoint();
                lattice.pay(0, t, memory, paid);
                for (int j = 0; j < paid.length; j++) {
                    double light = all[t][memory] - (weights[j] < Certificate.RESIDUAL ? 0 : heavy[t][memory]);
                    mean += light * weights[j] * Math.abs(paid[j]);
                    largest = light * weights[j] > 0 ? Math.max(largest, Math.abs(paid[j])) : largest;
                }
            }
        }
        return new LightPayoff(mean, largest);
    }

    private void addRows(int t) {
        payments[t] = program.rows();
        Arrays.stream(problem.grid(t).prices).forEach(program::weight);
        if (t == 0) {
            return;
        }
        balances[t] = program.rows();
        IntStream.range(0, lattice.nodes(t)).forEach(v -> program.total(0));
        drifts[t] = program.rows();
        if (problem.martingale().applies()) {
            DiscreteMeasure from = problem.carriedTo(t);
            DiscreteMeasure to = problem.grid(t).atoms();
            moveUnits[t] = IntStream.range(0, to.dimension())
                    .mapToDouble(
                            k -> RoundedProgram.unit(PlanResidual.spread(from, to, k), PlanResidual.reach(from, to, k)))
                    .toArray();
            for (int row = 0; row < lattice.nodes(t) * to.dimension(); row++) {
                program.condition(from.weights()[lattice.atom(t, row / to.dimension())]);
            }
        }
    }

    private void addArcs(int t) {
        FixedLaw grid = problem.grid(t);
        DiscreteMeasure from = t == 0 ? grid.atoms() : problem.carriedTo(t);
        double[][] paid = new double[1 + claimUnits.length][grid.size()];
        for (int v = 0; v < lattice.nodes(t); v++) {
            if (t > 0 && problem.grid(t - 1).isEmpty(lattice.atom(t, v))) {
                continue;
            }
            for (int c = 0; c < paid.length; c++) {
                lattice.pay(c, t, lattice.memory(t, v), paid[c]);
            }
            for (int j = 0; j < grid.size(); j++) {
                if (!grid.isEmpty(j)) {
                    addArc(new Arc(t, v, j), from, paid);
                }
            }
        }
    }

    /** @param paid what the payoff, and then each constraint's claim, pays on the arcs from the same node */
    private void addArc(Arc arc, DiscreteMeasure from, double[][] paid) {
        int t = arc.layer();
        int j = arc.atom();
        FixedLaw grid = problem.grid(t);
        arcs.add(arc);
        Batch column = program.column(side.sign() * paid[0][j], 0, Double.POSITIVE_INFINITY);
        for (int[] triggered : grid.payment) {
            column.entry(payments[t] + triggered[j], 1);
        }
        if (t > 0) {
            column.entry(balances[t] + arc.node(), 1);
        }
        if (t + 1 < lattice.dates()) {
            column.entry(balances[t + 1] + arc.target(lattice), -1);
        }
        for (int k = 0, d = moveUnits[t].length; k < d; k++) {
            double move = grid.atoms().axes()[k][j] - from.axes()[k][lattice.atom(t, arc.node())];
            column.entry(drifts[t] + arc.node() * d + k, move / moveUnits[t][k]);
        }
        for (int c = 0; c < claimUnits.length; c++) {
            column.entry(firstConstraint + c, paid[1 + c][j] / claimUnits[c]);
        }
    }

    /** The constraints' ranges, what the laws' totals are out by, and any drift that is allowed. */
    private void addSlacks() {
        for (int c = 0; c < claimUnits.length; c++) {
            KnownPrice constraint = problem.constraints().get(c);
            program.column(0, constraint.lower() / claimUnits[c], constraint.upper() / claimUnits[c])
                    .entry(firstConstraint + c, -1);
        }
        for (int t = 0; t < lattice.dates(); t++) {
            int row = payments[t];
            for (DiscreteMeasure law : problem.grid(t).laws()) {
                if (row > 0) {
                    program.balance(row, law.size());
                }
                row += law.size();
            }
            if (t > 0 && problem.martingale().relaxed()) {
                double[] units = moveUnits[t];
                double[] rates = new double[lattice.nodes(t) * units.length];
                Arrays.setAll(rates, index -> units[index % units.length]);
                program.budget(drifts[t], rates, problem.martingale().tolerance());
            }
        }
    }

    private PathCandidate candidate(Optimum optimum, double seconds) {
        double[] duals = optimum.duals();
        double[][] paid = new double[lattice.dates()][];
        double[][] positions = new double[lattice.dates()][];
        for (int t = 0; t < paid.length; t++) {
            paid[t] = Arrays.copyOfRange(duals, payments[t], payments[t] + problem.grid(t).prices.length);
            positions[t] = unscaled(duals, drifts[t], lattice.nodes(t), moveUnits[t]);
        }
        double[] quantities = unscaled(duals, firstConstraint, 1, claimUnits);
        // A dual that is 0 but for rounding may lean on the open end of a range, where it would cost infinitely much.
        Arrays.setAll(
                quantities,
                c -> Double.isFinite(problem.constraints().get(c).worth(quantities[c])) ? quantities[c] : 0);
        List<Flow.Share> shares = IntStream.range(0, arcs.size())
                .mapToObj(a -> new Flow.Share(arcs.get(a), optimum.primal()[a]))
                .toList();
        return new PathCandidate(
                Flow.of(lattice, shares),
                paid,
                quantities,
                positions,
                new Effort(0, 1, optimum.iterations(), arcs.size(), 0, seconds));
    }

    private static double[] unscaled(double[] duals, int first, int times, double[] units) {
        return IntStream.range(0, times * units.length)
                .mapToDouble(index -> duals[first + index] / units[index % units.length])
                .toArray();
    }
}
