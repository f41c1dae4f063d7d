package dev.motquant.certificate;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.DateMarket;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far a chain is from being a model of a problem. It measures three kinds of miss, all free of units:
 *
 * <ul>
 *   <li>each instrument's price outside its range, which for a fixed law is the mass that an atom lacks or has too much;
 *   <li>at each node, the mass that enters less the mass that leaves;
 *   <li>at each node, the drift Σ mass × (later price − earlier price carried forward), over the asset's spread.
 * </ul>
 *
 * A mass that is negative or not a number is an infinite miss.
 */
public final class ModelCheck {

    private final BoundsProblem problem;
    private final Model model;
    private double total;
    private double worst;

    public ModelCheck(BoundsProblem problem, Model model) {
        this.problem = problem;
        this.model = model;
        for (int t = 0; t < problem.dates(); t++) {
            for (double mass : model.on(t).masses()) {
                if (!(mass >= 0)) {
                    miss(Double.POSITIVE_INFINITY);
                }
            }
            checkInstruments(t);
            checkBalance(t);
            if (t > 0 && problem.martingale().applies()) {
                checkDrift(t);
            }
        }
    }

    /** The total miss of a plan between two measures. */
    public static double residual(DiscreteMeasure first, DiscreteMeasure second, Martingale martingale, Plan plan) {
        BoundsProblem problem = BoundsProblem.twoDates(first, second, Cost.ZERO, martingale);
        return new ModelCheck(problem, Model.of(problem, plan)).total();
    }

    /** The sum of all misses. */
    public double total() {
        return total;
    }

    /** The largest single miss. */
    public double worst() {
        return worst;
    }

    private void checkInstruments(int t) {
        DateMarket market = problem.markets().get(t);
        double[] prices = market.pricesUnder(model.on(t).law());
        for (int instrument = 0; instrument < prices.length; instrument++) {
            miss(market.range(instrument).miss(prices[instrument]));
        }
    }

    /** What leaves the root needs no count of its own, since the first date's instruments include cash. */
    private void checkBalance(int t) {
        int nodes = model.nodes(t);
        double[] leaving = Model.totals(model.on(t).from(), model.on(t).masses(), nodes);
        double[] entering = t == 0
                ? Arrays.copyOf(new double[] {leaving[0]}, nodes)
                : Model.totals(model.on(t - 1).to(), model.on(t - 1).masses(), nodes);
        for (int node = 0; node < nodes; node++) {
            miss(Math.abs(entering[node] - leaving[node]));
        }
    }

    private void checkDrift(int t) {
        Model.Moves moves = model.on(t);
        int[] earlier = model.step(t - 1).atoms()[0];
        double[] spreads = problem.spreads(t);
        double[] drifts = new double[spreads.length];
        for (int k = 0; k < drifts.length; k++) {
            double[] x = model.on(t - 1).prices()[k];
            double[] y = moves.prices()[k];
            double growth = problem.growth(t, k);
            double[] weighted = new double[moves.size()];
            Arrays.setAll(weighted, p -> moves.masses()[p] * (y[moves.atoms()[p]] - x[earlier[p]] * growth));
            drifts[k] = Vectors.norm(Model.totals(moves.from(), weighted, model.nodes(t)));
        }
        if (problem.martingale().relaxed()) {
            miss(excess(drifts, spreads));
        } else {
            IntStream.range(0, drifts.length).forEach(k -> miss(drifts[k] / spreads[k]));
        }
    }

    /** How far the assets overspend their common tolerance. Each is tried with those narrower, which a wide one would hide. */
    private double excess(double[] drifts, double[] spreads) {
        double excess = 0;
        for (double widest : spreads) {
            double spent = IntStream.range(0, drifts.length)
                    .filter(k -> spreads[k] <= widest)
                    .mapToDouble(k -> drifts[k])
                    .sum();
            excess = Math.max(excess, (spent - problem.martingale().tolerance()) / widest);
        }
        return excess;
    }

    private void miss(double amount) {
        total += amount;
        worst = Math.max(worst, amount);
    }
}
