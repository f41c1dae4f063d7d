package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Groups;
import dev.motquant.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a solution of a {@link WalkProgram} into a chain. Its nodes are the pairs of an atom and a walk of the next date. */
final class WalkModel {

    /** Lighter moves are left out. All of them together could not change a price's last digit. */
    private static final double NOTHING = 1e-22;

    /** The nodes before one date, with their prices over the forward. */
    private record Nodes(int[] walks, double[] prices, double[] masses) {}

    private final WalkLayer layer;
    private final boolean last;
    private final List<double[]> atoms = new ArrayList<>();
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final Map<Double, Integer> passedAtoms = new HashMap<>();
    private final IntStream.Builder from = IntStream.builder();
    private final IntStream.Builder through = IntStream.builder();
    private final IntStream.Builder to = IntStream.builder();
    private final DoubleStream.Builder masses = DoubleStream.builder();
    private final IntStream.Builder nextWalks = IntStream.builder();
    private final DoubleStream.Builder nextPrices = DoubleStream.builder();

    private WalkModel(WalkLayer layer, boolean last) {
        this.layer = layer;
        this.last = last;
    }

    static Model of(WalkProgram program, double[] solution, Monitor monitor) {
        List<Model.Moves> dates = new ArrayList<>();
        Nodes nodes = new Nodes(
                new int[1], new double[] {program.layers.get(0).walks().get(0).start()}, new double[] {1});
        for (int t = 0; t < program.layers.size(); t++) {
            WalkModel step = new WalkModel(program.layers.get(t), t + 1 == program.layers.size());
            int[][] entering = Groups.of(nodes.walks, step.layer.walks().size());
            for (int w = 0; w < entering.length; w++) {
                monitor.checkpoint();
                step.add(step.layer.walks().get(w), entering[w], nodes, solution, program.firstColumn[t][w]);
            }
            Model.Moves moves = step.moves();
            dates.add(moves);
            nodes = new Nodes(
                    step.nextWalks.build().toArray(),
                    step.nextPrices.build().toArray(),
                    Model.totals(moves.to(), moves.masses(), Math.max(1, step.numbers.size())));
        }
        return new Model(dates);
    }

    private void add(Walk walk, int[] entering, Nodes nodes, double[] solution, int firstColumn) {
        if (walk.passes()) {
            for (int node : entering) {
                double price = nodes.prices[node];
                move(node, passedAtom(price), price, walk.onward(), nodes.masses[node]);
            }
            return;
        }
        WalkKernel kernel = new WalkKernel(walk, solution, firstColumn);
        int[][] exitsAt =
                Groups.of(walk.exits().stream().mapToInt(Walk.Exit::knot).toArray(), walk.knots().length);
        double[] prices =
                Arrays.stream(entering).mapToDouble(node -> nodes.prices[node]).toArray();
        double[] entered =
                Arrays.stream(entering).mapToDouble(node -> nodes.masses[node]).toArray();
        kernel.move(prices, entered, (entry, knot, mass) -> {
            for (int e : exitsAt[knot]) {
                Walk.Exit exit = walk.exits().get(e);
                for (int n = 0; n < (last ? 1 : exit.walks().length); n++) {
                    double share = kernel.share(e) * (last ? 1 : exit.shares()[n]);
                    move(entering[entry], exit.atom(), walk.knots()[knot], last ? 0 : exit.walks()[n], mass * share);
                }
            }
        });
    }

    private int passedAtom(double price) {
        return passedAtoms.computeIfAbsent(price, first -> {
            atoms.add(new double[] {price * layer.forward(), 0});
            return layer.atoms()[0].length + atoms.size() - 1;
        });
    }

    private void move(int node, int atom, double price, int walk, double mass) {
        if (mass > NOTHING) {
            from.add(node);
            through.add(atom);
            masses.add(mass);
            to.add(
                    last
                            ? 0
                            : numbers.computeIfAbsent((long) walk * 1_000_000_007L + atom, first -> {
                                nextWalks.add(walk);
                                nextPrices.add(price);
                                return numbers.size();
                            }));
        }
    }

    private Model.Moves moves() {
        double[][] prices = new double[layer.atoms().length][];
        Arrays.setAll(
                prices,
                row -> DoubleStream.concat(
                                Arrays.stream(layer.atoms()[row]),
                                atoms.stream().mapToDouble(atom -> atom[row]))
                        .toArray());
        return new Model.Moves(
                prices,
                from.build().toArray(),
                through.build().toArray(),
                to.build().toArray(),
                masses.build().toArray());
    }
}
