package dev.motquant.solver.lp;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.RoundedProgram;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.CostLimit;
import dev.motquant.solver.search.Flow;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The martingale transport linear program. It has one column for each arc of the lattice, the mass on that arc, whose cost
 * is what the signed payoff pays there. On two dates the columns are the pairs of atoms. Its rows, and their duals, are:
 *
 * <pre>
 * for each payment of each date   mass on the arcs that trigger it = its weight          the static payment
 * for each node but the root      mass leaving − mass entering = 0                       the node's value
 * for each such node and asset    Σ mass × (later price − earlier price carried) = 0     the position in the asset
 * for each known price            Σ mass × what its claim pays lies in its range         the quantity of that claim
 * </pre>
 *
 * <p>A relaxed martingale may miss the third kind of row, within a budget for each step. Prices and claims are scaled only
 * by powers of two, so this is the very problem that the certificate checks.
 */
final class LatticeProgram {

    final RoundedProgram program = new RoundedProgram();

    /** The mean absolute amount that the payoff pays when the dates are independent. */
    final double magnitude;

    private final Lattice lattice;
    private final BoundsProblem problem;
    private final Side side;

    /** The first row of each date's payments, of each layer's balances and of its drifts. */
    private final int[] payments;

    private final int[] balances;
    private final int[] drifts;
    private final int firstKnownPrice;

    /**
     * The first layer that has columns. Where the first law is joint and nothing is paid or decided on it, the root's arcs are known,
     * and the first date's payment rows serve as the balances of its nodes. On two dates that leaves the textbook program.
     */
    private final int firstLayer;

    /** What the moves on each layer and axis, and each claim of known price, are divided by. */
    private final double[][] moveUnits;

    private final double[] claimUnits;

    private record Size(double mean, double largest) {}

    LatticeProgram(Lattice lattice, Side side, Monitor monitor) {
        this.lattice = lattice;
        this.side = side;
        problem = lattice.problem;
        payments = new int[lattice.dates()];
        balances = new int[lattice.dates()];
        drifts = new int[lattice.dates()];
        moveUnits = new double[lattice.dates()][0];
        magnitude = size(0, monitor).mean;
        claimUnits = IntStream.range(1, lattice.claims())
                .mapToDouble(claim -> unit(claim, monitor))
                .toArray();
        double[][] opening = new double[lattice.claims()][lattice.atoms(0)];
        lattice.pay(0, 0, opening);
        boolean paysAtOnce = Arrays.stream(opening).anyMatch(row -> Vectors.largest(row) > 0);
        boolean rootIsKnown = problem.law(0).isJoint() && !problem.law(0).hasDecision();
        firstLayer = lattice.dates() > 1 && rootIsKnown && !paysAtOnce ? 1 : 0;
        IntStream.range(0, lattice.dates()).forEach(this::addRows);
        firstKnownPrice = program.rows();
        problem.knownPrices().forEach(known -> program.condition(1));
        IntStream.range(firstLayer, lattice.dates()).forEach(t -> addArcs(t, monitor));
        addSlacks();
    }

    private void addRows(int t) {
        payments[t] = program.rows();
        Arrays.stream(problem.law(t).prices).forEach(program::weight);
        balances[t] = t > firstLayer ? program.rows() : payments[0];
        IntStream.range(0, t > firstLayer ? lattice.nodes(t) : 0).forEach(node -> program.total(0));
        drifts[t] = program.rows();
        if (t > 0 && problem.martingale().applies()) {
            double[] spreads = problem.spreads(t);
            moveUnits[t] = IntStream.range(0, spreads.length)
                    .mapToDouble(k -> RoundedProgram.unit(spreads[k], longestMove(t, k)))
                    .toArray();
            double[] weights = problem.law(t - 1).atoms().weights();
            for (int row = 0; row < lattice.nodes(t) * spreads.length; row++) {
                program.condition(weights[lattice.atom(t, row / spreads.length)]);
            }
        }
    }

    private void addArcs(int t, Monitor monitor) {
        FixedLaw law = problem.law(t);
        double[][] from = t == 0 ? new double[0][] : problem.carriedTo(t).axes();
        double[][] paid = new double[lattice.claims()][law.size()];
        int[] atoms = atomsWithMass(t);
        for (int node : nodesWithMass(t)) {
            monitor.checkpoint();
            lattice.pay(t, node, paid);
            for (int j : atoms) {
                Batch column = program.column(side.sign() * paid[0][j], 0, Double.POSITIVE_INFINITY);
                for (int[] triggered : law.payment) {
                    column.entry(payments[t] + triggered[j], 1);
                }
                if (t > 0) {
                    column.entry(balances[t] + node, 1);
                }
                if (t + 1 < lattice.dates()) {
                    column.entry(balances[t + 1] + lattice.target(t, node, j), -1);
                }
                for (int k = 0, assets = moveUnits[t].length; k < assets; k++) {
                    double move = law.atoms().axes()[k][j] - from[k][lattice.atom(t, node)];
                    column.entry(drifts[t] + node * assets + k, move / moveUnits[t][k]);
                }
                for (int c = 0; c < claimUnits.length; c++) {
                    column.entry(firstKnownPrice + c, paid[1 + c][j] / claimUnits[c]);
                }
            }
        }
    }

    /** The known prices' ranges, what the laws' totals are out by, and any drift that is allowed. */
    private void addSlacks() {
        for (int c = 0; c < claimUnits.length; c++) {
            PriceRange range = problem.knownPrices().get(c).range();
            program.column(0, range.lower() / claimUnits[c], range.upper() / claimUnits[c])
                    .entry(firstKnownPrice + c, -1);
        }
        for (int t = 0; t < lattice.dates(); t++) {
            int row = payments[t];
            for (DiscreteMeasure law : problem.law(t).laws()) {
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

    /** The model and the hedge that a solution stands for. */
    Proposal proposal(RoundedProgram.Optimum optimum) {
        double[] duals = optimum.duals();
        double[][] paid = new double[lattice.dates()][];
        double[][] positions = new double[lattice.dates()][];
        Flow flow = new Flow(lattice);
        int column = 0;
        for (int t = 0; t < paid.length; t++) {
            paid[t] = Arrays.copyOfRange(duals, payments[t], payments[t] + problem.law(t).prices.length);
            positions[t] = unscaled(duals, drifts[t], lattice.nodes(t), moveUnits[t]);
            int[] atoms = atomsWithMass(t);
            for (int node : nodesWithMass(t)) {
                for (int atom : atoms) {
                    flow.add(
                            new Arc(t, node, atom),
                            t < firstLayer ? problem.law(0).prices[atom] : optimum.primal()[column++]);
                }
            }
        }
        double[] quantities = unscaled(duals, firstKnownPrice, 1, claimUnits);
        // A dual that is 0 but for rounding may lean on the open end of a range, where it would cost infinitely much.
        Arrays.setAll(
                quantities,
                c -> Double.isFinite(problem.knownPrices().get(c).range().worth(quantities[c])) ? quantities[c] : 0);
        return new Proposal(
                flow.chain(),
                new LatticeHedge(lattice, paid, quantities, positions).times(side.sign()),
                new Effort(0, 1, optimum.iterations(), column));
    }

    private int[] nodesWithMass(int t) {
        return IntStream.range(0, lattice.nodes(t))
                .filter(node -> !lattice.isEmpty(t, node))
                .toArray();
    }

    private int[] atomsWithMass(int t) {
        return IntStream.range(0, lattice.atoms(t))
                .filter(atom -> !problem.law(t).isEmpty(atom))
                .toArray();
    }

    private double longestMove(int t, int asset) {
        DoubleSummaryStatistics prices = DoubleStream.concat(
                        Arrays.stream(problem.carriedTo(t).axes()[asset]),
                        Arrays.stream(problem.law(t).atoms().axes()[asset]))
                .summaryStatistics();
        return prices.getMax() - prices.getMin();
    }

    /** A few huge payments can set a claim's mean size. The ends of its range then tell better what is usual. */
    private double unit(int claim, Monitor monitor) {
        Size size = size(claim, monitor);
        PriceRange range = problem.knownPrices().get(claim - 1).range();
        double end = DoubleStream.of(range.lower(), range.upper())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return RoundedProgram.unit(end > 0 ? Math.min(end, size.mean) : size.mean, size.largest);
    }

    private Size size(int claim, Monitor monitor) {
        double[][] masses = lattice.independent(0);
        double mean = 0;
        double largest = 0;
        for (int t = 0; t < masses.length; t++) {
            double[] row = new double[lattice.atoms(t)];
            for (int memory = 0; memory < masses[t].length; memory++) {
                monitor.checkpoint();
                lattice.pay(claim, t, memory, row);
                mean += masses[t][memory] * Vectors.dot(problem.law(t).atoms().weights(), Vectors.absolute(row));
                largest = Math.max(largest, Vectors.largest(row));
            }
        }
        return new Size(CostLimit.require(mean), largest);
    }

    private static double[] unscaled(double[] duals, int first, int times, double[] units) {
        return IntStream.range(0, times * units.length)
                .mapToDouble(index -> duals[first + index] / units[index % units.length])
                .toArray();
    }
}
