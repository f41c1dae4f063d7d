package dev.motquant.solver.walk;

import dev.motquant.numerics.Groups;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes a {@link Model} date by date. Its nodes are the pairs of an atom and the memory that goes on from it. */
final class ModelBuilder {

    /** Lighter moves are left out. All of them together could not change a price's last digit. */
    private static final double NOTHING = 1e-22;

    /** An actual price, the knot that it stands on over the forward, and the holder's decision. */
    record Atom(double price, double knot, boolean exercise) {}

    private record Node(int atom, int memory) {}

    private final int dates;
    private final List<Model.Moves> done = new ArrayList<>();

    /** By node before this date. */
    private int[] memories = {0};

    private double[] prices = {1};
    private double[] masses = {1};

    private final Map<Atom, Integer> atoms = new LinkedHashMap<>();
    private final Map<Node, Integer> nodes = new LinkedHashMap<>();
    private IntStream.Builder from = IntStream.builder();
    private IntStream.Builder through = IntStream.builder();
    private IntStream.Builder to = IntStream.builder();
    private DoubleStream.Builder moved = DoubleStream.builder();

    ModelBuilder(int dates) {
        this.dates = dates;
    }

    /** For each of so many memories, the nodes that have it. */
    int[][] entering(int count) {
        return Groups.of(memories, count);
    }

    /** Over the forward. */
    double[] prices(int[] some) {
        return Vectors.pick(prices, some);
    }

    double[] masses(int[] some) {
        return Vectors.pick(masses, some);
    }

    void move(int node, Atom atom, int memory, double mass) {
        if (mass > NOTHING) {
            int index = atoms.computeIfAbsent(atom, first -> atoms.size());
            from.add(node);
            through.add(index);
            to.add(
                    done.size() + 1 == dates
                            ? 0
                            : nodes.computeIfAbsent(new Node(index, memory), first -> nodes.size()));
            moved.add(mass);
        }
    }

    void endDate() {
        List<Atom> all = List.copyOf(atoms.keySet());
        double[] actual = all.stream().mapToDouble(Atom::price).toArray();
        double[] decisions =
                all.stream().mapToDouble(atom -> atom.exercise ? 1 : 0).toArray();
        Model.Moves moves = new Model.Moves(
                all.stream().anyMatch(Atom::exercise) ? new double[][] {actual, decisions} : new double[][] {actual},
                from.build().toArray(),
                through.build().toArray(),
                to.build().toArray(),
                moved.build().toArray());
        done.add(moves);
        memories = nodes.keySet().stream().mapToInt(Node::memory).toArray();
        prices = nodes.keySet().stream()
                .mapToDouble(node -> all.get(node.atom).knot)
                .toArray();
        masses = Model.totals(moves.to(), moves.masses(), Math.max(1, nodes.size()));
        atoms.clear();
        nodes.clear();
        from = IntStream.builder();
        through = IntStream.builder();
        to = IntStream.builder();
        moved = DoubleStream.builder();
    }

    Model model() {
        return new Model(done);
    }
}
