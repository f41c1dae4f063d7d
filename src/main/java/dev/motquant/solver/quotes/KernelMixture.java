package dev.motquant.solver.quotes;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Markov martingale on finitely many prices, rebuilt from the solver's masses.
 *
 * <p>Only the proportions among the kernels from each price are taken from the solver. The masses are carried forward
 * from the first expiry, so the steps join exactly.
 *
 * @param flows for each step, the probability of each kernel
 * @param price the mean of the signed payoff
 */
record KernelMixture(List<Map<Kernel, Double>> flows, double price) {

    static KernelMixture of(List<StepEnvelope> steps, Map<KernelProgram.Move, Double> masses) {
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
        for (StepEnvelope step : steps) {
            Map<Kernel, Double> flow = leave(step, law, masses, flows.size());
            flows.add(flow);
            law.clear();
            for (Map.Entry<Kernel, Double> entry : flow.entrySet()) {
                Kernel kernel = entry.getKey();
                price += entry.getValue() * step.cost(kernel);
                law.merge(kernel.down(), entry.getValue() * (1 - kernel.rise()), Double::sum);
                law.merge(kernel.up(), entry.getValue() * kernel.rise(), Double::sum);
            }
        }
        return new KernelMixture(flows, price);
    }

    /** The kernels that {@link #model} wrote. After a single expiry, each price moves with its forward. */
    static List<Map<Kernel, Double>> flowsOf(Model model, List<StepEnvelope> steps) {
        List<Map<Kernel, Double>> flows = new ArrayList<>();
        for (int t = 0; t < steps.size(); t++) {
            Map<Kernel, Double> flow = new LinkedHashMap<>();
            double[] xs = model.on(t).prices()[0];
            boolean alone = model.dates().size() == 1;
            Model.Moves moves = model.on(alone ? t : t + 1);
            double[] ys = moves.prices()[0];
            for (int p = 0; p < moves.size(); p += alone ? 1 : 2) {
                double x = xs[alone ? moves.atoms()[p] : moves.from()[p]];
                double mean = steps.get(t).growth * x;
                Kernel kernel = alone || moves.atoms()[p] == moves.atoms()[p + 1]
                        ? Kernel.certain(x, alone ? mean : ys[moves.atoms()[p]])
                        : Kernel.of(x, ys[moves.atoms()[p]], ys[moves.atoms()[p + 1]], mean);
                flow.merge(kernel, moves.masses()[p] + (alone ? 0 : moves.masses()[p + 1]), Double::sum);
            }
            flows.add(flow);
        }
        return flows;
    }

    boolean fits(BoundsProblem problem) {
        return new ModelCheck(problem, model(problem.dates())).worst() <= Tolerances.QUOTE_RESIDUAL;
    }

    /** The model on so many expiries. Each kernel becomes two moves in a row, down and then up. */
    Model model(int expiries) {
        List<Model.Moves> dates = new ArrayList<>();
        Map<Double, Double> first = new TreeMap<>();
        flows.get(0).forEach((kernel, mass) -> first.merge(kernel.x(), mass, Double::sum));
        double[] xs = first.keySet().stream().mapToDouble(x -> x).toArray();
        double[] weights = first.values().stream().mapToDouble(mass -> mass).toArray();
        dates.add(moves(new int[xs.length], xs, weights, expiries == 1));
        for (int t = 1; t < expiries; t++) {
            double[] before = dates.get(t - 1).prices()[0];
            Set<Map.Entry<Kernel, Double>> kernels = flows.get(t - 1).entrySet();
            int[] from = kernels.stream()
                    .mapToInt(each -> Arrays.binarySearch(before, each.getKey().x()))
                    .flatMap(atom -> IntStream.of(atom, atom))
                    .toArray();
            double[] ends = kernels.stream()
                    .flatMapToDouble(each ->
                            DoubleStream.of(each.getKey().down(), each.getKey().up()))
                    .toArray();
            double[] masses = kernels.stream()
                    .flatMapToDouble(each -> DoubleStream.of(
                                    1 - each.getKey().rise(), each.getKey().rise())
                            .map(share -> each.getValue() * share))
                    .toArray();
            dates.add(moves(from, ends, masses, t + 1 == expiries));
        }
        return new Model(dates);
    }

    private static Model.Moves moves(int[] from, double[] ends, double[] masses, boolean last) {
        double[] prices = Sorted.union(ends);
        int[] atoms = Arrays.stream(ends)
                .mapToInt(price -> Arrays.binarySearch(prices, price))
                .toArray();
        return new Model.Moves(new double[][] {prices}, from, atoms, last ? new int[atoms.length] : atoms, masses);
    }

    /** A price that only rounding has reached may have no kernel, and then moves with the forward. */
    private static Map<Kernel, Double> leave(
            StepEnvelope step, Map<Double, Double> law, Map<KernelProgram.Move, Double> masses, int t) {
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

    private static double sum(Map<?, Double> masses) {
        return masses.values().stream().mapToDouble(mass -> mass).sum();
    }
}
