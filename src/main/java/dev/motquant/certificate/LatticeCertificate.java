package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The certificate on fixed laws. It makes one pass over a lattice of its own, from the root on, and evaluates every
 * claim on every arc. Both sides share that pass.
 */
final class LatticeCertificate {

    /** A layer is cut into bands of at least this many arcs, which cores can share. */
    private static final long BAND = 20_000;

    private static final int MOST_BANDS = 4;

    /**
     * One side while it is being checked.
     *
     * @param paid {@code paid[claim][date][move]}, filled in by the pass
     */
    private record Examined(Side side, Proposal proposal, HedgeCover cover, double[][][] paid) {}

    private final BoundsProblem problem;
    private final Lattice lattice;
    private final Monitor monitor;
    private final ClaimSizes sizes;
    private final List<Examined> sides = new ArrayList<>();

    private LatticeCertificate(BoundsProblem problem, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        lattice = Lattice.of(problem, monitor);
        sizes = new ClaimSizes(lattice);
    }

    static Map<Side, Bound> examine(BoundsProblem problem, Map<Side, Proposal> proposals, Monitor monitor) {
        LatticeCertificate certificate = new LatticeCertificate(problem, monitor);
        proposals.forEach(certificate::admit);
        IntStream.range(0, problem.dates()).forEach(certificate::scan);
        StateCheck.require(
                certificate.lattice,
                proposals.values().stream().map(Proposal::model).toList(),
                monitor);
        Map<Side, Bound> bounds = new EnumMap<>(Side.class);
        certificate.sides.forEach(each -> bounds.put(each.side, certificate.bound(each)));
        return bounds;
    }

    private void admit(Side side, Proposal proposal) {
        double[][][] paid = new double[lattice.claims()][][];
        Arrays.setAll(
                paid,
                claim -> proposal.model().dates().stream()
                        .map(moves -> new double[moves.size()])
                        .toArray(double[][]::new));
        LatticeHedge signed = ((LatticeHedge) proposal.hedge()).times(side.sign());
        sides.add(new Examined(side, proposal, new HedgeCover(lattice, side, signed), paid));
    }

    private void scan(int t) {
        long nodes = lattice.nodes(t);
        int bands = (int) Math.min(Math.min(MOST_BANDS, nodes), 1 + nodes * lattice.atoms(t) / BAND);
        List<int[][]> leaving = sides.stream()
                .map(each -> each.proposal.model().on(t).byNode((int) nodes))
                .toList();
        Parallel.forEach(
                bands, band -> scan(t, (int) (nodes * band / bands), (int) (nodes * (band + 1) / bands), leaving));
    }

    private void scan(int t, int from, int to, List<int[][]> leaving) {
        double[][] amounts = new double[lattice.claims()][lattice.atoms(t)];
        List<HedgeCover.Band> bands =
                sides.stream().map(each -> each.cover.new Band(t)).toList();
        for (int node = from; node < to; node++) {
            monitor.checkpoint();
            lattice.pay(t, node, amounts);
            sizes.note(t, node, amounts);
            for (int s = 0; s < sides.size(); s++) {
                bands.get(s).visit(node, amounts);
                int[] atoms = sides.get(s).proposal.model().on(t).atoms();
                for (int claim = 0; claim < amounts.length; claim++) {
                    for (int move : leaving.get(s)[node]) {
                        sides.get(s).paid[claim][t][move] = amounts[claim][atoms[move]];
                    }
                }
            }
        }
        bands.forEach(HedgeCover.Band::finish);
    }

    private Bound bound(Examined examined) {
        Model model = examined.proposal.model();
        LatticeHedge signed = examined.cover.completed(monitor);
        Sum cost = Sum.create();
        double size = 0;
        for (int t = 0; t < problem.dates(); t++) {
            cost.add(Sum.ofProducts(problem.law(t).prices, signed.payments()[t]).getAsDouble());
            size += Vectors.dot(problem.law(t).prices, Vectors.absolute(signed.payments()[t]));
        }
        double residual = followsTheLattice(model) ? new ModelCheck(problem, model).total() : Double.POSITIVE_INFINITY;
        double[] knownPrices = new double[problem.knownPrices().size()];
        for (int c = 0; c < knownPrices.length; c++) {
            PriceRange range = problem.knownPrices().get(c).range();
            double worth = range.worth(signed.quantities()[c]);
            cost.add(worth);
            size += Math.abs(worth);
            knownPrices[c] = mean(model, examined.paid[1 + c], UnaryOperator.identity());
            double miss = range.miss(knownPrices[c]);
            double inModel = mean(model, examined.paid[1 + c], Vectors::absolute);
            double unit = Tolerances.differVisibly(miss, inModel, priceLevel())
                    ? Math.max(miss, inModel)
                    : sizes.magnitude(1 + c);
            residual += miss == 0 ? 0 : miss / Math.max(unit, Math.abs(knownPrices[c]));
        }
        double sign = examined.side.sign();
        double value = sign * (cost.getAsDouble() - signed.driftAllowance()) + 0.0; // The sum turns −0 into 0.
        double attained = mean(model, examined.paid[0], UnaryOperator.identity());
        double payoffSize = mean(model, examined.paid[0], Vectors::absolute);
        // Large payments that cancel would hide their rounding errors from the comparison.
        double distance = Math.abs(attained - value) + Math.ulp(1.0) * size;
        Check check = new Check(
                distance,
                Tolerances.scale(value, sizes.magnitude(0)),
                Tolerances.GAP,
                residual,
                Tolerances.RESIDUAL,
                size + held(model, signed),
                Tolerances.differVisibly(distance, payoffSize, priceLevel()) ? distance : 0,
                sizes.misplaced(residual));
        return new Bound(
                examined.side,
                value,
                attained,
                payoffSize,
                knownPrices,
                model,
                signed.times(sign),
                check,
                examined.proposal.effort());
    }

    /** The mean absolute price on the last date, summed over the assets. */
    private double priceLevel() {
        DiscreteMeasure last = problem.law(problem.dates() - 1).atoms();
        return Arrays.stream(last.axes())
                .mapToDouble(axis -> Vectors.dot(last.weights(), Vectors.absolute(axis)))
                .sum();
    }

    /** A chain that ends a move at another node than the lattice does would misremember its past. */
    private boolean followsTheLattice(Model model) {
        return IntStream.range(0, problem.dates()).allMatch(t -> {
            Model.Moves moves = model.on(t);
            return IntStream.range(0, moves.size())
                    .allMatch(p -> moves.to()[p] == lattice.target(t, moves.from()[p], moves.atoms()[p]));
        });
    }

    private static double mean(Model model, double[][] paid, UnaryOperator<double[]> function) {
        Sum sum = Sum.create();
        for (int t = 0; t < paid.length; t++) {
            sum.add(Sum.ofProducts(model.on(t).masses(), function.apply(paid[t])));
        }
        return sum.getAsDouble();
    }

    /** The mean worth of the positions in the assets. */
    private double held(Model model, LatticeHedge hedge) {
        double held = 0;
        int assets = problem.assets();
        for (int t = 1; t < problem.dates(); t++) {
            double[][] x = problem.carriedTo(t).axes();
            double[] masses = Model.totals(model.on(t).from(), model.on(t).masses(), lattice.nodes(t));
            double[] positions = hedge.positions()[t];
            for (int i = 0; i < positions.length; i++) {
                held += masses[i / assets] * Math.abs(positions[i] * x[i % assets][lattice.atom(t, i / assets)]);
            }
        }
        return held;
    }
}
