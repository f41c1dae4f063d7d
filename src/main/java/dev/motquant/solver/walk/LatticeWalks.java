package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Groups;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Arc;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Model;
import dev.motquant.solver.search.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A lattice of one asset as {@link Walk}s, one for each memory that a model can reach. */
final class LatticeWalks {

    /** Lighter moves are left out. All of them together could not change a price's last digit. */
    private static final double NOTHING = 1e-22;

    /** The start takes a step to add at least this share of its date's variance, so that it lies inside. */
    private static final double LEAST_STEP = 0.1;

    /** The way into one memory: one of its nodes, and the price that enters, or NaN if there are several. */
    private static final class Entrance {
        final int node;
        final int walk;
        double price;

        Entrance(int node, int walk, double price) {
            this.node = node;
            this.walk = walk;
            this.price = price;
        }
    }

    final List<WalkLayer> layers = new ArrayList<>();
    final List<LawKnots> laws;
    private final Lattice lattice;
    private final ArcAmounts amounts;

    /** By date and memory, its walk. */
    private final int[][] walks;

    LatticeWalks(Lattice lattice, ArcAmounts amounts, Monitor monitor) {
        this.lattice = lattice;
        this.amounts = amounts;
        laws = IntStream.range(0, lattice.dates())
                .mapToObj(t -> LawKnots.of(lattice.problem, t))
                .toList();
        walks = new int[lattice.dates()][];
        Map<Integer, Entrance> entrances =
                Map.of(0, new Entrance(0, 0, laws.get(0).mean()));
        for (int t = 0; t < walks.length; t++) {
            LawKnots law = laws.get(t);
            Map<Integer, Entrance> later = new LinkedHashMap<>();
            List<Walk> layer = new ArrayList<>();
            walks[t] = new int[lattice.memories(t)];
            for (Entrance entrance : entrances.values()) {
                monitor.checkpoint();
                walks[t][lattice.memory(t, entrance.node)] = entrance.walk;
                double start = law.knots().length == 1 ? law.knots()[0] : entrance.price;
                layer.add(new Walk(law.knots(), start, exits(t, entrance.node, later), 0));
            }
            double variance = law.variance() - (t == 0 ? 0 : laws.get(t - 1).variance());
            layers.add(new WalkLayer(1, Math.sqrt(Math.max(variance, LEAST_STEP * law.variance())), layer, law.fit()));
            entrances = later;
        }
    }

    private List<Walk.Exit> exits(int t, int node, Map<Integer, Entrance> later) {
        LawKnots law = laws.get(t);
        List<Walk.Exit> exits = new ArrayList<>();
        for (int k = 0; k < law.knots().length; k++) {
            Walk.Exit held = exit(t, node, k, false, later);
            exits.add(held);
            if (lattice.problem.law(t).hasDecision()) {
                Walk.Exit exercised = exit(t, node, k, true, later);
                // Once the right is used, the decision changes nothing.
                if (exercised.next() != held.next() || !Arrays.equals(exercised.paid(), held.paid())) {
                    exits.add(exercised);
                }
            }
        }
        return exits;
    }

    private Walk.Exit exit(int t, int node, int knot, boolean exercise, Map<Integer, Entrance> later) {
        int atom = atom(t, knot, exercise);
        double price = laws.get(t).knots()[knot];
        double[] paid = new double[lattice.claims()];
        Arrays.setAll(paid, claim -> amounts.paid(claim, t, node, atom));
        if (t + 1 == lattice.dates()) {
            return new Walk.Exit(knot, price, exercise, paid, 0);
        }
        int target = lattice.target(t, node, atom);
        Entrance entrance = later.computeIfAbsent(
                lattice.memory(t + 1, target), memory -> new Entrance(target, later.size(), price));
        entrance.price = entrance.price == price ? price : Double.NaN;
        return new Walk.Exit(knot, price, exercise, paid, entrance.walk);
    }

    private int atom(int t, int knot, boolean exercise) {
        return laws.get(t).atoms()[knot]
                + (exercise ? lattice.problem.law(t).outcomes().size() : 0);
    }

    /** The chain on the lattice's nodes that takes the steps of a solution. */
    Model model(WalkProgram program, double[] solution, Monitor monitor) {
        Flow flow = new Flow(lattice);
        double[] masses = {1};
        double[] prices = {laws.get(0).mean()};
        for (int date = 0; date < layers.size(); date++) {
            int t = date;
            double[] entering = masses;
            int[] reached = IntStream.range(0, entering.length)
                    .filter(node -> entering[node] > 0)
                    .toArray();
            int[][] byWalk = Groups.of(
                    Arrays.stream(reached)
                            .map(node -> walks[t][lattice.memory(t, node)])
                            .toArray(),
                    layers.get(t).walks().size());
            double[] laterMasses = new double[lattice.nodes(t + 1)];
            double[] laterPrices = new double[laterMasses.length];
            for (int w = 0; w < byWalk.length; w++) {
                monitor.checkpoint();
                Walk walk = layers.get(t).walks().get(w);
                int[] nodes = Arrays.stream(byWalk[w]).map(i -> reached[i]).toArray();
                WalkKernel kernel = new WalkKernel(walk, solution, program.firstColumn[t][w]);
                int[][] exitsAt = Groups.of(
                        walk.exits().stream().mapToInt(Walk.Exit::knot).toArray(), walk.knots().length);
                kernel.move(Vectors.pick(prices, nodes), Vectors.pick(entering, nodes), (entry, knot, mass) -> {
                    for (int e : exitsAt[knot]) {
                        Arc arc = new Arc(
                                t,
                                nodes[entry],
                                atom(t, knot, walk.exits().get(e).exercise()));
                        double share = mass * kernel.share(e);
                        if (share > NOTHING) {
                            flow.add(arc, share);
                            laterMasses[arc.target(lattice)] += share;
                            laterPrices[arc.target(lattice)] = walk.knots()[knot];
                        }
                    }
                });
            }
            masses = laterMasses;
            prices = laterPrices;
        }
        return flow.chain();
    }
}
