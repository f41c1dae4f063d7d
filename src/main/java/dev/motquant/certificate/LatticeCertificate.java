package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Matrices;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Check;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.solver.PathBound;
import dev.motquant.solver.lattice.Flow;
import dev.motquant.solver.lattice.PathCandidate;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.Sum;

/**
 * The last pass, which trusts nothing that a solver computed. It reads the problem's own atoms, and evaluates every
 * claim afresh on every arc.
 *
 * <p>Going backwards, it finds the least that the payoff exceeds the candidate's hedge by over the paths from each atom of
 * the first date, and adds that to the atom's payment. So the hedge holds on every path, and whatever the solver got
 * wrong shows in its cost. If the plan is feasible and prices the payoff at that cost, both are optimal.
 */
public final class LatticeCertificate {

    private final Lattice lattice;
    private final BoundsProblem problem;
    private final Side side;
    private final PathCandidate candidate;
    private final double[][] payments;

    /** For the payoff and then each constraint: its price under the plan, and its mean size under independence. */
    private final Sum[] prices;

    private final double[] magnitudes;
    private double payoffSize;

    /** The mean worth of the positions in the assets, under the plan. */
    private double held;

    private LatticeCertificate(Lattice lattice, Side side, PathCandidate candidate) {
        this.lattice = lattice;
        this.side = side;
        this.candidate = candidate;
        problem = lattice.problem;
        payments = Arrays.stream(candidate.payments()).map(double[]::clone).toArray(double[][]::new);
        magnitudes = new double[problem.claims().size()];
        prices = new Sum[magnitudes.length];
        Arrays.setAll(prices, c -> Sum.create());
    }

    /** Completes the hedge, and measures it. The caller must {@linkplain Check#require require} that it passes. */
    public static PathBound examine(Lattice lattice, Side side, PathCandidate candidate, Monitor monitor) {
        LatticeCertificate certificate = new LatticeCertificate(lattice, side, candidate);
        certificate.cover(monitor);
        return certificate.bound();
    }

    private void cover(Monitor monitor) {
        double[][] independent = lattice.independent();
        double[] surplus = {0};
        for (int t = lattice.dates() - 1; t > 0; t--) {
            surplus = new Layer(t, independent[t]).cover(surplus, monitor);
        }
        new Layer(0, independent[0]).settle(surplus, monitor);
    }

    private PathBound bound() {
        Sum cost = Sum.create();
        double size = 0;
        double driftCharge = 0;
        for (int t = 0; t < payments.length; t++) {
            double[] weights = problem.grid(t).prices;
            cost.add(Sum.ofProducts(weights, payments[t]));
            size += Matrices.dot(
                    weights, Arrays.stream(payments[t]).map(Math::abs).toArray());
            if (problem.martingale().relaxed()) {
                double steepest = Arrays.stream(candidate.positions()[t])
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                driftCharge -= problem.martingale().tolerance() * steepest;
            }
        }
        double residual = ModelCheck.of(lattice, candidate.flow());
        for (int c = 0; c < problem.constraints().size(); c++) {
            KnownPrice constraint = problem.constraints().get(c);
            double worth = constraint.worth(candidate.quantities()[c]);
            cost.add(worth);
            size += Math.abs(worth);
            double price = prices[1 + c].getAsDouble();
            double excess = Math.max(0, Math.max(constraint.lower() - price, price - constraint.upper()));
            residual += excess == 0 ? 0 : excess / Math.max(magnitudes[1 + c], Math.abs(price));
        }
        double value = signed(cost.add(driftCharge).getAsDouble());
        // Large payments that cancel would hide their rounding errors from the comparison.
        double distance = Math.abs(prices[0].getAsDouble() - value) + Math.ulp(1.0) * size;
        Check check = new Check(distance, Certificate.scale(value, magnitudes[0]), residual, size + held);

        LatticeHedge hedge = new LatticeHedge(
                lattice,
                signed(payments),
                signed(candidate.quantities()),
                signed(candidate.positions()),
                signed(driftCharge));
        double[] constraintPrices =
                Arrays.stream(prices).skip(1).mapToDouble(Sum::getAsDouble).toArray();
        Model plan = new Model(lattice, candidate.flow(), payoffSize, constraintPrices);
        return new PathBound(value, check, plan, hedge, candidate.effort());
    }

    private double[][] signed(double[][] values) {
        return Arrays.stream(values).map(this::signed).toArray(double[][]::new);
    }

    private double[] signed(double[] values) {
        return Arrays.stream(values).map(this::signed).toArray();
    }

    private double signed(double value) {
        return side.sign() * value + 0.0; // The sum turns −0 into 0.
    }

    private final class Layer {
        private final int t;
        private final FixedLaw grid;
        private final DiscreteMeasure from;
        private final double[] independent;
        private final List<Flow.Share> shares;
        private final int[] starts;
        private final double[] paid;
        private final double[] amounts;
        private final double[] slack;

        Layer(int t, double[] independent) {
            this.t = t;
            this.independent = independent;
            grid = problem.grid(t);
            from = t == 0 ? grid.atoms() : problem.carriedTo(t);
            shares = candidate.flow().layers().get(t);
            starts = candidate.flow().starts(t, lattice.nodes(t));
            Arrays.setAll(payments[t], i -> grid.prices[i] == 0 ? 0 : payments[t][i]);
            paid = grid.paid(payments[t], 0);
            amounts = new double[grid.size()];
            slack = new double[grid.size()];
        }

        /** The least surplus from each node on, given that from each node of the next layer. */
        double[] cover(double[] later, Monitor monitor) {
            boolean[] empty = new boolean[slack.length];
            for (int j = 0; j < empty.length; j++) {
                empty[j] = grid.isEmpty(j);
            }
            double[] surplus = new double[lattice.nodes(t)];
            double[] shortfall = new double[grid.prices.length];
            for (int v = 0; v < surplus.length; v++) {
                monitor.checkpoint();
                read(v, later);
                double least = Double.POSITIVE_INFINITY;
                for (int j = 0; j < slack.length; j++) {
                    least = empty[j] ? least : Math.min(least, slack[j]);
                }
                surplus[v] = least;
                for (int j = 0; j < slack.length; j++) {
                    if (empty[j]) { // Its payment costs nothing, so it is simply as low as the hedge needs.
                        shortfall[grid.rarest(j)] = Math.max(shortfall[grid.rarest(j)], least - slack[j]);
                    }
                }
            }
            Matrices.add(payments[t], -1, shortfall, 0);
            return surplus;
        }

        /** Moves each payment of the first date's first law by the least surplus on the paths that trigger it. */
        void settle(double[] later, Monitor monitor) {
            double least = cover(later, monitor)[0];
            double[] room = new double[grid.laws().get(0).size()];
            Arrays.fill(room, Double.POSITIVE_INFINITY);
            for (int j = 0; j < slack.length; j++) {
                // On an atom of no mass, the cover has just raised the slack to the least of the others.
                room[grid.payment[0][j]] = Math.min(room[grid.payment[0][j]], Math.max(least, slack[j]));
            }
            for (int i = 0; i < room.length; i++) {
                payments[0][i] += room[i];
            }
        }

        /** Sets the slack on each arc of a node, and notes what the claims pay there. */
        private void read(int v, double[] later) {
            Arrays.setAll(slack, j -> -paid[j]);
            double[] weights = grid.atoms().weights();
            int memory = lattice.memory(t, v);
            for (int c = 0; c < prices.length; c++) {
                lattice.pay(c, t, memory, amounts);
                Matrices.add(slack, c == 0 ? side.sign() : -candidate.quantities()[c - 1], amounts, 0);
                double magnitude = 0;
                for (int j = 0; j < amounts.length; j++) {
                    magnitude += weights[j] * Math.abs(amounts[j]);
                }
                magnitudes[c] += independent[memory] * magnitude;
                for (Flow.Share share : shares.subList(starts[v], starts[v + 1])) {
                    prices[c].addProduct(share.mass(), amounts[share.arc().atom()]);
                    payoffSize +=
                            c == 0 ? share.mass() * Math.abs(amounts[share.arc().atom()]) : 0;
                }
            }
            independent[memory] = 0; // Other nodes may share the memory, and it counts once.
            double[] positions = candidate.positions()[t];
            for (int k = 0; k < from.dimension() && positions.length > 0; k++) {
                double[] y = grid.atoms().axes()[k];
                double x = from.axes()[k][lattice.atom(t, v)];
                double h = positions[v * from.dimension() + k];
                for (int j = 0; j < slack.length; j++) {
                    slack[j] -= h * (y[j] - x);
                }
                for (Flow.Share share : shares.subList(starts[v], starts[v + 1])) {
                    held += share.mass() * Math.abs(h * x);
                }
            }
            lattice.addValues(t, v, later, slack);
        }
    }
}
