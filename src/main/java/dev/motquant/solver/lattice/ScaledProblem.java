package dev.motquant.solver.lattice;

import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.Flow;
import dev.motquant.solver.search.NoModel;
import dev.motquant.solver.search.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.core.Sum;

/**
 * One side's linear program as the solvers read it: a minimum, with all numbers near 1.
 *
 * <p>Besides a balance and a martingale condition at each node, it has <em>conditions</em> on the whole flow, each a
 * mean that must lie in a range: first the probabilities of the static payments, date after date, then the constraints'
 * prices, then each step's drift if the martingale is relaxed. A <em>dual</em> is one multiplier for each condition.
 */
final class ScaledProblem {

    final Lattice lattice;
    final ScaledMoves[] steps;
    final Side side;

    /** The first condition of each date, and after them the first constraint. */
    final int[] first;

    final int firstConstraint;
    final int firstBudget;
    final int size;

    /** The range of each condition. An end that cannot bind is put just out of reach. */
    final double[] least;

    final double[] most;

    private final ScaledClaim payoff;
    private final List<ScaledClaim> claims;

    /** @param amounts the payoff's, and then each constraint's */
    ScaledProblem(Lattice lattice, List<ScaledClaim> amounts, Side side) {

        this.lattice = lattice;
        this.side = side;
        payoff = amounts.get(0);
        claims = amounts.subList(1, amounts.size());
        BoundsProblem problem = lattice.problem;
        int dates = problem.dates();
        steps = new ScaledMoves[dates];
        Arrays.setAll(steps, t -> new ScaledMoves(problem, t));
        first = new int[dates + 1];
        for (int t = 0; t < dates; t++) {
            first[t + 1] = first[t] + problem.law(t).prices.length;
        }
        firstConstraint = first[dates];
        firstBudget = firstConstraint + claims.size();
        size = firstBudget + (problem.martingale().relaxed() ? dates - 1 : 0);
        least = new double[size];
        most = new double[size];
        setRanges(problem);
    }

    /** Evaluates the claims once, and runs a search on each side's program at once. */
    static Map<Side, Proposal> sideBySide(
            Lattice lattice,
            Set<Side> sides,
            Monitor monitor,
            BiFunction<ScaledProblem, Monitor, Optional<Proposal>> search) {
        monitor.phase("evaluating the payoff");
        List<ScaledClaim> amounts = ScaledClaim.of(lattice, monitor);
        monitor.phase("solving");
        return Solver.sideBySide(
                sides, monitor, (side, part) -> search.apply(new ScaledProblem(lattice, amounts, side), part));
    }

    private void setRanges(BoundsProblem problem) {
        for (int t = 0; t < steps.length; t++) {
            double[] prices = law(t).prices;
            System.arraycopy(prices, 0, least, first[t], prices.length);
            System.arraycopy(prices, 0, most, first[t], prices.length);
            if (steps[t].budget > 0) {
                least[budget(t)] = -steps[t].budget;
                most[budget(t)] = steps[t].budget;
            }
        }
        for (int c = 0; c < claims.size(); c++) {
            ScaledClaim claim = claims.get(c);
            PriceRange constraint = problem.knownPrices().get(c).range();
            double lower = claim.normalised(constraint.lower());
            double upper = claim.normalised(constraint.upper());
            least[firstConstraint + c] = Math.min(Math.max(lower, claim.least() - 1), claim.most() + 1);
            most[firstConstraint + c] = Math.min(Math.max(upper, claim.least() - 1), claim.most() + 1);
        }
    }

    int dates() {
        return steps.length;
    }

    FixedLaw law(int date) {
        return lattice.problem.law(date);
    }

    int constraints() {
        return claims.size();
    }

    /** The condition on the drift of the step to {@code date}. */
    int budget(int date) {
        return firstBudget + date - 1;
    }

    /** The largest position on an axis that a relaxed martingale's multiplier pays for. */
    double cap(double[] dual, int date, int axis) {
        return -dual[budget(date)] * steps[date].toll[axis];
    }

    double cost(int layer, int node, int atom) {
        return side.sign() * payoff.on(layer, lattice.memory(layer, node) * steps[layer].n + atom);
    }

    double claim(int constraint, int layer, int node, int atom) {
        return claims.get(constraint).on(layer, lattice.memory(layer, node) * steps[layer].n + atom);
    }

    double cost(Model model) {
        return mean(model, arc -> cost(arc.layer(), arc.node(), arc.atom()));
    }

    double price(int constraint, Model model) {
        return mean(model, arc -> claim(constraint, arc.layer(), arc.node(), arc.atom()));
    }

    private static double mean(Model model, ToDoubleFunction<Arc> term) {
        Sum sum = Sum.create();
        Flow.forEachArc(model, (arc, mass) -> sum.add(mass * term.applyAsDouble(arc)));
        return sum.getAsDouble();
    }

    /** Minus the static payments on each atom of a date, or infinity where no plan can go. */
    double[] charges(int date, double[] dual) {
        double[] paid = law(date).paid(dual, first[date]);
        Arrays.setAll(paid, j -> law(date).isEmpty(j) ? Double.POSITIVE_INFINITY : -paid[j]);
        return paid;
    }

    /** Writes, for each arc of a node, its cost less what the dual pays on it, plus the value where it ends. */
    void row(int layer, int node, double[] dual, double[] charges, double[] later, double[] row) {
        System.arraycopy(charges, 0, row, 0, charges.length);
        addCosts(layer, node, dual, row);
        lattice.addValues(layer, node, later, row);
    }

    /** Adds, for each arc of a node, its cost less what the dual's multiples of the constraints' claims pay on it. */
    void addCosts(int layer, int node, double[] dual, double[] row) {
        int n = steps[layer].n;
        int memory = lattice.memory(layer, node);
        payoff.addTo(row, n, layer, memory, side.sign());
        for (int c = 0; c < claims.size(); c++) {
            claims.get(c).addTo(row, n, layer, memory, -dual[firstConstraint + c]);
        }
    }

    /** The least that the dual's positions can be worth. */
    double worth(double[] dual) {
        double worth = 0;
        for (int i = 0; i < size; i++) {
            worth += dual[i] * (dual[i] > 0 ? least[i] : most[i]);
        }
        return worth;
    }

    /** The dual without the multipliers that lean on an end which cannot bind. */
    double[] admissible(double[] dual) {
        double[] admissible = dual.clone();
        for (int c = 0, i = firstConstraint; c < claims.size(); c++, i++) {
            boolean idle = dual[i] > 0
                    ? least[i] < claims.get(c).least() - 0.5
                    : most[i] > claims.get(c).most() + 0.5;
            admissible[i] = idle ? 0 : dual[i];
        }
        for (int i = firstBudget; i < size; i++) {
            admissible[i] = Math.min(dual[i], 0);
        }
        return admissible;
    }

    /** Whether a dual of this value proves that there is no plan, since no path costs as much. */
    boolean disproves(double value) {
        return value > 1 + (side == Side.LOWER ? payoff.most() : -payoff.least());
    }

    /** Ends the search if a dual proves a value that no path costs. */
    void requireModel(double proved) {
        if (disproves(proved)) {
            throw new NoModel();
        }
    }

    /** No two paths differ in cost by more than this. */
    double range() {
        return payoff.most() - payoff.least();
    }

    /** The size of a multiplier beyond which rounding would outweigh what it can prove. */
    double steepest() {
        return 1e6 * (1 + range());
    }

    /** The bound that a value stands for, in the payoff's units. */
    double bound(double value) {
        return payoff.mean() + side.sign() * payoff.unit() * value;
    }

    /** The size of a relative gap of 1 at this value. */
    double scale(double value) {
        return payoff.magnitude() == 0 ? 1 : Tolerances.scale(bound(value), payoff.magnitude()) / payoff.unit();
    }

    /** The hedge of an induction, in the problem's own units and with the side's sign. */
    LatticeHedge hedge(Induction induction) {
        double[] dual = induction.dual;
        // A payoff of 0 leaves no room for rounding, and needs no hedge.
        double unit = payoff.magnitude() == 0 ? 0 : payoff.unit();
        double[][] payments = new double[dates()][];
        double[][] positions = new double[dates()][];
        for (int t = 0; t < dates(); t++) {
            payments[t] = Arrays.stream(dual, first[t], first[t + 1])
                    .map(payment -> payment * unit)
                    .toArray();
            double[] held = induction.holdings[t];
            double[] spread = steps[t].spread;
            positions[t] = new double[held.length];
            Arrays.setAll(positions[t], i -> held[i] * unit / spread[i % spread.length]);
        }
        double[] quantities = new double[claims.size()];
        Arrays.setAll(
                quantities,
                c -> dual[firstConstraint + c] * unit / claims.get(c).unit());
        return new LatticeHedge(lattice, payments, quantities, positions).times(side.sign());
    }
}
