package dev.motquant.solver.quotes;

import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.solver.quotes.KernelProgram.Move;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A Markov martingale on finitely many prices, rebuilt from the solver's masses and checked against the quotes.
 *
 * <p>Only the proportions among the kernels from each price are taken from the solver. The masses are carried forward
 * from the first expiry, so the steps join exactly.
 *
 * @param flows for each step, the probability of each kernel
 * @param price the mean of the signed payoff
 * @param residual the most by which an option lies outside its spread, a step drifts or the mean misses the forward,
 *     each over its forward
 */
public record KernelMixture(List<Map<Kernel, Double>> flows, double price, double residual) {

    static final double MOST_RESIDUAL = 1e-8;

    boolean fits() {
        return residual <= MOST_RESIDUAL;
    }

    static KernelMixture of(List<StepEnvelope> steps, Map<Move, Double> masses) {
        Map<Double, Double> law = new TreeMap<>();
        masses.forEach((move, mass) -> {
            if (move.step() == 0) {
                law.merge(move.kernel().x(), mass, Double::sum);
            }
        });
        double total = sum(law);
        law.replaceAll((x, mass) -> mass / total);
        List<Map<Kernel, Double>> flows = new ArrayList<>();
        double price = 0;
        double residual = misfit(steps.get(0).from, law);
        for (StepEnvelope step : steps) {
            Map<Kernel, Double> flow = leave(step, law, masses, flows.size());
            flows.add(flow);
            law.clear();
            for (Map.Entry<Kernel, Double> entry : flow.entrySet()) {
                Kernel kernel = entry.getKey();
                price += entry.getValue() * step.cost(kernel);
                law.merge(kernel.down(), entry.getValue() * (1 - kernel.rise()), Double::sum);
                law.merge(kernel.up(), entry.getValue() * kernel.rise(), Double::sum);
                residual = Math.max(residual, drift(step, kernel));
            }
            residual = Math.max(residual, misfit(step.to, law));
        }
        return new KernelMixture(flows, price, residual);
    }

    /** A price that only rounding has reached may have no kernel, and then moves with the forward. */
    private static Map<Kernel, Double> leave(
            StepEnvelope step, Map<Double, Double> law, Map<Move, Double> masses, int t) {
        Map<Double, Map<Kernel, Double>> kernels = new TreeMap<>();
        masses.forEach((move, mass) -> {
            if (move.step() == t) {
                kernels.computeIfAbsent(move.kernel().x(), x -> new LinkedHashMap<>())
                        .put(move.kernel(), mass);
            }
        });
        Map<Kernel, Double> flow = new LinkedHashMap<>();
        law.forEach((x, arrived) -> {
            Map<Kernel, Double> leaving = kernels.getOrDefault(x, Map.of(Kernel.certain(x, step.growth * x), 1.0));
            double total = sum(leaving);
            leaving.forEach((kernel, mass) -> flow.put(kernel, arrived * mass / total));
        });
        return flow;
    }

    private static double drift(StepEnvelope step, Kernel kernel) {
        return kernel.rise() >= 0 && kernel.rise() <= 1
                ? Math.abs(kernel.mean(kernel.down(), kernel.up()) / step.to.forward - kernel.x() / step.from.forward)
                : Double.POSITIVE_INFINITY;
    }

    private static double misfit(QuotedOptions slice, Map<Double, Double> law) {
        double[] prices = law.keySet().stream().mapToDouble(x -> x).toArray();
        double[] masses = law.values().stream().mapToDouble(mass -> mass).toArray();
        double mean = 0;
        for (int i = 0; i < prices.length; i++) {
            mean += masses[i] * prices[i];
        }
        double misfit = Math.abs(mean - slice.forward);
        for (Quote quote : slice.quotes()) {
            double price = 0;
            for (int i = 0; i < prices.length; i++) {
                price += slice.discount * masses[i] * quote.type().payoff(prices[i], quote.strike());
            }
            misfit = Math.max(misfit, Math.max(quote.bid() - price, price - quote.ask()));
        }
        return misfit / slice.forward;
    }

    private static double sum(Map<?, Double> masses) {
        return masses.values().stream().mapToDouble(mass -> mass).sum();
    }
}
