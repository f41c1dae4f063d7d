package dev.motquant.continuum;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.ModelCheck;
import dev.motquant.core.Monitor;
import dev.motquant.coupling.Curtain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Martingale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A martingale plan between the atoms of a lifted model.
 *
 * <p>The left curtain is always one. The atoms that it moves furthest, usually all of them, then share out again what it
 * gave them, by a linear programme. Any plan makes a true model, so the programme's costs need only be estimates.
 *
 * @param residual the mass by which it misses the atoms or drifts
 */
record ModelPlan(List<Flow> flows, double residual) {

    record Flow(int source, int target, double mass) {}

    /** Less mass than this is not worth a plan, and counts as residual. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A lighter source cannot move the price, and would only leave the programme to wrestle with its rounding. */
    private static final double LIGHT = 1e-12;

    /** @param most the atoms of each date that the programme may have */
    static ModelPlan of(
            List<ModelAtom> sources, List<ModelAtom> targets, CarriedPayoff payoff, int most, Monitor monitor) {
        double[] from = sources.stream().mapToDouble(ModelAtom::mass).toArray();
        double[] to = targets.stream().mapToDouble(ModelAtom::mass).toArray();
        double moving = sum(from);
        if (Math.min(moving, sum(to)) <= NEGLIGIBLE) {
            return new ModelPlan(List.of(), moving + sum(to));
        }
        DiscreteMeasure first = measure(sources, from);
        DiscreteMeasure second = measure(targets, to);
        Plan curtain = Curtain.left(first, second);
        List<Flow> flows = improved(flows(curtain, moving), sources, targets, payoff, most, monitor);
        int[][] atoms = {
            flows.stream().mapToInt(Flow::source).toArray(),
            flows.stream().mapToInt(Flow::target).toArray()
        };
        Plan plan = new Plan(
                atoms, flows.stream().mapToDouble(flow -> flow.mass / moving).toArray());
        return new ModelPlan(
                flows,
                moving * ModelCheck.residual(first, second, Martingale.EXACT, plan) + Math.abs(moving - sum(to)));
    }

    private static List<Flow> improved(
            List<Flow> curtain,
            List<ModelAtom> sources,
            List<ModelAtom> targets,
            CarriedPayoff payoff,
            int most,
            Monitor monitor) {
        boolean[] free = free(curtain, sources, targets, most);
        double[] from = new double[sources.size()];
        double[] to = new double[targets.size()];
        List<Flow> flows = new ArrayList<>();
        for (Flow flow : curtain) {
            if (free[flow.source]) {
                from[flow.source] += flow.mass;
                to[flow.target] += flow.mass;
            } else {
                flows.add(flow);
            }
        }
        int[] rows = IntStream.range(0, from.length).filter(i -> from[i] > 0).toArray();
        int[] columns = IntStream.range(0, to.length).filter(j -> to[j] > 0).toArray();
        if (rows.length < 2) {
            return curtain;
        }
        List<ModelAtom> first = Arrays.stream(rows).mapToObj(sources::get).toList();
        List<ModelAtom> second = Arrays.stream(columns).mapToObj(targets::get).toList();
        Bound best = GridTransport.solve(
                measure(first, Arrays.stream(rows).mapToDouble(i -> from[i]).toArray()),
                measure(second, Arrays.stream(columns).mapToDouble(j -> to[j]).toArray()),
                costs(first, second, payoff, monitor),
                monitor);
        if (best == null) {
            return curtain;
        }
        flows(best.model().step(0), sum(from))
                .forEach(flow -> flows.add(new Flow(rows[flow.source], columns[flow.target], flow.mass)));
        return flows;
    }

    /** The sources that the curtain moves most, as many as fit with their targets. */
    private static boolean[] free(List<Flow> curtain, List<ModelAtom> sources, List<ModelAtom> targets, int most) {
        double[] travel = new double[sources.size()];
        List<List<Integer>> reached =
                sources.stream().<List<Integer>>map(source -> new ArrayList<>()).toList();
        for (Flow flow : curtain) {
            travel[flow.source] += flow.mass
                    * Math.abs(targets.get(flow.target).point()
                            - sources.get(flow.source).point());
            reached.get(flow.source).add(flow.target);
        }
        boolean[] free = new boolean[travel.length];
        Set<Integer> columns = new HashSet<>();
        IntStream.range(0, travel.length)
                .filter(i -> sources.get(i).mass() > LIGHT)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -travel[i]))
                .limit(most)
                .forEachOrdered(i -> {
                    free[i] = columns.size()
                                    + reached.get(i).stream()
                                            .filter(j -> !columns.contains(j))
                                            .count()
                            <= most;
                    columns.addAll(free[i] ? reached.get(i) : List.of());
                });
        return free;
    }

    private static double[][] costs(
            List<ModelAtom> sources, List<ModelAtom> targets, CarriedPayoff payoff, Monitor monitor) {
        double[] ys = targets.stream()
                .flatMapToDouble(atom -> Arrays.stream(atom.nodes()))
                .toArray();
        double[][] costs = new double[sources.size()][targets.size()];
        for (int i = 0; i < costs.length; i++) {
            monitor.checkpoint();
            double[] xs = sources.get(i).nodes();
            for (int a = 0; a < ModelAtom.NODES; a++) {
                double[] row = payoff.row(xs[a], ys);
                for (int b = 0; b < row.length; b++) {
                    costs[i][b / ModelAtom.NODES] +=
                            ModelAtom.weight(a) * ModelAtom.weight(b % ModelAtom.NODES) * row[b];
                }
            }
        }
        return costs;
    }

    private static List<Flow> flows(Plan plan, double total) {
        return IntStream.range(0, plan.size())
                .mapToObj(p -> new Flow(plan.atoms()[0][p], plan.atoms()[1][p], total * plan.mass()[p]))
                .toList();
    }

    private static DiscreteMeasure measure(List<ModelAtom> atoms, double[] masses) {
        double total = sum(masses);
        return DiscreteMeasure.onLine(
                atoms.stream().mapToDouble(ModelAtom::point).toArray(),
                Arrays.stream(masses).map(mass -> mass / total).toArray());
    }

    private static double sum(double[] masses) {
        return Arrays.stream(masses).sum();
    }
}
