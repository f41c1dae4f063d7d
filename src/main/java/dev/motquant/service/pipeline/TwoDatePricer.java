package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Solution;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.Transport;
import dev.motquant.solver.twodate.TwoDates;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The paper's problem: two dates, each with a joint law of the assets.
 *
 * <p>S/F is a martingale exactly when S₁F₂/F₁ and S₂ form one. The solver gets that pair, so its positions are units
 * of the contract that pays S₂ − S₁F₂/F₁, while the payoff reads the actual prices.
 */
record TwoDatePricer(BoundsRequest request, Payoff payoff) implements Pricer {

    /** A column takes the dense solver many times longer, so its requests become jobs sooner. */
    private static final int DENSE_EFFORT = 20;

    @Override
    public Workload workload(ProblemSize size, Supplier<Discretisation> discretisation, Limits limits) {
        SolverChoice solver = request.chosenSolver();
        if (size.paths() > limits.columns()) { // The sentence takes longer to format than the rest of the sizing.
            String shape = String.format(
                    Locale.ROOT, "They are the pairs of %,d and %,d atoms.", size.atoms()[0], size.atoms()[1]);
            Limit.require("", "columns", size.paths(), limits.columns(), shape);
        }
        if (solver == SolverChoice.DENSE) {
            Limit.require(
                    "/solver",
                    "columns for the dense solver",
                    size.paths(),
                    limits.denseColumns(),
                    "The auto solver takes far more.");
        }
        long bytes = Transport.bytes(
                size.atoms()[0], size.atoms()[1], size.assets(), request.sides().size(), solver);
        return new Workload(
                size.paths() * request.sides().size() * (solver == SolverChoice.DENSE ? DENSE_EFFORT : 1),
                bytes,
                Transport.nativeBytes(
                        size.atoms()[0],
                        size.atoms()[1],
                        size.assets(),
                        request.sides().size(),
                        solver));
    }

    @Override
    public BoundsResponse price(Discretisation discretisation, double quantisationSeconds, Monitor monitor) {
        return new Priced(request, payoff, discretisation, solve(discretisation, monitor), quantisationSeconds)
                .response();
    }

    Solution solve(Discretisation discretisation, Monitor monitor) {
        DiscreteMeasure first = discretisation.measures().get(0);
        DiscreteMeasure second = discretisation.measures().get(1);
        double[][] forwards = discretisation.forwards();
        double[] growth = new double[first.dimension()];
        Arrays.setAll(growth, k -> forwards[1][k] / forwards[0][k]);
        TwoDates problem = new TwoDates(
                first.scaled(growth),
                second,
                new PayoffCost(payoff, first, second),
                new Martingale(request.discretisation().allowedDrift()),
                discretisation.plan());
        try {
            return Transport.solve(problem, request.sides(), request.chosenSolver(), monitor);
        } catch (Refusal refusal) {
            throw refusal.evidence().get("witness") instanceof ConvexWitness witness
                    ? new Deflation(forwards).explain(refusal.with("witness", deflated(witness, growth)))
                    : refusal;
        }
    }

    /** The same function of prices scaled to the first date's forward, as all other witnesses are. */
    private static ConvexWitness deflated(ConvexWitness witness, double[] growth) {
        double[][] slopes = new double[witness.slopes().length][growth.length];
        for (int p = 0; p < slopes.length; p++) {
            double[] carried = witness.slopes()[p];
            Arrays.setAll(slopes[p], k -> carried[k] * growth[k]);
        }
        return new ConvexWitness(slopes, witness.intercepts());
    }
}
