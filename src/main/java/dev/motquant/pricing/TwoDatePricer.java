package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.transport.Martingale;
import dev.motquant.transport.Solution;
import dev.motquant.transport.Solver;
import dev.motquant.transport.Transport;
import dev.motquant.transport.TransportProblem;
import java.util.Arrays;
import java.util.Locale;

/**
 * The paper's problem: two dates, each with a joint law of the assets.
 *
 * <p>S/F is a martingale exactly when S₁F₂/F₁ and S₂ form one. The solver gets that pair, so its positions are units
 * of the contract that pays S₂ − S₁F₂/F₁, while the payoff reads the actual prices.
 */
record TwoDatePricer(BoundsRequest request, Payoff payoff) implements Pricer {

    /** Of the dense solver's memory, the heap holds only the costs and one copy of the matrix. */
    private static final double INSIDE_HIGHS = 0.8;

    /** A column takes the dense solver many times longer, so its requests become jobs sooner. */
    private static final int DENSE_EFFORT = 20;

    @Override
    public Workload workload(ProblemSize size, Limits limits) {
        Solver solver = request.chosenSolver();
        String shape = String.format(
                Locale.ROOT, "They are the pairs of %,d and %,d atoms.", size.atoms()[0], size.atoms()[1]);
        Limits.require("", "columns", size.paths(), limits.columns(), shape);
        if (solver == Solver.DENSE) {
            Limits.require(
                    "/solver",
                    "columns for the dense solver",
                    size.paths(),
                    limits.denseColumns(),
                    "The auto solver takes far more.");
        }
        long bytes = Transport.bytes(
                size.atoms()[0], size.atoms()[1], size.assets(), request.sides().size(), solver);
        return new Workload(
                size.paths() * request.sides().size() * (solver == Solver.DENSE ? DENSE_EFFORT : 1),
                bytes,
                solver == Solver.DENSE ? (long) (INSIDE_HIGHS * bytes) : 0);
    }

    @Override
    public Priced price(Discretisation discretisation, double quantisationSeconds, Monitor monitor) {
        return new Priced(request, payoff, discretisation, solve(discretisation, monitor), quantisationSeconds);
    }

    Solution solve(Discretisation discretisation, Monitor monitor) {
        DiscreteMeasure first = discretisation.measures().get(0);
        DiscreteMeasure second = discretisation.measures().get(1);
        TransportProblem problem = new TransportProblem(
                carried(first, discretisation.forwards()),
                second,
                new PayoffCost(payoff, first, second),
                new Martingale(request.discretisation().allowedDrift()),
                discretisation.plan());
        return Transport.solve(problem, request.sides(), request.chosenSolver(), monitor);
    }

    private static DiscreteMeasure carried(DiscreteMeasure first, double[][] forwards) {
        double[][] axes = new double[first.dimension()][];
        for (int k = 0; k < axes.length; k++) {
            double growth = forwards[1][k] / forwards[0][k];
            axes[k] =
                    Arrays.stream(first.axes()[k]).map(price -> price * growth).toArray();
        }
        return new DiscreteMeasure(axes, first.weights());
    }
}
